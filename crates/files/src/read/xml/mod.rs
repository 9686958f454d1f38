//! The XML files of other scheduling tools.

mod cheddar;
mod schedcat;
mod simso;
pub mod tree;

use cpedf_core::model::Error;
use tree::Element;

use super::table::{Record, Table};
use super::{Choices, Import, Stop, listed, quoted};

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let start = text.trim_start().to_ascii_lowercase();
    if ["<!doctype html", "<html", "<table", "<meta"].iter().any(|tag| start.starts_with(tag)) {
        return Err(Stop::refused(
            "The file is a web page. Open it in a browser, copy the table, and paste that here.",
        ));
    }
    let root = tree::parse(text)?;
    match root.name.to_lowercase().as_str() {
        "simulation" => simso::read(&root, choices),
        "cheddar" => cheddar::read(&root, choices),
        "document" if !root.all("spreadsheet").is_empty() => super::workbook::read_flat_ods(&root, choices),
        "workbook" => Err(Stop::refused("The file is in the XML of Excel 2003. Save it as xlsx or CSV.")),
        _ if !root.all("taskset").is_empty() => schedcat::read(&root, choices),
        _ => Err(Stop::refused(format!(
            "The XML begins with {}, so it is not a file of SimSo, Cheddar or SchedCAT.",
            quoted(&root.name)
        ))),
    }
}

/// The `keys` of each task: pairs of the tool's word and our heading.
fn table(tasks: &[&Element], keys: &[(&str, &str)]) -> Result<Table, Error> {
    Table::from_records(tasks.iter().map(|task| {
        let fields =
            keys.iter().filter_map(|&(key, heading)| Some((heading.to_owned(), task.value(key)?.to_owned())));
        Ok(Record { place: format!("Line {}", task.line), fields: fields.collect() })
    }))
}

/// The tasks that are not aperiodic, and a warning that names the others.
fn recurring<'a>(
    tasks: &[&'a Element],
    is_aperiodic: impl Fn(&Element) -> bool,
) -> Result<(Vec<&'a Element>, Option<String>), Stop> {
    let (aperiodic, recurring): (Vec<_>, Vec<_>) = tasks.iter().partition(|task| is_aperiodic(task));
    if recurring.is_empty() && !aperiodic.is_empty() {
        return Err(Stop::refused("All the tasks are aperiodic. The analysis needs a period for each task."));
    }
    let warning = (!aperiodic.is_empty())
        .then(|| format!("Aperiodic tasks are not modelled, and are left out: {}.", names(&aperiodic)));
    Ok((recurring, warning))
}

fn names(tasks: &[&Element]) -> String {
    listed(tasks.iter().map(|task| quoted(task.value("name").unwrap_or_default())))
}

/// "key = value" for the first of `elements` that sets `key` to more than nothing.
fn setting(elements: &[&Element], key: &str) -> Option<String> {
    let mut values = elements.iter().filter_map(|element| element.value(key));
    let value = values.find(|value| !super::table::unmodelled::is_nothing(value))?;
    Some(format!("{key} = {}", super::shortened(value)))
}

/// The warning for processors that do not run at speed 1.
fn speed(processors: &[&Element]) -> Option<String> {
    let mut speeds = processors.iter().filter_map(|processor| processor.value("speed"));
    let speed =
        speeds.find(|speed| speed.trim().parse().is_ok_and(|speed: f64| speed != 1.0 && speed != 0.0))?;
    Some(format!("The processor speed {} is not modelled: the WCETs are taken as they stand.", quoted(speed)))
}
