//! Cells by their position, with the merges and the hidden lines that workbooks have.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::super::table::{Heading, MAX_COLUMNS, Notation, TableRow, starts_with_number, too_many_columns};
use super::super::{listed, too_large};
use super::{Grid, MAX_ROWS};

/// Rows or columns, counted from 0.
pub type Span = RangeInclusive<u32>;

/// Bounds the text of a whole file, since many cells can share one long string.
pub struct Room(usize);

impl Default for Room {
    fn default() -> Self {
        Self(MAX_FILE_BYTES)
    }
}

impl Room {
    pub fn take(&mut self, bytes: usize) -> Result<(), Error> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| too_large("The text in the workbook"))?;
        Ok(())
    }
}

#[derive(Default)]
pub struct Sheet {
    /// What stands before a row's number in a message.
    prefix: String,
    rows: BTreeMap<u32, Vec<String>>,
    /// Rows and columns. The first cell holds the value.
    pub merged: Vec<(Span, Span)>,
    pub hidden_rows: Vec<Span>,
    pub hidden_columns: Vec<Span>,
}

impl Sheet {
    pub fn new(prefix: String) -> Self {
        Self { prefix, ..Self::default() }
    }

    pub fn set(&mut self, (row, column): (u32, u32), text: &str, room: &mut Room) -> Result<(), Error> {
        let column = column as usize;
        if text.is_empty() {
            return Ok(());
        }
        if column >= MAX_COLUMNS {
            return Err(too_many_columns(&self.place(row)));
        }
        let cells = self.rows.entry(row).or_default();
        room.take(text.len() + column.saturating_sub(cells.len()))?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.to_owned();
        if self.rows.len() > MAX_ROWS { Err(Error::too_many_tasks()) } else { Ok(()) }
    }

    fn place(&self, row: u32) -> String {
        format!("{} {}", self.prefix, u64::from(row) + 1)
    }

    pub fn into_grid(mut self, notation: Notation, room: &mut Room) -> Result<Grid, Error> {
        let mut grid = Grid::new(notation);
        grid.warnings = self.hidden_warnings();
        self.spread_merged(room)?;
        let margin =
            self.rows.values().filter_map(|cells| cells.iter().position(|cell| !cell.is_empty())).min();
        for (row, mut cells) in std::mem::take(&mut self.rows) {
            cells.drain(..margin.unwrap_or(0));
            grid.push(TableRow { place: self.place(row), number: row as usize, cells })?;
        }
        Ok(grid)
    }

    /// Gives each cell of a merged area its value.
    fn spread_merged(&mut self, room: &mut Room) -> Result<(), Error> {
        for (rows, columns) in
            std::mem::take(&mut self.merged).into_iter().filter(|(rows, _)| !rows.is_empty())
        {
            let left = *columns.start();
            let Some(value) = self.rows.get(rows.start()).and_then(|cells| cells.get(left as usize)).cloned()
            else {
                continue;
            };
            let is_number = starts_with_number(&value) || value.starts_with('=');
            // A title stays one cell, but "Times (ms)" gives its unit to each column below.
            let spreads = is_number || Heading::new(&value).unit.is_some();
            let right = if spreads { *columns.end().min(&(MAX_COLUMNS as u32 - 1)) } else { left };
            room.take(self.rows.range(rows.clone()).count() + value.len())?;
            // A row with no number of its own is the lower half of a tall row, and no further task.
            let is_own_row =
                |cells: &Vec<String>| !is_number || cells.iter().any(|cell| starts_with_number(cell));
            let own_rows = self.rows.range(rows).filter(|(_, cells)| is_own_row(cells));
            for row in own_rows.map(|(&row, _)| row).collect::<Vec<_>>() {
                for column in left..=right {
                    if self.rows[&row].get(column as usize).is_none_or(String::is_empty) {
                        self.set((row, column), &value, room)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn hidden_warnings(&self) -> Vec<String> {
        let within = |spans: &[Span], line: &u32| spans.iter().any(|span| span.contains(line));
        let rows = self.rows.iter().filter(|(row, _)| within(&self.hidden_rows, row));
        let rows = rows.map(|(row, cells)| {
            format!("row {} {}", u64::from(*row) + 1, super::super::quoted(&cells.join(" ")))
        });
        let is_filled = |&column: &u32| {
            self.rows.values().any(|cells| cells.get(column as usize).is_some_and(|cell| !cell.is_empty()))
        };
        let columns =
            (0..MAX_COLUMNS as u32).filter(|column| within(&self.hidden_columns, column)).filter(is_filled);
        let columns = columns.map(|column| format!("column {}", column_name(column)));
        let warning = |lines: String| {
            (!lines.is_empty()).then(|| format!("Hidden in the sheet, but read all the same: {lines}."))
        };
        [listed(rows), listed(columns)].into_iter().filter_map(warning).collect()
    }
}

/// A, B, ..., Z, AA, ...
pub fn column_name(column: u32) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.into() } else { format!("{}{letter}", column_name(column / 26 - 1)) }
}
