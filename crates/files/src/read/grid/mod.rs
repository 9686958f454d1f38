//! Cells as they stand in a sheet, and the search for the table among them.

pub mod delimited;
mod header;
mod import;
pub mod latex;
pub mod markdown;
mod sheet;
pub mod workbook;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_TASKS;
use header::{HeaderQuality, holds_numbers};

use super::table::{MAX_COLUMNS, Notation, TableRow, too_many_columns};
use super::words::Setting;

/// Leaves room for notes among the tasks.
const MAX_ROWS: usize = 2 * MAX_TASKS;
/// How far down a header may stand.
const HEADER_ROWS: usize = 64;

#[derive(Default)]
pub struct Grid {
    /// What the user knows it by, such as the name of its sheet.
    label: String,
    /// Blank rows are left out, and so are the blank cells at the end of a row.
    rows: Vec<TableRow>,
    notation: Notation,
    /// Cells are set off by spaces, so a missing one would shift the rest.
    is_spaced: bool,
    settings: Vec<(Setting, String)>,
    warnings: Vec<String>,
    /// Something beside the cells that could change their values.
    doubt: Option<String>,
    /// As for a table: says where its header comes from, if not from the file's own rows.
    pub legend: Option<String>,
}

#[derive(Clone, Copy)]
struct HeaderRow {
    /// Its index in the rows of the grid.
    index: usize,
    quality: HeaderQuality,
}

impl Grid {
    pub fn new(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    pub fn with(self, settings: Vec<(Setting, String)>) -> Self {
        Self { settings, ..self }
    }

    fn with_rows(&self, rows: Vec<TableRow>) -> Self {
        Self {
            rows,
            label: self.label.clone(),
            settings: self.settings.clone(),
            warnings: self.warnings.clone(),
            doubt: self.doubt.clone(),
            legend: self.legend.clone(),
            ..*self
        }
    }

    pub fn push(&mut self, mut row: TableRow) -> Result<(), Error> {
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

    fn numeric_rows(&self) -> impl Iterator<Item = &TableRow> {
        self.rows.iter().filter(|row| holds_numbers(row))
    }

    fn has_numeric_rows(&self) -> bool {
        self.rows.iter().any(holds_numbers)
    }

    /// Whether there are rows of numbers, each as wide as the row above it.
    pub fn is_regular(&self) -> bool {
        let lines_up =
            |[above, row]: &[TableRow; 2]| !holds_numbers(row) || row.cells.len() == above.cells.len();
        self.has_numeric_rows() && self.rows.array_windows().all(lines_up)
    }

    /// The index of a header that names the period and the WCET.
    pub fn complete_header(&self) -> Option<usize> {
        let header = self.header()?;
        header.quality.is_complete.then_some(header.index)
    }

    /// The best header above the first table. Of equals the later wins, as a title may list the columns too.
    fn header(&self) -> Option<HeaderRow> {
        let mut best: Option<HeaderRow> = None;
        for (index, row) in self.rows.iter().enumerate().take(HEADER_ROWS) {
            if holds_numbers(row) {
                if best.is_some_and(|best| best.quality.is_complete) {
                    break;
                }
            } else if let Some(quality) = HeaderQuality::of(&row.cells)
                && best.is_none_or(|best| quality >= best.quality)
            {
                best = Some(HeaderRow { index, quality });
            }
        }
        best
    }

    /// The same table with one task to a row, if this one has one task to a column.
    fn transposed(&self) -> Option<Self> {
        if self.rows.len() > HEADER_ROWS {
            return None;
        }
        // A row of one cell is a title.
        let rows: Vec<&TableRow> = self.rows.iter().filter(|row| row.cells.len() > 1).collect();
        let column = |index: usize| rows.iter().map(|row| row.cell(index).to_owned()).collect::<Vec<_>>();
        if !HeaderQuality::of(&column(0))?.is_complete {
            return None;
        }
        let width = rows.iter().map(|row| row.cells.len()).max()?;
        let columns = (0..width).map(|index| TableRow {
            place: format!("Column {}", index + 1),
            number: index,
            cells: column(index),
        });
        Some(self.with_rows(columns.collect()))
    }
}

fn no_table() -> Error {
    Error::new(
        "No tasks were found. Give a table with a header such as T,C,D, \
         tuples such as (10, 3, 5), JSON, YAML or XML.",
    )
}
