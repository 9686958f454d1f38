//! Excel's older xls. Calamine gives the values; number formats and what is hidden come from the records.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Reader, SheetType, SheetVisible, Xls, XlsOptions};
use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::super::sheet::{Room, Sheet};
use super::xls_records::{
    self as records, COLUMNS, FORMAT, FORMULA, NUMBER, PASSWORD, ROW, SHEET, SHORT_NUMBER, SHORT_NUMBERS,
    STYLE, double_word, word,
};
use super::{Tab, check_count, unreadable, values};

/// Calamine holds every sheet as a full rectangle.
const MAX_CELLS: usize = 2_000_000;

pub fn tabs(bytes: &[u8], room: &mut Room) -> Result<Vec<Tab>, Error> {
    let stream = stream(bytes)?;
    let globals = || records::part(&stream, 0);
    let starts = globals().filter(|&(kind, _)| kind == SHEET);
    let starts: Vec<usize> = starts.map(|(_, data)| double_word(data, 0)).collect();
    check_count(starts.len())?;
    if globals().any(|(kind, _)| kind == PASSWORD) {
        return Err(locked());
    }
    records::check(&stream, &starts)?;
    let codes: BTreeMap<u32, String> = globals()
        .filter(|&(kind, _)| kind == FORMAT)
        .map(|(_, data)| (word(data, 0), format_code(data)))
        .collect();
    let styles = globals().filter(|&(kind, _)| kind == STYLE);
    let formats: Vec<&str> =
        styles.map(|(_, data)| codes.get(&word(data, 1)).map_or("", String::as_str)).collect();

    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().to_vec().into_iter().zip(&starts);
    let tabs = listed.filter(|(about, _)| about.typ == SheetType::WorkSheet).map(|(about, &start)| {
        let mut read = |mut sheet: Sheet| {
            let cells = Cells::new(records::part(&stream, start), &mut sheet);
            let range = workbook.worksheet_range(&about.name).map_err(unreadable)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                let at = (top + row as u32, left + column as u32);
                let format = cells.styles.get(&at).and_then(|&style| formats.get(style as usize));
                sheet.set(at, &values::text(value, format.unwrap_or(&"")), room)?;
            }
            // Libraries that cannot calculate store empty text for every formula.
            if cells
                .formulas
                .iter()
                .all(|&at| range.get_value(at).is_none_or(|value| value.to_string().is_empty()))
            {
                cells.formulas.iter().try_for_each(|&at| sheet.set(at, &values::unstored(at), room))?;
            }
            let merged = workbook.merge_cells_by_sheet_name(&about.name).map_err(unreadable)?;
            sheet.merged = merged.iter().map(super::spans).collect();
            Ok(sheet)
        };
        let sheet = read(super::blank_sheet(&about.name, starts.len()));
        Tab { is_hidden: about.visible != SheetVisible::Visible, name: about.name, sheet }
    });
    Ok(tabs.collect())
}

fn locked() -> Error {
    Error::new("The workbook has a password. Save a copy without one.")
}

fn stream(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Err(if file.is_stream("EncryptedPackage") { locked() } else { super::not_a_workbook() });
    };
    let mut stream = Vec::new();
    file.open_stream(name)
        .and_then(|it| it.take(MAX_FILE_BYTES as u64).read_to_end(&mut stream))
        .map_err(unreadable)?;
    Ok(stream)
}

/// After the format's number and its length, a flag tells UTF-16 from Latin-1.
fn format_code(data: &[u8]) -> String {
    let text = data.get(5..data.len().min(512)).unwrap_or_default();
    if data.get(4) == Some(&1) {
        encoding_rs::UTF_16LE.decode_without_bom_handling(text).0.into_owned()
    } else {
        text.iter().copied().map(char::from).collect()
    }
}

/// What a sheet's records say of its cells, by row and column.
#[derive(Default)]
struct Cells {
    styles: BTreeMap<(u32, u32), u32>,
    formulas: Vec<(u32, u32)>,
}

impl Cells {
    fn new<'a>(records: impl Iterator<Item = (u16, &'a [u8])>, sheet: &mut Sheet) -> Self {
        let mut cells = Self::default();
        for (kind, data) in records {
            let (first, second) = (word(data, 0), word(data, 1));
            match kind {
                ROW if word(data, 6) & 0x20 != 0 => sheet.hidden_rows.push(first..=first),
                COLUMNS if word(data, 4) & 1 != 0 => sheet.hidden_columns.push(first..=second),
                NUMBER | SHORT_NUMBER | FORMULA => {
                    cells.styles.insert((first, second), word(data, 2));
                    cells.formulas.extend((kind == FORMULA).then_some((first, second)));
                }
                // A run of cells, each a style and two words of value.
                SHORT_NUMBERS => {
                    let run = (0..data.len().saturating_sub(6) / 6).map(|index| word(data, 2 + 3 * index));
                    cells.styles.extend((second..).zip(run).map(|(column, style)| ((first, column), style)));
                }
                _ => {}
            }
        }
        cells
    }
}
