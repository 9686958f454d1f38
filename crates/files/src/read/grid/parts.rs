//! The several tables that a file may hold, one below another or on sheets of their own.

use super::Grid;
use super::header::{HeaderQuality, count_numbers, holds_numbers};
use crate::read::question::Part;
use crate::read::table::TableRow;
use crate::read::words::{Heading, Meaning, starts_with_number};
use crate::read::{Choices, Import, Stop, shortened};

const MAX_TABLES: usize = 256;
/// This many titles above a header may belong to its table.
const MAX_TITLES: usize = 4;

pub struct LabelledGrid {
    /// What the user knows it by, such as the name of its sheet.
    pub label: String,
    pub grid: Grid,
}

/// Reads the one table that holds tasks, or asks which. `None` if no table looks like tasks.
pub fn import_one(grids: Vec<LabelledGrid>, choices: &Choices) -> Result<Option<Import>, Stop> {
    let mut parts = Vec::new();
    for LabelledGrid { label, grid } in grids {
        let tables = grid.into_tables();
        let is_alone = tables.len() == 1;
        for table in tables {
            let Some(first) = table.rows.first() else { continue };
            let label = if is_alone {
                label.clone()
            } else {
                format!("{}: {}", first.place, shortened(&first.cells.join(" ")))
            };
            parts.extend(table.into_part(label));
        }
        if parts.len() > MAX_TABLES {
            return Err(Stop::refused(format!(
                "The file has more than {MAX_TABLES} tables: copy the one you need."
            )));
        }
    }
    if parts.is_empty() {
        return Ok(None);
    }
    choices.read_one(parts, |table| table.import_table(choices)).map(Some)
}

impl Grid {
    /// `None` if this table does not look like tasks.
    fn into_part(self, label: String) -> Option<Part<Self>> {
        let is_named =
            self.rows.len() > 1 && (self.complete_header().is_some() || self.transposed().is_some());
        let rows = self.numeric_rows().count();
        // A table with one number to a row is kept, so that the user hears which column it lacks.
        let lacks_a_column = || self.header().is_some() && self.rows.iter().any(has_a_number);
        let looks_like_tasks = is_named || rows > 0 || lacks_a_column();
        let rows = if self.could_hold_tasks() { rows } else { 0 };
        looks_like_tasks.then_some(Part { label, is_named, rows, content: self })
    }

    /// False if its headings say that no two columns of numbers are a period and a WCET.
    fn could_hold_tasks(&self) -> bool {
        let (Some(header), Some(row)) = (self.header(), self.numeric_rows().next()) else { return true };
        let meanings = Heading::meanings(&self.rows[header.index].cells);
        let could_be_either = |&column: &usize| {
            starts_with_number(row.cell(column))
                && matches!(
                    meanings.get(column),
                    None | Some(&(Meaning::PERIOD | Meaning::WCET | Meaning::Unknown))
                )
        };
        (0..row.cells.len()).filter(could_be_either).count() > 1
    }

    /// Cuts the grid where a new header follows rows of numbers.
    fn into_tables(mut self) -> Vec<Self> {
        let mut tables = Vec::new();
        for start in self.table_starts().into_iter().rev() {
            let rows = self.rows.split_off(start);
            tables.push(self.with_rows(rows));
        }
        tables.push(self);
        tables.reverse();
        tables
    }

    /// The index of the first row of each table after the first.
    fn table_starts(&self) -> Vec<usize> {
        let mut starts = Vec::new();
        // These two describe the table that has been read so far.
        let mut numeric_rows = 0;
        let mut has_header = false;
        for (index, row) in self.rows.iter().enumerate() {
            if holds_numbers(row) {
                numeric_rows += 1;
                continue;
            }
            if has_a_number(row) || is_title(row) {
                continue;
            }
            // The row holds several cells of words, so it may be a header.
            let is_known = HeaderQuality::of(&row.cells).is_some();
            let start = index - self.titles_above(index);
            let is_set_off = (start..=index).any(|index| self.follows_blank_row(index));
            let has_body = self.rows[index + 1..].iter().take(2).any(has_a_number);
            // One row of numbers with no header is mostly a title with a date in it.
            let follows_table = numeric_rows >= if has_header { 1 } else { 2 };
            if follows_table && has_body && (is_known || is_set_off) {
                starts.push(start);
                numeric_rows = 0;
                has_header = false;
            }
            let fits_next_row =
                self.rows.get(index + 1).is_some_and(|next| next.cells.len() == row.cells.len());
            if is_known || (fits_next_row && !self.is_spaced) {
                has_header = true;
            }
        }
        starts
    }

    fn titles_above(&self, index: usize) -> usize {
        self.rows[..index].iter().rev().take(MAX_TITLES).take_while(|row| is_title(row)).count()
    }

    fn follows_blank_row(&self, index: usize) -> bool {
        index > 0 && self.rows[index].number > self.rows[index - 1].number + 1
    }
}

fn has_a_number(row: &TableRow) -> bool {
    count_numbers(row) > 0
}

fn is_title(row: &TableRow) -> bool {
    row.cells.iter().filter(|cell| !cell.trim().is_empty()).count() == 1
}
