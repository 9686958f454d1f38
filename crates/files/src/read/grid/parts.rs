//! The several tables that a file may hold, one below another or on sheets of their own.

use super::super::question::Part;
use super::super::table::TableRow;
use super::super::{Choices, Import, Stop, shortened};
use super::Grid;
use super::header::{Header, count_numbers, holds_numbers};

const MAX_TABLES: usize = 256;

/// Reads the one table that holds tasks, or asks which. `None` if no table looks like tasks.
pub fn import_one(grids: Vec<(String, Grid)>, choices: &Choices) -> Result<Option<Import>, Stop> {
    let mut parts = Vec::new();
    for (label, grid) in grids {
        let tables = grid.tables();
        let is_alone = tables.len() == 1;
        for table in tables {
            let is_named =
                table.rows.len() > 1 && (table.complete_header().is_some() || table.transposed().is_some());
            let rows = table.rows.iter().filter(|row| holds_numbers(row)).count();
            let lacks_a_column =
                || table.header().is_some() && table.rows.iter().any(|row| count_numbers(row) > 0);
            if let Some(first) = table.rows.first().filter(|_| is_named || rows > 0 || lacks_a_column()) {
                let own_label = || format!("{}: {}", first.place, shortened(&first.cells.join(" ")));
                let label = if is_alone { label.clone() } else { own_label() };
                parts.push(Part { label, is_named, rows, content: table });
            }
        }
        if parts.len() > MAX_TABLES {
            return Err(Stop::refused(format!(
                "The file has more than {MAX_TABLES} tables: copy the one you need."
            )));
        }
    }
    (!parts.is_empty()).then(|| choices.read_one(parts, |table| table.import_table(choices))).transpose()
}

impl Grid {
    /// Cuts the grid where a new header follows rows of numbers.
    fn tables(mut self) -> Vec<Self> {
        let starts = self.table_starts();
        let mut tables = Vec::new();
        for start in starts.into_iter().rev() {
            let rows = self.rows.split_off(start);
            tables.push(self.with_rows(rows));
        }
        tables.push(self);
        tables.reverse();
        tables
    }

    fn table_starts(&self) -> Vec<usize> {
        let rows = &self.rows;
        let follows_gap = |index: usize| index > 0 && rows[index].number > rows[index - 1].number + 1;
        let is_title = |row: &TableRow| row.cells.iter().filter(|cell| !cell.trim().is_empty()).count() == 1;
        let (mut starts, mut numeric, mut has_header) = (Vec::new(), 0, false);
        for (index, row) in rows.iter().enumerate() {
            if count_numbers(row) > 0 || is_title(row) {
                numeric += usize::from(holds_numbers(row));
                continue;
            }
            let header = Header::of(&row.cells);
            let titles = rows[..index].iter().rev().take(4).take_while(|row| is_title(row)).count();
            let is_set_off = (index - titles..=index).any(follows_gap);
            let has_body = rows[index..].iter().take(3).any(|row| count_numbers(row) > 0);
            // One row of numbers with no header is mostly a title with a date in it.
            let ends_table = numeric > usize::from(!has_header);
            if ends_table && has_body && (header.is_some() || is_set_off) {
                starts.push(index - titles);
                (numeric, has_header) = (0, false);
            }
            has_header |= header.is_some()
                || rows
                    .get(index + 1)
                    .is_some_and(|next| next.cells.len() == row.cells.len() && !self.spaced);
        }
        starts
    }
}
