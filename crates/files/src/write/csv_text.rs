//! Rows of cells as CSV that a spreadsheet opens safely.

use csv::{QuoteStyle, Terminator, WriterBuilder};

use crate::name_cell;

/// Excel reads a file without it in the local code page, which garbles τ.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A table in which any cell may begin with a user's text, so that each is guarded as a name is.
pub fn text_csv(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut table = CsvText::new(headings);
    for mut cells in rows {
        for cell in &mut cells {
            if !cell.is_empty() {
                *cell = name_cell::encode(cell);
            }
        }
        table.push_row(&cells);
    }
    table.finish()
}

pub struct CsvText {
    bytes: Vec<u8>,
}

impl CsvText {
    pub fn new(headings: &[&str]) -> Self {
        let header: Vec<String> = headings.iter().map(ToString::to_string).collect();
        let mut table = Self { bytes: Vec::from(BYTE_ORDER_MARK) };
        table.push_row(&header);
        table
    }

    pub fn push_row(&mut self, cells: &[String]) {
        // Our own reader finds the separator by trying each, and quotes keep it from taking one of these.
        let could_be_split = cells.iter().any(|cell| cell.contains([';', '\t']));
        let quotes = if could_be_split { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
        // Quoting is set for a whole writer, so each row gets a small one.
        let mut writer = WriterBuilder::new()
            .terminator(Terminator::CRLF)
            .buffer_capacity(256)
            .quote_style(quotes)
            .from_writer(&mut self.bytes);
        // Writing to memory cannot fail.
        let _ = writer.write_record(cells);
    }

    pub fn finish(self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }
}
