//! CSV, TSV, pasted cells, and columns set off by spaces.

use super::super::table::{MAX_COLUMNS, Notation, Row};
use super::super::{line_end, numbered_lines};
use super::{Grid, HEADER_ROWS, holds_numbers};
use crate::model::Error;

/// The comma comes late because it also stands inside numbers.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
/// Follows the text. It is a row of its own unless an open quote swallows it.
const END: &str = "\u{3}";

/// Splits `text` at the separator that gives the best header, or else the most rows of numbers.
pub fn split(text: &str) -> Result<Grid, Error> {
    let fitness = |&separator: &u8| {
        // A fault is reported by the full reading, if this separator wins.
        let (sample, _) = split_at(text, separator, HEADER_ROWS);
        let numeric_rows = sample.rows.iter().filter(|row| holds_numbers(row)).count();
        let header = sample.header().map(|(_, header)| header);
        // Spaces cut any prose into words, so they need numbers below to count as a header.
        let header = header.filter(|_| separator != b' ' || numeric_rows > 0);
        let complete = header.is_some_and(|header| header.complete);
        (
            complete && separator != b' ',
            complete,
            header.filter(|_| complete),
            numeric_rows * 2 > sample.rows.len(),
            numeric_rows > 0,
            header,
        )
    };
    let separator = SEPARATORS.into_iter().rev().max_by_key(fitness).unwrap_or(b',');
    let (grid, outcome) = split_at(text, separator, usize::MAX);
    outcome.map(|()| grid)
}

/// Up to `limit` rows, and the fault that ended them early.
fn split_at(text: &str, separator: u8, limit: usize) -> (Grid, Result<(), Error>) {
    let mut grid = Grid::new(match separator {
        b',' => Notation::Point,
        b';' => Notation::Continental,
        _ => Notation::Unknown,
    });
    grid.spaced = separator == b' ';
    let outcome = if grid.spaced {
        let lines = numbered_lines(text).filter(|(_, line)| !line.is_empty());
        lines.take(limit).try_for_each(|(number, line)| grid.push(Row::new(number, words(line))))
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
            grid.push(Row::new(line, record.iter().map(unquoted).collect()))?;
        }
    }
    Ok(())
}

/// CSV does not see quotes that follow a space, but people write them.
fn unquoted(cell: &str) -> String {
    let inside = cell.strip_prefix(' ').and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
    inside.unwrap_or(cell).to_owned()
}

/// A unit in brackets, or after a number, stays with the word before it.
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split([' ', '\t']).filter(|word| !word.is_empty()).take(MAX_COLUMNS + 1) {
        match cells.last_mut() {
            Some(last) if super::Unit::named(word).is_some() || word.eq_ignore_ascii_case("time") => {
                last.extend([" ", word]);
            }
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}
