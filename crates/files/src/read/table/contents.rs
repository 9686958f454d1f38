//! A table as text, and how messages point into it.

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Error, Problem, bail};

use crate::name_cell;
use crate::read::words::{Heading, Meaning, Setting};
use crate::read::{Ask, Question, Stop, quoted, shortened};

pub const MAX_COLUMNS: usize = 256;
const PREVIEW_ROWS: usize = 6;

pub struct Table {
    /// The text of each heading, as the file has it. All are blank if there is no header.
    pub(super) header: Vec<String>,
    /// What each of those texts means.
    pub headings: Vec<Heading>,
    pub(super) rows: Vec<TableRow>,
    pub(super) notation: Notation,
    /// What the file says beside its tasks. A column that gives the same setting overrides it.
    pub(super) settings: Vec<(Setting, String)>,
    /// If the headings do not stand above the values in the file, a warning that says where they come from.
    pub legend: Option<String>,
    pub origin: Origin,
}

/// Who made a file, as far as that determines its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The playground, which leaves out the scheduler if it is plain EDF.
    Ours,
    /// SimSo, Cheddar or rt-app. They name their schedulers from a fixed list, and the largest priority is the highest.
    Tool,
    Unknown,
}

/// What a kind of file says about the points and commas in its numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Notation {
    /// JSON and XML: a point is a decimal point.
    Typed,
    /// Most numbers are stored as numbers, and say nothing about those stored as text.
    Workbook,
    /// Commas separate cells, so a point is a decimal point unless the file shows otherwise.
    Point,
    /// Semicolons separate cells, as they do where the comma is the decimal mark.
    Continental,
    #[default]
    Unknown,
}

impl Table {
    pub fn new(header: Vec<String>, rows: Vec<TableRow>, notation: Notation) -> Self {
        let headings = header.iter().map(|text| Heading::new(text)).collect();
        Self { header, headings, rows, notation, settings: Vec::new(), legend: None, origin: Origin::Unknown }
    }

    /// Each key becomes a column.
    pub fn from_records(records: impl Iterator<Item = Result<Record, Error>>) -> Result<Self, Error> {
        let mut table = Self::new(Vec::new(), Vec::new(), Notation::Typed);
        for record in records {
            table.add_record(record?)?;
            if table.rows.len() > MAX_TASKS {
                return Err(Error::too_many_tasks());
            }
        }
        Ok(table)
    }

    fn add_record(&mut self, Record { place, fields }: Record) -> Result<(), Error> {
        let mut cells: Vec<Option<String>> = Vec::new();
        for (key, value) in fields {
            let column = self.find_or_add_column(&key, &place)?;
            if column >= cells.len() {
                cells.resize(column + 1, None);
            }
            if cells[column].is_some() {
                bail!("{place} has {} twice.", quoted(&key));
            }
            let is_name = self.headings[column].meaning == Meaning::NAME;
            cells[column] = Some(if is_name { name_cell::encode(&value) } else { value });
        }
        let cells = cells.into_iter().map(Option::unwrap_or_default).collect();
        self.rows.push(TableRow { place, number: self.rows.len(), cells });
        Ok(())
    }

    fn find_or_add_column(&mut self, key: &str, place: &str) -> Result<usize, Error> {
        if let Some(column) = self.header.iter().position(|known| known.eq_ignore_ascii_case(key)) {
            return Ok(column);
        }
        if self.width() == MAX_COLUMNS {
            return Err(too_many_columns(place));
        }
        self.header.push(key.to_owned());
        self.headings.push(Heading::new(key));
        Ok(self.width() - 1)
    }

    pub fn with(mut self, settings: impl IntoIterator<Item = (Setting, String)>) -> Self {
        self.settings.extend(settings);
        self
    }

    pub(super) fn width(&self) -> usize {
        self.header.len()
    }

