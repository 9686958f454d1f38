//! Cells by their position, with the merges and the hidden lines that workbooks have.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::{Grid, MAX_ROWS};
use crate::read::table::{MAX_COLUMNS, Notation, TableRow, too_many_columns};
use crate::read::words::{Heading, starts_with_number};
use crate::read::{list_warning, quoted, too_large};

/// Rows or columns, counted from 0.
pub type Span = RangeInclusive<u32>;

/// The place of a cell, counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub row: u32,
    pub column: u32,
}

/// Calamine gives positions as pairs.
impl From<(u32, u32)> for Position {
    fn from((row, column): (u32, u32)) -> Self {
        Self { row, column }
    }
}

/// A rectangle of cells.
pub struct Area {
    pub rows: Span,
    pub columns: Span,
}

/// Bounds the text of a whole file, since many cells can share one long string.
#[derive(Default)]
pub struct TextBudget {
    used_bytes: usize,
}

impl TextBudget {
    fn take(&mut self, bytes: usize) -> Result<(), Error> {
        if self.used_bytes + bytes > MAX_FILE_BYTES {
            return Err(too_large("The text in the workbook"));
        }
        self.used_bytes += bytes;
        Ok(())
    }
}

#[derive(Default)]
pub struct Sheet {
    /// What stands before a row's number in a message.
    prefix: String,
    rows: BTreeMap<u32, Vec<String>>,
    /// The top left cell of each area holds its value.
    pub merged: Vec<Area>,
    pub hidden_rows: Vec<Span>,
    pub hidden_columns: Vec<Span>,
}

impl Sheet {
    pub fn new(prefix: String) -> Self {
        Self { prefix, ..Self::default() }
    }

    pub fn set(&mut self, at: Position, text: &str, budget: &mut TextBudget) -> Result<(), Error> {
        let column = at.column as usize;
        if text.is_empty() {
            return Ok(());
        }
        if column >= MAX_COLUMNS {
            return Err(too_many_columns(&self.place(at.row)));
        }
        let cells = self.rows.entry(at.row).or_default();
        let blanks_before = column.saturating_sub(cells.len());
        budget.take(text.len() + blanks_before)?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.to_owned();
        if self.rows.len() > MAX_ROWS { Err(Error::too_many_tasks()) } else { Ok(()) }
    }

    /// The text of a cell, unless it is empty.
    fn get(&self, at: Position) -> Option<&String> {
        let cell = self.rows.get(&at.row)?.get(at.column as usize)?;
        if cell.is_empty() { None } else { Some(cell) }
    }

    fn place(&self, row: u32) -> String {
        format!("{} {}", self.prefix, u64::from(row) + 1)
    }

    pub fn into_grid(mut self, notation: Notation, budget: &mut TextBudget) -> Result<Grid, Error> {
        let mut grid = Grid::new(notation);
        grid.warnings = self.hidden_warnings();
        for area in std::mem::take(&mut self.merged) {
            self.spread(area, budget)?;
        }
        let margin = self.empty_columns_at_left();
        for (row, mut cells) in std::mem::take(&mut self.rows) {
            cells.drain(..margin);
            grid.push(TableRow { place: self.place(row), number: row as usize, cells })?;
        }
        Ok(grid)
    }

    fn empty_columns_at_left(&self) -> usize {
        let first_filled = |cells: &Vec<String>| cells.iter().position(|cell| !cell.is_empty());
        self.rows.values().filter_map(first_filled).min().unwrap_or(0)
    }

    /// Gives the empty cells of a merged area its value.
    fn spread(&mut self, area: Area, budget: &mut TextBudget) -> Result<(), Error> {
        if area.rows.is_empty() {
            return Ok(());
        }
        let left = *area.columns.start();
        let Some(top_row) = self.rows.get(area.rows.start()) else { return Ok(()) };
        let Some(value) = top_row.get(left as usize).cloned() else { return Ok(()) };
        let is_number = starts_with_number(&value) || value.starts_with('=');
        // A title stays in one column, but "Times (ms)" gives its unit to each column below.
        let spreads_sideways = is_number || Heading::new(&value).unit.is_some();
        let last_column = MAX_COLUMNS as u32 - 1;
        let right = if spreads_sideways { last_column.min(*area.columns.end()) } else { left };
        // Looking through the rows is charged too, which bounds the work for a file with many areas.
        budget.take(self.rows.range(area.rows.clone()).count() + value.len())?;

        let mut rows_to_fill = Vec::new();
        for (&row, cells) in self.rows.range(area.rows) {
            // A row with no number of its own is the lower half of a tall row, and no further task.
            if !is_number || cells.iter().any(|cell| starts_with_number(cell)) {
                rows_to_fill.push(row);
            }
        }
        for row in rows_to_fill {
            for column in left..=right {
                let at = Position { row, column };
                if self.get(at).is_none() {
                    self.set(at, &value, budget)?;
                }
            }
        }
        Ok(())
    }

    /// One warning for the hidden rows that hold something, and one for such columns.
    fn hidden_warnings(&self) -> Vec<String> {
        let mut rows = Vec::new();
        for (&row, cells) in &self.rows {
            if covers(&self.hidden_rows, row) {
                rows.push(format!("row {} {}", u64::from(row) + 1, quoted(&cells.join(" "))));
            }
        }
        let mut columns = Vec::new();
        for column in 0..MAX_COLUMNS as u32 {
            let is_filled_in = |&row: &u32| self.get(Position { row, column }).is_some();
            if covers(&self.hidden_columns, column) && self.rows.keys().any(is_filled_in) {
                columns.push(format!("column {}", column_name(column)));
            }
        }
        let warning = |lines| list_warning("Hidden in the sheet, but read all the same", lines);
        [rows, columns].into_iter().filter_map(warning).collect()
    }
}

fn covers(spans: &[Span], line: u32) -> bool {
    spans.iter().any(|span| span.contains(&line))
}

/// A, B, ..., Z, AA, ...
pub fn column_name(column: u32) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.into() } else { format!("{}{letter}", column_name(column / 26 - 1)) }
}
