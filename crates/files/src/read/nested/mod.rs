//! Files of nested lists and maps: JSON, YAML and Python.
//!
//! Each is parsed into a [`Node`], in which one search finds the tasks.

pub mod json;
mod legend;
mod node;
pub mod python;
mod record;
mod rt_app;
mod search;
mod shape;
mod surroundings;
mod tables;
pub mod yaml;

use cpedf_core::model::{Decimal, Error, Format};
use legend::Legend;
use node::Node;
use search::{Candidate, find_candidates};
use shape::{Shape, is_tasks_key};
use surroundings::Surroundings;

use super::question::Part;
use super::table::Setting;
use super::{Choices, Import, Stop, quoted, shortened};

pub fn read_json(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let root = match json::parse(text) {
        Ok(root) => root,
        Err(error) => return read_json_lookalike(text, choices).ok_or(error.into()),
    };
    if rt_app::recognises(&root) {
        return rt_app::read(&root, choices);
    }
    let mut implied_order = None;
    if let Some(version) = root.get("version") {
        let version = check_version(&version.cell())?;
        // From version 2 on our documents may carry priorities, and leave out the order if it is EDF.
        if version > 1 && root.get("priorities").is_none() {
            implied_order = Some("edf");
        }
    }
    import(&root, text, implied_order, choices)?.ok_or_else(|| no_tasks(&root).into())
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
    let Some(import) = import(&script.variables, text, None, choices)? else { return Ok(None) };
    Ok(Some(import.warn(script.warning)))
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
    let shown = match root.members().iter().find(|(key, _)| is_tasks_key(key)) {
        Some((_, tasks)) => tasks,
        None => root,
    };
    Error::new(format!(
        r#"The JSON holds no tasks such as {{"period": 7, "wcet": 1}}, only {}."#,
        quoted(&shown.json())
    ))
}

/// Reads the tasks in `root`, which was parsed from `text`. `None` if nothing in it looks like tasks.
fn import(
    root: &Node,
    text: &str,
    implied_order: Option<&str>,
    choices: &Choices,
) -> Result<Option<Import>, Stop> {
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
    let read = |candidate| import_candidate(&candidate, text, implied_order, choices);
    choices.read_one(parts.collect(), read).map(Some)
}

fn import_candidate(
    candidate: &Candidate,
    text: &str,
    implied_order: Option<&str>,
    choices: &Choices,
) -> Result<Import, Stop> {
    let Surroundings { mut settings, mut warnings } = Surroundings::of(candidate);
    if let Some(order) = implied_order {
        settings.push((Setting::Priorities, order.to_owned()));
    }
    let import = match &candidate.shape {
        Shape::Records(entries) => tables::from_records(entries)?.with(settings).import(choices)?,
        Shape::Columns(columns) => tables::from_columns(columns)?.with(settings).import(choices)?,
        Shape::Rows(entries) => {
            let mut headings = None;
            if !candidate.is_named
                && let Some(legend) = Legend::find(entries[0].node, text)
            {
                headings = Some(legend.headings);
                warnings.push(legend.warning);
            }
            tables::from_rows(entries, headings)?.with(settings).import(choices)?
        }
    };
    Ok(import.warn(warnings))
}
