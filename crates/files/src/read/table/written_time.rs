//! Times as the file writes them, before their decimal mark and their units are known.

use super::contents::Table;
use super::layout::Layout;
use super::row::TableRow;
use crate::read::words::number::{narrowed, split_unit};
use crate::read::words::{Meaning, Setting, Unit, starts_with_number};

pub struct WrittenTime<'a> {
    /// It has ASCII digits, so that every check sees the number that will be read.
    pub number: String,
    pub unit: Option<Unit>,
    pub row: &'a TableRow,
    pub column: usize,
}

/// Finds the unit of a time, which may stand in its cell, in its heading, in its row or beside the tasks.
pub struct WrittenTimes<'a> {
    table: &'a Table,
    /// The column that gives each row its unit.
    unit_column: Option<usize>,
    /// The unit of the whole file. If there is a column of units, this is its first.
    pub file_unit: Option<Unit>,
}

impl<'a> WrittenTimes<'a> {
    pub fn new(table: &'a Table, layout: &Layout) -> Self {
        let unit_names = layout.setting_values(table, Setting::Unit);
        Self {
            table,
            unit_column: layout.find(Meaning::Shared(Setting::Unit)),
            file_unit: unit_names.first().and_then(|name| Unit::in_cell(name)),
        }
    }

    pub fn at<'r>(&self, row: &'r TableRow, column: usize) -> WrittenTime<'r> {
        let (number, cell_unit) = split_unit(row.cell(column));
        let heading_unit = self.table.headings[column].unit;
        let unit = cell_unit.or(heading_unit).or_else(|| self.row_unit(row)).or(self.file_unit);
        WrittenTime { number: narrowed(number), unit, row, column }
    }

    fn row_unit(&self, row: &TableRow) -> Option<Unit> {
        Unit::in_cell(row.cell(self.unit_column?))
    }

    /// The cells of these columns that begin with a number, row by row.
    pub fn in_columns(&self, columns: &[usize]) -> Vec<WrittenTime<'a>> {
        let mut times = Vec::new();
        for row in &self.table.rows {
            for &column in columns {
                if starts_with_number(row.cell(column)) {
                    times.push(self.at(row, column));
                }
            }
        }
        times
    }
}
