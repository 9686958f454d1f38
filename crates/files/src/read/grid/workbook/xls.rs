//! Excel's older xls. Calamine gives the values; number formats and what is hidden come from the records.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Reader, SheetType, SheetVisible, Xls, XlsOptions};
use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::xls_records::{self as records, GLOBALS, XlsRecord, double_word, word};
use super::{Tab, area, blank_sheet, check_count, not_a_workbook, unreadable, values, xls_check};
use crate::read::grid::sheet::{Position, Sheet, Span, TextBudget};

/// Calamine holds every sheet as a full rectangle.
const MAX_CELLS: usize = 2_000_000;

pub fn tabs(bytes: &[u8], budget: &mut TextBudget) -> Result<Vec<Tab>, Error> {
    let stream = stream(bytes)?;
    let sheet_starts: Vec<usize> =
        records::of_kind(&stream, GLOBALS, records::SHEET).map(|data| double_word(data, 0)).collect();
    check_count(sheet_starts.len())?;
    if records::part(&stream, GLOBALS).any(|record| record.kind == records::PASSWORD) {
        return Err(locked());
    }
    xls_check::check(&stream, &sheet_starts)?;

    let mut workbook = Workbook::open(bytes, &stream)?;
    let listed = workbook.values.sheets_metadata().to_vec();
    let mut tabs = Vec::new();
    for (about, &start) in listed.into_iter().zip(&sheet_starts) {
        if about.typ == SheetType::WorkSheet {
            let facts = SheetFacts::new(records::part(&stream, start));
            let sheet =
                workbook.fill(blank_sheet(&about.name, sheet_starts.len()), &about.name, facts, budget);
            tabs.push(Tab { name: about.name, is_hidden: about.visible != SheetVisible::Visible, sheet });
        }
    }
    Ok(tabs)
}

struct Workbook<'a> {
    values: Xls<Cursor<&'a [u8]>>,
    /// The id of each style's number format.
    format_ids: Vec<u32>,
    /// The number formats that the file defines, by their ids.
    formats: BTreeMap<u32, String>,
}

impl<'a> Workbook<'a> {
    fn open(bytes: &'a [u8], stream: &[u8]) -> Result<Self, Error> {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS;
        let values = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
        let format_ids =
            records::of_kind(stream, GLOBALS, records::STYLE).map(|data| word(data, 1)).collect();
        let mut formats = BTreeMap::new();
        for data in records::of_kind(stream, GLOBALS, records::FORMAT) {
            formats.insert(word(data, 0), format_code(data));
        }
        Ok(Self { values, format_ids, formats })
    }

    fn number_format(&self, facts: &SheetFacts, at: Position) -> Option<&str> {
        let style = *facts.styles.get(&at)?;
        let id = self.format_ids.get(style as usize)?;
        Some(self.formats.get(id)?)
    }

    fn fill(
        &mut self,
        mut sheet: Sheet,
        name: &str,
        facts: SheetFacts,
        budget: &mut TextBudget,
    ) -> Result<Sheet, Error> {
        let range = self.values.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let at = Position { row: top + row as u32, column: left + column as u32 };
            let format = self.number_format(&facts, at).unwrap_or_default();
            sheet.set(at, &values::text(value, format), budget)?;
        }
        // Libraries that cannot calculate store empty text for every formula.
        let has_result = |at: &Position| {
            range.get_value((at.row, at.column)).is_some_and(|value| !value.to_string().is_empty())
        };
        if !facts.formulas.iter().any(has_result) {
            for at in facts.formulas {
                sheet.set(at, &values::unstored(at), budget)?;
            }
        }
        let merged = self.values.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        sheet.merged = merged.iter().map(area).collect();
        sheet.hidden_rows = facts.hidden_rows;
        sheet.hidden_columns = facts.hidden_columns;
        Ok(sheet)
    }
}

fn locked() -> Error {
    Error::new("The workbook has a password. Save a copy without one.")
}

/// The bytes of the records, which the file keeps as one stream among others.
fn stream(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Err(if file.is_stream("EncryptedPackage") { locked() } else { not_a_workbook() });
    };
    let mut stream = Vec::new();
    let reader = file.open_stream(name).map_err(unreadable)?;
    reader.take(MAX_FILE_BYTES as u64).read_to_end(&mut stream).map_err(unreadable)?;
    Ok(stream)
}

/// After the format's number and its length, a flag tells UTF-16 from Latin-1.
fn format_code(data: &[u8]) -> String {
    let text = data.get(5..data.len().min(512)).unwrap_or_default();
    if data.get(4) == Some(&1) {
        let (code, _) = encoding_rs::UTF_16LE.decode_without_bom_handling(text);
        code.into_owned()
    } else {
        text.iter().copied().map(char::from).collect()
    }
}

/// What a sheet's records say, and calamine does not.
#[derive(Default)]
struct SheetFacts {
    /// The style of each cell that holds a number or a formula.
    styles: BTreeMap<Position, u32>,
    formulas: Vec<Position>,
    hidden_rows: Vec<Span>,
    hidden_columns: Vec<Span>,
}

impl SheetFacts {
    fn new<'a>(sheet: impl Iterator<Item = XlsRecord<'a>>) -> Self {
        let mut facts = Self::default();
        for XlsRecord { kind, data } in sheet {
            match kind {
                records::ROW => facts.add_row(data),
                records::COLUMNS => facts.add_columns(data),
                records::NUMBER | records::SHORT_NUMBER => facts.add_style(data),
                records::FORMULA => {
                    facts.add_style(data);
                    facts.formulas.push(position(data));
                }
                records::SHORT_NUMBERS => facts.add_run_of_styles(data),
                _ => {}
            }
        }
        facts
    }

    fn add_row(&mut self, data: &[u8]) {
        const IS_HIDDEN: u32 = 0x20;
        let row = word(data, 0);
        let flags = word(data, 6);
        if flags & IS_HIDDEN != 0 {
            self.hidden_rows.push(row..=row);
        }
    }

    fn add_columns(&mut self, data: &[u8]) {
        const IS_HIDDEN: u32 = 0x01;
        let columns = word(data, 0)..=word(data, 1);
        let flags = word(data, 4);
        if flags & IS_HIDDEN != 0 {
            self.hidden_columns.push(columns);
        }
    }

    fn add_style(&mut self, data: &[u8]) {
        self.styles.insert(position(data), word(data, 2));
    }

    /// After the first cell's position, each cell has a word of style and two of value. One word ends the run.
    fn add_run_of_styles(&mut self, data: &[u8]) {
        let mut at = position(data);
        let cell_count = data.len().saturating_sub(6) / 6;
        for cell in 0..cell_count {
            self.styles.insert(at, word(data, 2 + 3 * cell));
            at.column += 1;
        }
    }
}

/// The record of a cell begins with its row and its column.
fn position(data: &[u8]) -> Position {
    Position { row: word(data, 0), column: word(data, 1) }
}
