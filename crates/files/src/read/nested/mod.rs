//! Files of nested lists and maps: JSON, YAML and Python.
//!
//! Each is parsed into a [`Node`], in which one search finds the tasks.

pub mod json;
mod node;
pub mod python;
mod rt_app;
mod search;
mod shape;
mod tables;
pub mod yaml;

use cpedf_core::model::{Decimal, Error, Format};
use node::Node;
use search::{Found, Surroundings, search};
use shape::{Shape, is_tasks_key};

use super::question::Part;
use super::table::{Heading, Setting};
use super::{Choices, Import, Stop, numbered_lines, quoted, shortened, tuples};

pub fn read_json(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let root = match json::parse(text) {
        Ok(root) => root,
        // Python's values and YAML's flow style begin like JSON.
        Err(error) if ["None", "True", "False", "'", "#", "("].iter().any(|sign| text.contains(sign)) => {
            return read_python(text, choices).ok().flatten().ok_or(error.into());
        }
        Err(error) if !text.contains('"') => {
            return read_yaml(text, choices).ok().flatten().ok_or(error.into());
        }
        Err(error) => return Err(error.into()),
    };
    if rt_app::recognises(&root) {
        return rt_app::read(&root, choices);
    }
    let version = root.get("version").map(Node::cell).map(|text| check_version(&text)).transpose()?;
    // From version 2 on our documents may carry priorities, and leave out the order if it is EDF.
    let is_edf = version.is_some_and(|version| version > 1) && root.get("priorities").is_none();
    let implied = is_edf.then(|| (Setting::Priorities, "edf".to_owned()));
    import(&root, text, implied, choices)?.ok_or_else(|| no_tasks(&root).into())
}

/// `None` if nothing in the text looks like tasks.
pub fn read_yaml(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    import(&yaml::parse(text)?, text, None, choices)
}

/// `None` if nothing in the text looks like tasks.
pub fn read_python(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    let (root, warning) = python::parse(text)?;
    Ok(import(&root, text, None, choices)?.map(|import| import.warn(warning)))
}

fn check_version(text: &str) -> Result<u64, Error> {
    let version = Decimal::read(text).ok().and_then(|version| version.to_string().parse().ok());
    version
        .filter(|&version| Format::FILE.reads(version))
        .ok_or_else(|| Format::FILE.refusal(shortened(text)))
}

fn no_tasks(root: &Node) -> Error {
    let tasks = root.members().iter().find(|(key, _)| is_tasks_key(key)).map_or(root, |(_, tasks)| tasks);
    Error::new(format!(
        r#"The JSON holds no tasks such as {{"period": 7, "wcet": 1}}, only {}."#,
        quoted(&tasks.json())
    ))
}

fn import(
    root: &Node,
    text: &str,
    implied: Option<(Setting, String)>,
    choices: &Choices,
) -> Result<Option<Import>, Stop> {
    let mut found = search("", root);
    if found.is_empty() && Heading::suffice(root.members().iter().map(|(key, _)| key)) {
        found.push(Found::single(root));
    }
    if found.is_empty() {
        return Ok(None);
    }
    // Lists of other things are common here, so their length is no reason to ask.
    let parts = found.into_iter().map(|found| Part {
        label: found.label(),
        is_named: found.is_named,
        rows: 0,
        content: found,
    });
    let import = choices.read_one(parts.collect(), |found| {
        let Surroundings { mut settings, mut warnings } = found.surroundings();
        settings.extend(implied);
        let import = match &found.shape {
            Shape::Records(entries) => tables::records(entries)?.with(settings).import(choices),
            Shape::Columns(columns) => tables::columns(columns)?.with(settings).import(choices),
            Shape::Rows(entries) => {
                let (legend, warning) = legend(entries[0].1, text).filter(|_| !found.is_named).unzip();
                warnings.extend(warning);
                tables::rows(entries, legend)?.with(settings).import(choices)
            }
        };
        Ok(import?.warn(warnings))
    });
    import.map(Some)
}

/// The headings for rows like `row`, from a line such as `# name, period, wcet`, and a warning that says so.
fn legend(row: &Node, text: &str) -> Option<(Vec<String>, String)> {
    let mut legends = numbered_lines(text).filter_map(|(number, line)| {
        let (_, listing) = line.trim_end_matches(':').rsplit_once(['#', '/', ':', '(', '['])?;
        let words: Vec<String> =
            listing.split([')', ']']).next()?.split(',').map(|word| word.trim().into()).collect();
        (words.len() == row.items().len() && Heading::suffice(&words)).then_some((number, words))
    });
    let Some((line, first)) = legends.next() else {
        let is_triple =
            matches!(row, Node::Tuple(items) if items.len() == 3 && items.iter().all(Node::is_number));
        return is_triple.then(tuples::usual_order);
    };
    let warning = format!("Each task is read as {}, as line {line} has it.", quoted(&first.join(", ")));
    legends
        .all(|(_, other)| Heading::meanings(&other) == Heading::meanings(&first))
        .then_some((first, warning))
}
