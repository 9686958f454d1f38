//! xlsx workbooks.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::super::table::{MAX_COLUMNS, Notation, Row};
use super::super::{Choices, Import, Stop, quoted, too_large};
use super::{Grid, import_one};
use crate::model::Error;
use crate::model::limits::MAX_FILE_BYTES;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
const MAX_SHEETS: usize = 64;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err(Stop::refused(
            "This is an old .xls workbook, or one with a password. Save it as xlsx or CSV.",
        ));
    }
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets = workbook.sheets_metadata().iter();
    let shown =
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    if names.is_empty() {
        return Err(unreadable("it has no visible sheet").into());
    }
    if names.len() > MAX_SHEETS {
        return Err(Stop::refused(format!(
            "The workbook has more than {MAX_SHEETS} sheets: copy the one you need."
        )));
    }
    let mut budget = MAX_FILE_BYTES;
    let (mut grids, mut faults) = (Vec::new(), Vec::new());
    for name in &names {
        match sheet(&mut workbook, name, names.len() > 1, &mut budget) {
            Ok(grid) => grids.push((name.clone(), grid)),
            Err(error) => faults.push((quoted(name), error)),
        }
    }
    // A long sheet of measurements is no reason to refuse the tasks beside it.
    if !faults.is_empty() && grids.iter().all(|(_, grid)| grid.complete_header().is_none()) {
        return Err(faults.swap_remove(0).1.into());
    }
    let faults = faults.into_iter().map(|(name, error)| format!("Sheet {name} is skipped. {error}"));
    Ok(import_one(grids, choices)?.warn(faults))
}

/// Counts the bytes as they come out, because the sizes that an archive declares may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut left = MAX_FILE_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unreadable)?;
        // Entries may overlap, so packed bytes count too.
        let packed = entry.compressed_size();
        let unpacked = io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(unreadable)?;
        left =
            left.checked_sub(unpacked.max(packed)).ok_or_else(|| too_large("Once unpacked, the workbook"))?;
    }
    Ok(())
}

/// Reads cell by cell: a whole range would allocate everything up to the farthest cell.
/// `budget` bounds the text, since many cells can share one long string.
fn sheet(workbook: &mut Workbook, name: &str, named: bool, budget: &mut usize) -> Result<Grid, Error> {
    let prefix = if named { format!("Sheet {}, row", quoted(name)) } else { "Row".to_owned() };
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let ((row, column), text) = (cell.get_position(), text(cell.get_value()));
        let column = column as usize;
        if text.is_empty() {
            continue;
        }
        if column >= MAX_COLUMNS {
            return Err(super::too_many_columns(&format!("{prefix} {}", u64::from(row) + 1)));
        }
        let cells = rows.entry(row).or_default();
        let cost = text.len() + column.saturating_sub(cells.len());
        *budget = budget.checked_sub(cost).ok_or_else(|| too_large("The text in the workbook"))?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
    }
    let margin = rows.values().filter_map(|cells| cells.iter().position(|cell| !cell.is_empty())).min();
    let mut grid = Grid::new(Notation::Workbook);
    for (row, mut cells) in rows {
        cells.drain(..margin.unwrap_or(0));
        grid.push(Row { place: format!("{prefix} {}", u64::from(row) + 1), cells })?;
    }
    Ok(grid)
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number_text(*number),
        DataRef::String(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "(a date)".to_owned(),
        DataRef::Error(error) => error.to_string(),
    }
}

fn number_text(number: f64) -> String {
    // Spreadsheets show 15 digits; the rest is noise from formulas, as in 0.1 + 0.2.
    let text = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    // A fourth decimal keeps 1.125 from looking like text with a thousands point.
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) { text + "0" } else { text }
}

fn unreadable(cause: impl Display) -> Error {
    Error::new(format!(
        "The file is not an xlsx workbook that can be read ({cause}). Save the tasks as xlsx or CSV."
    ))
}
