//! CSV, TSV, pasted cells, and columns set off by spaces.

use cpedf_core::model::{Error, bail};

use super::header::HeaderQuality;
use super::{Grid, HEADER_ROWS};
use crate::read::numbered_lines;
use crate::read::scan::LineCounter;
use crate::read::table::{MAX_COLUMNS, Notation, TableRow};
use crate::read::words::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    /// CSV, with this byte between its cells.
    Byte(u8),
    Space,
    /// Two spaces or more, between cells that may hold single ones.
    WideGap,
}

/// Of those that fit equally well, the first wins. The comma comes late because it also stands inside numbers.
const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b','),
    Separator::Byte(b'|'),
    Separator::Space,
    Separator::WideGap,
];

/// Follows the text. It is a row of its own unless an open quote swallows it.
const END: &str = "\u{3}";

/// Splits `text` at the separator that fits its first rows best.
pub fn split(text: &str) -> Result<Grid, Error> {
    // Of equals, `max_by_key` takes the last.
    let best = SEPARATORS.into_iter().rev().max_by_key(|&separator| Fitness::of(text, separator));
    let separator = best.expect("there are separators");
    let mut grid = separator.empty_grid();
    separator.push_rows(&mut grid, text, usize::MAX)?;
    Ok(grid)
}

/// Signs that a text was split in the right places. They are compared in this order, the surest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fitness {
    has_complete_csv_header: bool,
    complete_header: Option<HeaderQuality>,
    is_mostly_numeric: bool,
    has_numeric_rows: bool,
    has_header: bool,
    /// Where no separator finds a table, one that met a fault has the most to tell.
    has_csv_fault: bool,
    has_regular_wide_gaps: bool,
}

impl Fitness {
    fn of(text: &str, separator: Separator) -> Self {
        let mut sample = separator.empty_grid();
        // The fault itself is reported by the full reading, if this separator wins.
        let has_fault = separator.push_rows(&mut sample, text, HEADER_ROWS).is_err();
        let is_csv = !sample.is_spaced;
        let header = credible_header(&sample);
        let complete_header = header.filter(|header| header.is_complete);
        let numeric_rows = sample.numeric_rows().count();
        Self {
            has_complete_csv_header: is_csv && complete_header.is_some(),
            complete_header,
            is_mostly_numeric: numeric_rows * 2 > sample.rows.len(),
            has_numeric_rows: numeric_rows > 0,
            has_header: header.is_some(),
            has_csv_fault: is_csv && has_fault,
            has_regular_wide_gaps: separator == Separator::WideGap && sample.is_regular(),
        }
    }
}

/// Spaces cut any line into words, so those are a header only if they line up with a row of numbers.
/// The counts may differ by one, since a header may begin with a "#".
fn credible_header(sample: &Grid) -> Option<HeaderQuality> {
    let header = sample.header()?;
    let width = sample.rows[header.index].cells.len();
    let is_credible =
        !sample.is_spaced || sample.numeric_rows().any(|row| row.cells.len().abs_diff(width) <= 1);
    is_credible.then_some(header.quality)
}

impl Separator {
    fn empty_grid(self) -> Grid {
        match self {
            Self::Byte(b',') => Grid::new(Notation::Point),
            Self::Byte(b';') => Grid::new(Notation::Continental),
            Self::Byte(_) => Grid::new(Notation::Unknown),
            Self::Space | Self::WideGap => Grid { is_spaced: true, ..Grid::new(Notation::Unknown) },
        }
    }

    /// Adds up to `limit` rows. Those before a fault stay in the grid.
    fn push_rows(self, grid: &mut Grid, text: &str, limit: usize) -> Result<(), Error> {
        let split_line = match self {
            Self::Byte(byte) => return push_records(grid, text, byte, limit),
            Self::Space => words,
            Self::WideGap => phrases,
        };
        for (number, line) in numbered_lines(text).filter(|(_, line)| !line.is_empty()).take(limit) {
            grid.push(TableRow::new(number, split_line(line)))?;
        }
        Ok(())
    }
}

fn push_records(grid: &mut Grid, text: &str, separator: u8, limit: usize) -> Result<(), Error> {
    let ended = [text, "\n", END].concat();
    let bytes = ended.as_bytes();
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    let mut lines = LineCounter::new(text);
    while grid.rows.len() < limit {
        let previous_end = reader.position().byte() as usize;
        let has_record = reader.read_record(&mut record).map_err(|error| Error::new(error.to_string()))?;
        // The reader passes over blank lines in silence.
        let line_breaks = bytes[previous_end..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        let start = previous_end + line_breaks;
        if !has_record || start > text.len() {
            break;
        }
        lines.advance_to(start);
        let line = lines.line();
        let has_swallowed_end = reader.position().byte() as usize == bytes.len();
        if has_swallowed_end {
            bail!("Row {line} opens a quote that is never closed.");
        }
        let is_hint_for_excel = line == 1 && record[0].starts_with("sep=");
        if !is_hint_for_excel && record.iter().any(|cell| !cell.trim().is_empty()) {
            grid.push(TableRow::new(line, record.iter().map(|cell| unquoted(cell).to_owned()).collect()))?;
        }
    }
    Ok(())
}

/// CSV does not see quotes that follow a space, but people write them.
fn unquoted(cell: &str) -> &str {
    if cell.starts_with(' ')
        && let Some(opened) = cell.trim().strip_prefix('"')
        && let Some(inside) = opened.strip_suffix('"')
    {
        return inside;
    }
    cell
}

/// Whether `word` belongs to the cell before it, as in "10 ms", "Execution time" and "Task name".
fn continues(cell: &str, word: &str) -> bool {
    let is_unit = Unit::named(word).is_some() && !word.eq_ignore_ascii_case("unit");
    let is_name_or_id = word.eq_ignore_ascii_case("name") || word.eq_ignore_ascii_case("id");
    is_unit || word.eq_ignore_ascii_case("time") || (cell.eq_ignore_ascii_case("task") && is_name_or_id)
}

fn phrases(line: &str) -> Vec<String> {
    let cells = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
    cells.take(MAX_COLUMNS + 1).map(String::from).collect()
}

fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split([' ', '\t']).filter(|word| !word.is_empty()).take(MAX_COLUMNS + 1) {
        match cells.last_mut() {
            Some(last) if continues(last, word) => {
                last.extend([" ", word]);
            }
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}
