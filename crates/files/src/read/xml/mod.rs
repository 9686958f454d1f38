//! The XML files of other scheduling tools.

mod cheddar;
mod schedcat;
mod simso;

use cpedf_core::model::{Error, bail};

use super::grid::workbook;
use super::table::{Record, Table, unmodelled};
use super::xml_tree::{self, Element};
use super::{Choices, Import, Stop, quoted, shortened};

const APERIODIC_TASKS: &str = "Aperiodic tasks are not modelled, and are left out";

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let start = text.trim_start().to_ascii_lowercase();
    if ["<!doctype html", "<html", "<table", "<meta"].iter().any(|tag| start.starts_with(tag)) {
        bail!("The file is a web page. Open it in a browser, copy the table, and paste that here.");
    }
    let root = xml_tree::parse(text)?;
    match root.name.to_lowercase().as_str() {
        "simulation" => simso::read(&root, choices),
        "cheddar" => cheddar::read(&root, choices),
        "document" if !root.all("spreadsheet").is_empty() => workbook::read_flat_ods(&root, choices),
        "workbook" => Err(Stop::refused("The file is in the XML of Excel 2003. Save it as xlsx or CSV.")),
        _ if !root.all("taskset").is_empty() => schedcat::read(&root, choices),
        _ => Err(Stop::refused(format!(
            "The XML begins with {}, so it is not a file of SimSo, Cheddar or SchedCAT.",
            quoted(&root.name)
        ))),
    }
}

/// A row for each task. The tool's `keys` serve as the headings, since the table knows those words.
fn task_table(tasks: &[&Element], keys: &[&str]) -> Result<Table, Error> {
    Table::from_records(tasks.iter().map(|task| Ok(record(task, keys))))
}

fn record(task: &Element, keys: &[&str]) -> Record {
    let mut record = Record::new(format!("Line {}", task.line));
    for key in keys {
        record.add(key, task.value(key));
    }
    record
}

fn quoted_name(task: &Element) -> String {
    quoted(task.value("name").unwrap_or_default())
}

/// "key = value" for the first of `elements` whose `key` is set to something that has an effect.
fn first_setting(elements: &[&Element], key: &str) -> Option<String> {
    let mut values = elements.iter().filter_map(|element| element.value(key));
    let value = values.find(|value| !unmodelled::is_nothing(value))?;
    Some(format!("{key} = {}", shortened(value)))
}

/// Warns of a processor that does not run at speed 1. A speed of 0 is taken as not set.
fn speed_warning(processors: &[&Element]) -> Option<String> {
    let is_unusual = |text: &str| text.trim().parse::<f64>().is_ok_and(|speed| speed != 1.0 && speed != 0.0);
    let mut speeds = processors.iter().filter_map(|processor| processor.value("speed"));
    let speed = speeds.find(|speed| is_unusual(speed))?;
    Some(format!("The processor speed {} is not modelled: the WCETs are taken as they stand.", quoted(speed)))
}
