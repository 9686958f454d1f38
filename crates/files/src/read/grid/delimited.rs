//! CSV, TSV, pasted cells, and columns set off by spaces.

use cpedf_core::model::Error;

use super::super::table::{MAX_COLUMNS, Notation, TableRow, Unit};
use super::super::{line_end, numbered_lines};
use super::header::holds_numbers;
use super::{Grid, HEADER_ROWS};

/// The comma comes late because it also stands inside numbers.
const SEPARATORS: [u8; 6] = [b'\t', b';', b',', b'|', b' ', WIDE_GAP];
/// Stands for two spaces or more, between cells that may hold single ones.
const WIDE_GAP: u8 = 0;
/// Follows the text. It is a row of its own unless an open quote swallows it.
const END: &str = "\u{3}";

/// Splits `text` at the separator that gives the best header, or else the most rows of numbers.
pub fn split(text: &str) -> Result<Grid, Error> {
    // A fault in a sample is reported by the full reading, if its separator wins.
    let promise = |&separator: &u8| {
        let (sample, outcome) = split_at(text, separator, HEADER_ROWS);
        // Where no separator finds a table, one that met a fault has the most to tell.
        (fitness(&sample), outcome.is_err() && !sample.spaced, separator == WIDE_GAP && sample.is_regular())
    };
    let separator = SEPARATORS.into_iter().rev().max_by_key(promise).unwrap_or(b',');
    let (grid, outcome) = split_at(text, separator, usize::MAX);
    outcome.map(|()| grid)
}

/// Signs that a sample was split in the right places, the surest first.
fn fitness(sample: &Grid) -> impl Ord + use<> {
    let numeric: Vec<&TableRow> = sample.rows.iter().filter(|row| holds_numbers(row)).collect();
    // Spaces cut any line into words, which are a header only if they line up with numbers. One may be a "#".
    let lines_up =
        |header: &TableRow| numeric.iter().any(|row| header.cells.len().abs_diff(row.cells.len()) <= 1);
    let header = sample.header().filter(|&(index, _)| !sample.spaced || lines_up(&sample.rows[index]));
    let complete = header.map(|(_, header)| header).filter(|header| header.complete);
    let mostly_numeric = numeric.len() * 2 > sample.rows.len();
    (complete.is_some() && !sample.spaced, complete, mostly_numeric, !numeric.is_empty(), header.is_some())
}

/// Up to `limit` rows, and the fault that ended them early.
fn split_at(text: &str, separator: u8, limit: usize) -> (Grid, Result<(), Error>) {
    let mut grid = Grid::new(match separator {
        b',' => Notation::Point,
        b';' => Notation::Continental,
        _ => Notation::Unknown,
    });
    grid.spaced = matches!(separator, b' ' | WIDE_GAP);
    let outcome = if grid.spaced {
        let lines = numbered_lines(text).filter(|(_, line)| !line.is_empty());
        let cells = if separator == WIDE_GAP { phrases } else { words };
        lines.take(limit).try_for_each(|(number, line)| grid.push(TableRow::new(number, cells(line))))
    } else {
        push_records(&mut grid, text, separator, limit)
    };
    (grid, outcome)
}

fn push_records(grid: &mut Grid, text: &str, separator: u8, limit: usize) -> Result<(), Error> {
    let line_end = line_end(text) as u8;
    let ended = [text, "\n", END].concat();
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.delimiter(separator).has_headers(false).flexible(true).from_reader(ended.as_bytes());
    let mut record = csv::StringRecord::new();
    let (mut line, mut counted) = (1, 0);
    while grid.rows.len() < limit {
        let position = reader.position().byte() as usize;
        if !reader.read_record(&mut record).map_err(|error| Error::new(error.to_string()))? {
            break;
        }
        let bytes = ended.as_bytes();
        let start = position + bytes[position..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        line += bytes[counted..start].iter().filter(|&&byte| byte == line_end).count();
        counted = start;
        if start > text.len() {
            break;
        }
        if reader.position().byte() as usize == ended.len() {
            return Err(Error::new(format!("Row {line} opens a quote that is never closed.")));
        }
        let is_hint_for_excel = line == 1 && record[0].starts_with("sep=");
        if !is_hint_for_excel && record.iter().any(|cell| !cell.trim().is_empty()) {
            grid.push(TableRow::new(line, record.iter().map(unquoted).collect()))?;
        }
    }
    Ok(())
}

/// CSV does not see quotes that follow a space, but people write them.
fn unquoted(cell: &str) -> String {
    let inside = cell.strip_prefix(' ').and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
    inside.unwrap_or(cell).to_owned()
}

/// Whether `word` belongs to the cell before it, as in "10 ms", "Execution time" and "Task name".
fn continues(cell: &str, word: &str) -> bool {
    let is = |text: &str, known: &str| text.eq_ignore_ascii_case(known);
    (Unit::named(word).is_some() && !is(word, "unit"))
        || is(word, "time")
        || (is(cell, "task") && (is(word, "name") || is(word, "id")))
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
