//! Cells as they stand in a sheet, and the search for the table among them.

pub mod delimited;
pub mod markdown;
pub mod workbook;

use super::table::{Column, Heading, MAX_COLUMNS, Meaning, Notation, Row, Table, Unit};
use super::table::{starts_with_number, too_many_columns};
use super::{Choices, Import, Stop, listed, quoted};
use crate::model::Error;
use crate::model::limits::MAX_TASKS;

/// Leaves room for notes among the tasks.
const MAX_ROWS: usize = 2 * MAX_TASKS;
/// How far down a header may stand.
const HEADER_ROWS: usize = 64;

pub struct Grid {
    /// None is blank.
    rows: Vec<Row>,
    notation: Notation,
    /// Cells are set off by spaces, so a missing one would shift the rest.
    spaced: bool,
}

/// A row that names columns. The better header compares greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Header {
    /// It names both the period and the WCET.
    complete: bool,
    known_columns: usize,
}

impl Header {
    fn of(cells: &[String]) -> Option<Self> {
        // Commas also cut up a legend such as (φ, T, C, D), which is no header.
        if cells.iter().any(|cell| cell.contains(['(', '⟨']) != cell.contains([')', '⟩'])) {
            return None;
        }
        let known_columns = Heading::count_known(cells);
        let has = |column| cells.iter().any(|cell| Heading::new(cell).meaning == Meaning::Used(column));
        (known_columns > 1)
            .then(|| Self { complete: has(Column::Period) && has(Column::Wcet), known_columns })
    }
}

impl Grid {
    pub fn new(notation: Notation) -> Self {
        Self { rows: Vec::new(), notation, spaced: false }
    }

    pub fn push(&mut self, mut row: Row) -> Result<(), Error> {
        let width = row.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1);
        row.cells.truncate(width);
        if width > MAX_COLUMNS {
            return Err(too_many_columns(&row.place));
        }
        if width > 0 {
            self.rows.push(row);
        }
        if self.rows.len() > MAX_ROWS { Err(Error::too_many_tasks()) } else { Ok(()) }
    }

    /// The index of a header that names the period and the WCET.
    pub fn complete_header(&self) -> Option<usize> {
        self.header().filter(|(_, header)| header.complete).map(|(index, _)| index)
    }

    /// The best header above the first table. Of equals the later wins, as a title may list the columns too.
    fn header(&self) -> Option<(usize, Header)> {
        let mut best: Option<(usize, Header)> = None;
        for (index, row) in self.rows.iter().enumerate().take(HEADER_ROWS) {
            if !holds_numbers(row) {
                let header = Header::of(&row.cells).filter(|&new| best.is_none_or(|(_, old)| new >= old));
                best = header.map(|header| (index, header)).or(best);
            } else if best.is_some_and(|(_, header)| header.complete) {
                break;
            }
        }
        best
    }

    /// The same table with one task to a row, if this one has one task to a column.
    fn transposed(&self) -> Option<Self> {
        let rows = || self.rows.iter().filter(|row| row.cells.len() > 1).take(MAX_COLUMNS);
        let column = |index: usize| rows().map(|row| row.cell(index).to_owned()).collect::<Vec<_>>();
        Header::of(&column(0)).filter(|header| header.complete && self.rows.len() <= HEADER_ROWS)?;
        let columns = (0..rows().map(|row| row.cells.len()).max()?)
            .map(|index| Row { place: format!("Column {}", index + 1), cells: column(index) });
        Some(Self { rows: columns.collect(), ..*self })
    }

    pub fn import(mut self, choices: &Choices) -> Result<Import, Stop> {
        if self.complete_header().is_none() {
            self = self.transposed().unwrap_or(self);
        }
        let header_index = self.header().map(|(index, _)| index);
        let first_data =
            header_index.map(|index| index + 1).or_else(|| self.rows.iter().position(holds_numbers));
        let mut rows = self.rows.split_off(first_data.ok_or_else(no_table)?);
        let mut above = self.rows;
        let width =
            rows.iter().filter(|row| holds_numbers(row)).map(|row| row.cells.len()).max().unwrap_or(0);
        // Headings that we do not know still help the user to choose, and may give units.
        let is_header = |row: &mut Row| {
            header_index.is_some()
                || (row.cells.len() == width && !row.cells.iter().any(|c| starts_with_number(c)))
        };
        let mut header = above.pop_if(is_header).map_or_else(|| vec![String::new(); width], |row| row.cells);
        if self.spaced && header.len() == width + 1 && header[0] == "#" {
            header.remove(0);
        }
        let units = if rows.first().is_some_and(is_units) { Some(rows.remove(0)) } else { None };
        check_widths(&rows, header.len(), self.spaced, self.notation)?;
        header.resize(header.len().max(width), String::new());
        let mut table = Table::new(header, rows, self.notation);
        for (heading, cell) in table.headings.iter_mut().zip(units.iter().flat_map(|row| &row.cells)) {
            heading.unit = Unit::named(cell).or(heading.unit);
        }
        let skipped = listed(above.iter().map(|row| quoted(&row.cells.join(" "))));
        let warning = (!above.is_empty()).then(|| format!("Skipped above the table: {skipped}."));
        Ok(table.import_skipping_notes(choices)?.warn(warning))
    }
}

/// Reads the one grid that holds tasks, or asks which.
fn import_one(mut grids: Vec<(String, Grid)>, choices: &Choices) -> Result<Import, Stop> {
    let is_named = |grid: &Grid| grid.complete_header().is_some() || grid.transposed().is_some();
    if grids.iter().any(|(_, grid)| is_named(grid)) {
        grids.retain(|(_, grid)| is_named(grid));
    } else {
        grids.retain(|(_, grid)| grid.rows.iter().any(holds_numbers));
    }
    choices.pick(grids)?.import(choices)
}

fn holds_numbers(row: &Row) -> bool {
    row.cells.iter().filter(|cell| starts_with_number(cell)).count() > 1
}

/// A row of units has a dash for a column that has none.
fn is_units(row: &Row) -> bool {
    let has_unit = row.cells.iter().any(|cell| Unit::named(cell).is_some());
    let only_dashes = row.cells.iter().all(|cell| !cell.contains(char::is_alphanumeric));
    only_dashes || (has_unit && !row.cells.iter().any(|cell| starts_with_number(cell)))
}

/// A cell too many is most often a decimal comma that split a number in two.
fn check_widths(rows: &[Row], width: usize, spaced: bool, notation: Notation) -> Result<(), Error> {
    let may_split = spaced || notation == Notation::Point;
    let is_odd = |row: &&Row| (may_split && row.cells.len() > width) || (spaced && row.cells.len() < width);
    let Some(row) = rows.iter().filter(|row| holds_numbers(row)).find(is_odd) else { return Ok(()) };
    let advice = if spaced {
        "Separate the cells with commas or tabs."
    } else {
        "Put a name or a number that holds a comma in quotes."
    };
    Err(Error::new(format!(
        "{} has {} cells, but the table has {width} columns. {advice}",
        row.place,
        row.cells.len()
    )))
}

fn no_table() -> Error {
    Error::new(
        "No tasks were found. Give a table with a header such as T,C,D, \
         tuples such as (10, 3, 5), JSON or XML.",
    )
}
