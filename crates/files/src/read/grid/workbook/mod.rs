//! Workbooks: xlsx, xls and ods.

mod archive;
mod ods;
mod values;
mod xls;
mod xls_check;
mod xls_records;
mod xlsx;

use std::fmt::Display;

use archive::Archive;
use cpedf_core::model::{Error, bail};

use super::Grid;
use super::import::import_one;
use super::sheet::{Area, Sheet, TextBudget};
use crate::read::table::Notation;
use crate::read::xml_tree::Element;
use crate::read::{Choices, Import, Stop, list_warning, quoted};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
const MAX_SHEETS: usize = 64;

/// A sheet, or why it cannot be read.
struct Tab {
    name: String,
    is_hidden: bool,
    sheet: Result<Sheet, Error>,
}

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    let mut budget = TextBudget::default();
    let tabs = if bytes.starts_with(COMPOUND_FILE) {
        xls::tabs(bytes, &mut budget)?
    } else {
        let mut archive = Archive::open(bytes)?;
        if archive.contains("workbook.xml") {
            xlsx::tabs(bytes, archive, &mut budget)?
        } else {
            let styles = archive.xml("styles.xml").ok();
            ods::tabs(&archive.xml("content.xml")?, styles.as_ref(), &mut budget)?
        }
    };
    import(tabs, budget, choices)
}

/// An ods that is one XML file, with no archive around it.
pub fn read_flat_ods(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let mut budget = TextBudget::default();
    import(ods::tabs(root, None, &mut budget)?, budget, choices)
}

fn import(tabs: Vec<Tab>, mut budget: TextBudget, choices: &Choices) -> Result<Import, Stop> {
    let mut grids = Vec::new();
    let mut hidden_names = Vec::new();
    let mut first_fault = None;
    let mut warnings = Vec::new();
    for Tab { name, is_hidden, sheet } in tabs {
        match sheet.and_then(|sheet| sheet.into_grid(Notation::Workbook, &mut budget)) {
            // A hidden sheet is worth a word only if it could hold tasks.
            Ok(grid) if is_hidden && !grid.has_numeric_rows() => {}
            _ if is_hidden => hidden_names.push(quoted(&name)),
            Ok(grid) => grids.push(Grid { label: name, ..grid }),
            Err(fault) => {
                warnings.push(format!("Sheet {} is skipped. {fault}", quoted(&name)));
                first_fault.get_or_insert(fault);
            }
        }
    }
    // A long sheet of measurements is no reason to refuse the tasks beside it.
    if let Some(fault) = first_fault
        && !grids.iter().any(|grid| grid.complete_header().is_some())
    {
        return Err(fault.into());
    }
    let hidden = list_warning("Hidden sheets are left out", hidden_names);
    match (import_one(grids, choices)?, hidden) {
        (Some(import), hidden) => Ok(import.warn(warnings).warn(hidden)),
        (None, Some(hidden)) => Err(Stop::refused(format!("The workbook holds no tasks. {hidden}"))),
        (None, None) => Err(Stop::refused("The workbook holds no tasks.")),
    }
}

fn check_count(sheets: usize) -> Result<(), Error> {
    if sheets > MAX_SHEETS {
        bail!("The workbook has more than {MAX_SHEETS} sheets: copy the one you need.");
    }
    Ok(())
}

/// Messages name the sheet only if there are several.
fn blank_sheet(name: &str, sheets: usize) -> Sheet {
    Sheet::new(if sheets > 1 { format!("Sheet {}, row", quoted(name)) } else { "Row".to_owned() })
}

fn area(dimensions: &calamine::Dimensions) -> Area {
    let (top, left) = dimensions.start;
    let (bottom, right) = dimensions.end;
    Area { rows: top..=bottom, columns: left..=right }
}

fn not_a_workbook() -> Error {
    Error::new(
        "The file is a document or an archive, and not an xlsx, xls or ods workbook. \
         Copy the table out of it, and paste that here.",
    )
}

fn unreadable(cause: impl Display) -> Error {
    Error::new(format!("The workbook cannot be read ({cause}). Save the tasks as xlsx or CSV."))
}