    /// The number of columns whose heading is not blank.
    pub(super) fn headed_columns(&self) -> usize {
        self.header.iter().filter(|text| !text.trim().is_empty()).count()
    }

    pub(super) fn rows_with_value(&self, column: usize) -> impl Iterator<Item = &TableRow> {
        self.rows.iter().filter(move |row| row.has_value(column))
    }

    /// The cells of a column that are neither blank nor a dash.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows_with_value(column).map(move |row| row.cell(column))
    }

    /// The heading in quotes, or "column 3" if it is blank.
    pub(super) fn label(&self, column: usize) -> String {
        match self.header[column].trim() {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The subject of a sentence about one cell: `Row 2, column “T”: “10 kg”`.
    pub(super) fn subject(&self, row: &TableRow, column: usize) -> String {
        let label = self.label(column);
        let place = format!("{}, column {}", row.place, label.trim_start_matches("column "));
        match row.cell(column) {
            "" => format!("{place}: the value"),
            text => format!("{place}: {}", quoted(text)),
        }
    }

    /// The error for a cell that cannot be read. A formula is named as the cause, in place of `problem`.
    pub(super) fn cell_error(&self, row: &TableRow, column: usize, problem: Problem) -> Error {
        let subject = self.subject(row, column);
        let cell = row.cell(column);
        if cell.starts_with('=') {
            Error::new(format!(
                "{subject} is a formula with no stored value, and formulas are never run. \
                 Open the file in a spreadsheet, let it calculate, and save it again."
            ))
        } else if cell.starts_with('#') {
            Error::new(format!("{subject} is the error of a formula: mend it in the spreadsheet."))
        } else {
            problem.of(subject)
        }
    }

    /// Stops the reading with a question about this table.
    pub(super) fn ask(&self, cause: String, ask: Ask) -> Stop {
        Stop::Open(self.question(cause, ask))
    }

    pub(super) fn question(&self, cause: String, ask: Ask) -> Question {
        let mut preview = Vec::new();
        if self.headed_columns() > 0 {
            preview.push(self.preview_row(&self.header));
        }
        for row in self.rows.iter().take(PREVIEW_ROWS - preview.len()) {
            preview.push(self.preview_row(&row.cells));
        }
        Question { cause, preview, ask }
    }

    /// The cells, shortened, and as many as the table has columns.
    fn preview_row(&self, cells: &[String]) -> Vec<String> {
        let mut shown: Vec<String> = cells.iter().map(|cell| shortened(cell)).collect();
        shown.resize(self.width(), String::new());
        shown
    }
}

pub fn too_many_columns(place: &str) -> Error {
    Error::new(format!("{place} has more than {MAX_COLUMNS} columns, which is the limit."))
}

pub struct TableRow {
    /// Where a message sends the user: "Row 3".
    pub place: String,
    /// Its number in the file. The numbers of a table's rows jump where the file has blank rows.
    pub number: usize,
    pub cells: Vec<String>,
}

impl TableRow {
    pub fn new(number: usize, cells: Vec<String>) -> Self {
        Self { place: format!("Row {number}"), number, cells }
    }

    /// The cell's text, trimmed. It is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// The cells that are not blank, trimmed.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty())
    }

    /// Whether the cell is neither blank nor a dash.
    pub(super) fn has_value(&self, column: usize) -> bool {
        !matches!(self.cell(column), "" | "-" | "--" | "---" | "–" | "—")
    }
}

/// A task given as keys and values. Its name is taken as it stands.
pub struct Record {
    /// Where a message sends the user: "Task 3".
    pub place: String,
    pub fields: Vec<(String, String)>,
}

impl Record {
    pub fn new(place: String) -> Self {
        Self { place, fields: Vec::new() }
    }

    /// A key with no value is left out.
    pub fn add(&mut self, key: &str, value: Option<impl ToString>) {
        self.fields.extend(value.map(|value| (key.to_owned(), value.to_string())));
    }
}
