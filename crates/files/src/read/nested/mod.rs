//! Files of nested lists and maps: JSON, YAML and Python.
//!
//! Each is parsed into a [`Node`], in which one search finds the tasks.

pub mod json;
mod node;
pub mod python;
mod rt_app;
mod search;
mod shape;
mod surroundings;
mod tables;
pub mod yaml;

use cpedf_core::model::{Decimal, Error, Format, Priorities};
use node::Node;
use search::{Candidate, find_candidates};
use shape::{Shape, is_tasks_key};
use surroundings::Surroundings;

use super::question::Part;
use super::table::Origin;
use super::words::Setting;
use super::{Choices, Doubt, Import, Stop, quoted, shortened};

pub const NO_TASKS_IN_CODE: &str = "No tasks are written out in a form that is read, and code is never run. \
    Give a table, or a list such as [{'period': 7, 'wcet': 1}].";

pub fn read_json(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let root = match json::parse(text) {
        Ok(root) => root,
        Err(error) => return read_json_lookalike(text, choices).ok_or(error.into()),
    };
    if rt_app::recognises(&root) {
        return rt_app::read(&root, choices);
    }
    let version = root.get("version").map(|version| check_version(&version.cell())).transpose()?;
    import(&root, text, version, choices)?.ok_or_else(|| no_tasks(&root).into())
}

/// Python's values and YAML's flow style begin like JSON. `None` unless the text reads as one of them.
fn read_json_lookalike(text: &str, choices: &Choices) -> Option<Import> {
    let may_be_python = ["None", "True", "False", "'", "#", "("].iter().any(|sign| text.contains(sign));
    if may_be_python {
        read_python(text, choices).ok()?
    } else if !text.contains('"') {
        read_yaml(text, choices).ok()?
    } else {
        None
    }
}

/// `None` if nothing in the text looks like tasks.
pub fn read_yaml(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    import(&yaml::parse(text)?, text, None, choices)
}

/// `None` if nothing in the text looks like tasks.
pub fn read_python(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    let script = python::parse(text)?;
    match (import(&script.variables, text, None, choices), script.doubt) {
        (Ok(None), _) if script.is_program => Err(Stop::refused(NO_TASKS_IN_CODE)),
        (Ok(None), _) => Ok(None),
        (Err(Stop::Refused(error)), Some(doubt)) => Err(Stop::refused(format!("{doubt} {error}"))),
        (reading, doubt) => {
            let warning = choices.confirm(Doubt::Unread, doubt)?;
            let Some(import) = reading? else { return Ok(None) };
            let unused_units = super::remarks::units_in_code(text, &import.document);
            Ok(Some(import.warn(warning).warn(unused_units)))
        }
    }
}

fn check_version(text: &str) -> Result<u64, Error> {
    // Going through a decimal turns 2.0 into 2.
    if let Ok(number) = Decimal::read(text)
        && let Ok(version) = number.to_string().parse()
        && Format::FILE.reads(version)
    {
        return Ok(version);
    }
    Err(Format::FILE.refusal(shortened(text)))
}

fn no_tasks(root: &Node) -> Error {
    let shown = root.members().iter().find(|(key, _)| is_tasks_key(key)).map_or(root, |(_, tasks)| tasks);
    Error::new(format!(
        r#"The JSON holds no tasks such as {{"period": 7, "wcet": 1}}, only {}."#,
        quoted(&shown.json())
    ))
}

/// Reads the tasks in `root`, which was parsed from `text`. `None` if nothing in it looks like tasks.
/// A file with a `version` is one of ours.
fn import(root: &Node, text: &str, version: Option<u64>, choices: &Choices) -> Result<Option<Import>, Stop> {
    let candidates = find_candidates(root);
    if candidates.is_empty() {
        return Ok(None);
    }
    let parts = candidates.into_iter().map(|candidate| Part {
        label: candidate.label(),
        is_named: candidate.is_named,
        // Lists of other things are common here, so their length is no reason to ask.
        rows: 0,
        content: candidate,
    });
    let read = |candidate| import_candidate(&candidate, text, version, choices);
    let import = choices.read_one(parts.collect(), read)?;
    let left_out = super::remarks::in_comments(text, &import.document);
    Ok(Some(import.warn(left_out)))
}

fn import_candidate(
    candidate: &Candidate,
    text: &str,
    version: Option<u64>,
    choices: &Choices,
) -> Result<Import, Stop> {
    let Surroundings { mut settings, warnings } = Surroundings::of(candidate);
    // From version 2 on our documents may carry priorities, and leave out the order if it is EDF.
    if version > Some(1) && settings.iter().all(|(setting, _)| *setting != Setting::Priorities) {
        settings.push((Setting::Priorities, Priorities::Edf.key().to_owned()));
    }
    let mut table = match &candidate.shape {
        Shape::Records(entries) => tables::from_records(entries)?,
        Shape::Columns(columns) => tables::from_columns(columns)?,
        Shape::Rows(entries) => {
            let legend = if candidate.is_named { None } else { tables::find_legend(entries[0].node, text) };
            return Ok(tables::from_rows(entries, legend)?.with(settings).import(choices)?.warn(warnings));
        }
    };
    if version.is_some() {
        table.origin = Origin::Ours;
    }
    Ok(table.with(settings).import(choices)?.warn(warnings))
}
