//! Cells as they stand in a sheet, and the search for the table among them.

pub mod delimited;
mod header;
pub mod latex;
pub mod markdown;
mod parts;
mod sheet;
pub mod workbook;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_TASKS;
use header::{Header, count_numbers, holds_numbers, is_units};

use super::table::{Heading, MAX_COLUMNS, Notation, Setting, Table, TableRow, Unit, too_many_columns};
use super::{Choices, Import, Stop, listed, quoted};

/// Leaves room for notes among the tasks.
const MAX_ROWS: usize = 2 * MAX_TASKS;
/// How far down a header may stand.
const HEADER_ROWS: usize = 64;

pub struct Grid {
    /// None is blank.
    rows: Vec<TableRow>,
    notation: Notation,
    /// Cells are set off by spaces, so a missing one would shift the rest.
    spaced: bool,
    settings: Vec<(Setting, String)>,
    warnings: Vec<String>,
}

impl Grid {
    pub fn new(notation: Notation) -> Self {
        Self { rows: Vec::new(), notation, spaced: false, settings: Vec::new(), warnings: Vec::new() }
    }

    pub fn with(self, settings: Vec<(Setting, String)>) -> Self {
        Self { settings, ..self }
    }

    fn with_rows(&self, rows: Vec<TableRow>) -> Self {
        Self { rows, settings: self.settings.clone(), warnings: self.warnings.clone(), ..*self }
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

    /// Whether there are rows of numbers, all as wide as the row above them.
    pub fn is_regular(&self) -> bool {
        let is_even =
            |pair: &[TableRow]| !holds_numbers(&pair[1]) || pair[0].cells.len() == pair[1].cells.len();
        self.rows.iter().any(holds_numbers) && self.rows.windows(2).all(is_even)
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
        let columns = (0..rows().map(|row| row.cells.len()).max()?).map(|index| TableRow {
            place: format!("Column {}", index + 1),
            number: index,
            cells: column(index),
        });
        Some(self.with_rows(columns.collect()))
    }

    pub fn import(self, choices: &Choices) -> Result<Import, Stop> {
        parts::import_one(vec![(String::new(), self)], choices)?.ok_or_else(|| no_table().into())
    }

    fn import_table(mut self, choices: &Choices) -> Result<Import, Stop> {
        self.rows.retain(|row| header::setting(row).map(|setting| self.settings.push(setting)).is_none());
        if self.complete_header().is_none() {
            self = self.transposed().unwrap_or(self);
        }
        let (header, above) = self.take_header()?;
        let units = if self.rows.first().is_some_and(is_units) { Some(self.rows.remove(0)) } else { None };
        let mut table = Table::new(header, self.rows, self.notation).with(self.settings);
        // A heading over several columns, such as "Times (ms)", may give their unit too.
        let over = above.last().filter(|row| row.cells.len() > 1 && !self.spaced);
        for (column, heading) in table.headings.iter_mut().enumerate() {
            let below = units.as_ref().and_then(|row| Unit::named(row.cell(column)));
            heading.unit = below.or(heading.unit).or_else(|| Heading::new(over?.cell(column)).unit);
        }
        let skipped = listed(above.iter().map(|row| quoted(&row.cells.join(" "))));
        let skipped = (!above.is_empty()).then(|| format!("Skipped above the table: {skipped}."));
        match table.import_skipping_notes(choices) {
            Ok(import) => Ok(import.warn(skipped).warn(self.warnings)),
            Err(Stop::Open(mut question)) => {
                question.cause.extend(skipped.map(|skipped| format!(" {skipped}")));
                Err(Stop::Open(question))
            }
            Err(refusal) => Err(refusal),
        }
    }

    /// Removes the header, which is blank if there is none, and the rows above it.
    fn take_header(&mut self) -> Result<(Vec<String>, Vec<TableRow>), Error> {
        let known = self.header().map(|(index, _)| index + 1);
        let first_data = known.or_else(|| self.rows.iter().position(holds_numbers)).ok_or_else(no_table)?;
        let mut above: Vec<TableRow> = self.rows.drain(..first_data).collect();
        let widths = || self.rows.iter().filter(|row| holds_numbers(row)).map(|row| row.cells.len());
        let width = widths().max().unwrap_or(0);
        if let Some(row) =
            above.last_mut().filter(|row| self.spaced && row.cells.len() == width + 1 && row.cell(0) == "#")
        {
            row.cells.remove(0);
        }
        // Spaces may have cut a heading in two. Then the user has to say which column is which.
        let is_cut =
            |row: &TableRow| self.spaced && row.cells.len() != width && widths().min() == Some(width);
        // Headings that we do not know still help the user to choose, and may give units.
        let is_header = |row: &mut TableRow| {
            (known.is_some() && !is_cut(row)) || (row.cells.len() == width && count_numbers(row) == 0)
        };
        let mut header = above.pop_if(is_header).map_or_else(|| vec![String::new(); width], |row| row.cells);
        check_widths(&self.rows, header.len(), self.spaced, self.notation)?;
        header.resize(header.len().max(width), String::new());
        Ok((header, above))
    }
}

/// A cell too many is most often a decimal comma that split a number in two.
fn check_widths(rows: &[TableRow], width: usize, spaced: bool, notation: Notation) -> Result<(), Error> {
    let may_split = spaced || notation == Notation::Point;
    let is_odd =
        |row: &&TableRow| (may_split && row.cells.len() > width) || (spaced && row.cells.len() < width);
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
         tuples such as (10, 3, 5), JSON, YAML or XML.",
    )
}
