//! Rows of text under headings, and the task set that they mean.

mod column;
mod guess;
mod heading;
mod layout;
mod number;
mod pattern;
mod priorities;
mod scheduler;
mod tasks;
mod times;
mod unit;
pub mod unmodelled;
mod vocabulary;

pub use column::{Column, Meaning, Setting};
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Error, Problem};
pub use heading::{Basis, Heading};
use indexmap::IndexSet;
pub use number::{Mark, may_group_thousands, starts_with_number};
pub use priorities::Highest;
pub use scheduler::is_scheduler;
pub use tasks::check_ticks;
pub use unit::Unit;

use super::{Ask, Question, Stop, quoted, shortened};
use crate::name_cell;

pub const MAX_COLUMNS: usize = 256;
const PREVIEW_ROWS: usize = 6;

pub struct Table {
    /// As the file has it. Blank if there is no header.
    header: Vec<String>,
    pub headings: Vec<Heading>,
    rows: Vec<TableRow>,
    notation: Notation,
    /// What the file says beside its tasks. A column with the same meaning comes first.
    settings: Vec<(Setting, String)>,
    /// Known only where the kind of file defines it.
    pub highest: Option<Highest>,
}

pub struct TableRow {
    /// Where a message sends the user: "Row 3".
    pub place: String,
    /// Jumps where the file has blank rows.
    pub number: usize,
    pub cells: Vec<String>,
}

/// A task given as keys and values. Its name is taken as it stands.
pub struct Record {
    pub place: String,
    pub fields: Vec<(String, String)>,
}

/// What a kind of file says about the marks in its numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// JSON and XML: a point is a decimal point.
    Typed,
    /// Most numbers are stored as numbers, and say nothing about those stored as text.
    Workbook,
    /// Commas separate cells, so a point is a decimal point unless the file shows otherwise.
    Point,
    /// Semicolons separate cells, as they do where the comma is the decimal mark.
    Continental,
    Unknown,
}

impl TableRow {
    pub fn new(number: usize, cells: Vec<String>) -> Self {
        Self { place: format!("Row {number}"), number, cells }
    }

    /// Trimmed, and empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// The cell, unless it is blank or a dash.
    fn value(&self, column: usize) -> Option<&str> {
        Some(self.cell(column)).filter(|cell| !matches!(*cell, "" | "-" | "--" | "---" | "–" | "—"))
    }
}

impl Table {
    pub fn new(header: Vec<String>, rows: Vec<TableRow>, notation: Notation) -> Self {
        let headings = header.iter().map(|text| Heading::new(text)).collect();
        Self { headings, header, rows, notation, settings: Vec::new(), highest: None }
    }

    pub fn with(mut self, settings: impl IntoIterator<Item = (Setting, String)>) -> Self {
        self.settings.extend(settings);
        self
    }

    /// The different values that the file gives to a setting.
    fn said(&self, layout: &layout::Layout, setting: Setting) -> Vec<&str> {
        let cells = self.filled(layout.find(Meaning::Shared(setting)));
        let mut values: IndexSet<&str> = cells.map(|(row, column)| row.cell(column)).collect();
        if values.is_empty() {
            values
                .extend(self.settings.iter().filter(|(of, _)| *of == setting).map(|(_, value)| value.trim()));
        }
        values.into_iter().collect()
    }

    /// The cells of a column that hold something.
    fn filled(&self, column: Option<usize>) -> impl Iterator<Item = (&TableRow, usize)> {
        self.rows.iter().filter_map(move |row| Some((row, column.filter(|&at| row.value(at).is_some())?)))
    }

    pub fn from_records(records: impl Iterator<Item = Result<Record, Error>>) -> Result<Self, Error> {
        let mut table = Self::new(Vec::new(), Vec::new(), Notation::Typed);
        for record in records {
            let Record { place, fields } = record?;
            let mut cells = Vec::new();
            for (key, value) in fields {
                let column = table.column_called(&key, &place)?;
                cells.resize(cells.len().max(column + 1), None);
                let is_name = table.headings[column].meaning == Meaning::Used(Column::Name);
                if cells[column].replace(if is_name { name_cell::encode(&value) } else { value }).is_some() {
                    return Err(Error::new(format!("{place} has {} twice.", quoted(&key))));
                }
            }
            let cells = cells.into_iter().map(Option::unwrap_or_default).collect();
            table.rows.push(TableRow { place, number: table.rows.len(), cells });
            if table.rows.len() > MAX_TASKS {
                return Err(Error::too_many_tasks());
            }
        }
        Ok(table)
    }

    /// Adds the column if it is new.
    fn column_called(&mut self, key: &str, place: &str) -> Result<usize, Error> {
        if let Some(column) = self.header.iter().position(|known| known.eq_ignore_ascii_case(key)) {
            return Ok(column);
        }
        if self.header.len() == MAX_COLUMNS {
            return Err(too_many_columns(place));
        }
        self.header.push(key.to_owned());
        self.headings.push(Heading::new(key));
        Ok(self.header.len() - 1)
    }

    /// The heading in quotes, or the column's number if it has none.
    fn label(&self, column: usize) -> String {
        match self.header[column].trim() {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The subject of a sentence about one cell.
    fn subject(&self, row: &TableRow, column: usize) -> String {
        let label = self.label(column);
        let at = format!("{}, column {}", row.place, label.trim_start_matches("column "));
        match row.cell(column) {
            "" => format!("{at}: the value"),
            text => format!("{at}: {}", quoted(text)),
        }
    }

    /// Why a cell is no time.
    fn fault(&self, row: &TableRow, column: usize, problem: Problem) -> Error {
        let cause = match row.cell(column) {
            cell if cell.starts_with('=') => {
                "is a formula with no stored value, and formulas are never run. \
                 Open the file in a spreadsheet, let it calculate, and save it again"
            }
            cell if cell.starts_with('#') => "is the error of a formula: mend it in the spreadsheet",
            _ => return problem.of(self.subject(row, column)),
        };
        Error::new(format!("{} {cause}.", self.subject(row, column)))
    }

    fn ask(&self, cause: String, ask: Ask) -> Stop {
        Stop::Open(self.question(cause, ask))
    }

    fn question(&self, cause: String, ask: Ask) -> Question {
        let has_header = self.header.iter().any(|heading| !heading.trim().is_empty());
        let header = has_header.then_some(&self.header).into_iter();
        let shorten = |cells: &Vec<String>| {
            (0..self.header.len())
                .map(|column| cells.get(column).map_or("", |cell| cell))
                .map(shortened)
                .collect()
        };
        let preview = header.chain(self.rows.iter().map(|row| &row.cells)).take(PREVIEW_ROWS).map(shorten);
        Question { cause, preview: preview.collect(), ask }
    }
}

pub fn too_many_columns(place: &str) -> Error {
    Error::new(format!("{place} has more than {MAX_COLUMNS} columns, which is the limit."))
}
