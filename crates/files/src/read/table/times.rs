//! Reads all the times of a table with one decimal mark, and converts them to one unit.

use std::collections::BTreeSet;

use cpedf_core::model::{Decimal, Error, Problem, bail};

use super::contents::{Notation, Table, TableRow};
use super::layout::Layout;
use crate::read::words::DecimalMark::{Comma, Point};
use crate::read::words::number::{DecimalClue, decimal_clue, narrowed, plain, split_unit};
use crate::read::words::{DecimalMark, Meaning, Setting, Unit, starts_with_number};
use crate::read::{Ask, Choices, Guess, Stop, listed, quoted};

pub struct Times<'a> {
    table: &'a Table,
    /// The column that gives each row its unit.
    unit_column: Option<usize>,
    /// The unit of the whole file. If there is a column of units, this is its first.
    file_unit: Option<Unit>,
    decimal_mark: DecimalMark,
    /// `None` if no time has a unit.
    conversion: Option<Conversion>,
}

/// A time as the file writes it, before its decimal mark and its unit are known.
struct WrittenTime<'a> {
    /// It has ASCII digits, so that every check sees the number that will be read.
    number: String,
    unit: Option<Unit>,
    row: &'a TableRow,
    column: usize,
}

#[derive(Clone, Copy)]
struct Conversion {
    /// The unit of the times that name none.
    assumed: Unit,
    /// The unit of the document: the finest in the file.
    target: Unit,
}

impl<'a> Times<'a> {
    pub fn new(
        table: &'a Table,
        layout: &Layout,
        choices: &Choices,
        guesses: &mut Vec<Guess>,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Stop> {
        let unit_column = layout.find(Meaning::Shared(Setting::Unit));
        let file_unit =
            layout.setting_values(table, Setting::Unit).first().and_then(|name| Unit::in_cell(name));
        let as_written = Self { table, unit_column, file_unit, decimal_mark: Point, conversion: None };
        let times = as_written.written_in(&layout.time_columns());
        let decimal_mark = choose_decimal_mark(table, &times, choices, guesses)?;
        let conversion = choose_conversion(table, &times, choices, guesses, warnings)?;
        Ok(Self { decimal_mark, conversion, ..as_written })
    }

    /// The unit of the times that [`Self::read`] gives.
    pub fn unit(&self) -> Option<Unit> {
        self.conversion.map(|conversion| conversion.target)
    }

    pub fn read(&self, row: &TableRow, column: usize) -> Result<Decimal, Error> {
        let time = self.written(row, column);
        self.convert(&time.number, time.unit).map_err(|problem| self.table.cell_error(row, column, problem))
    }

    /// Reads a time that stands beside the tasks.
    pub fn read_setting(&self, text: &str) -> Result<Decimal, Problem> {
        let (number, unit) = split_unit(text);
        self.convert(number, unit.or(self.file_unit))
    }

    /// The unit of a time may stand in its cell, in its heading, in its row or beside the tasks.
    fn written<'r>(&self, row: &'r TableRow, column: usize) -> WrittenTime<'r> {
        let (number, cell_unit) = split_unit(row.cell(column));
        let row_unit = || Unit::in_cell(row.cell(self.unit_column?));
        let unit = cell_unit.or(self.table.headings[column].unit).or_else(row_unit).or(self.file_unit);
        WrittenTime { number: narrowed(number), unit, row, column }
    }

    /// The cells of these columns that begin with a number, row by row.
    fn written_in(&self, columns: &[usize]) -> Vec<WrittenTime<'a>> {
        let mut times = Vec::new();
        for row in &self.table.rows {
            for &column in columns {
                if starts_with_number(row.cell(column)) {
                    times.push(self.written(row, column));
                }
            }
        }
        times
    }

    fn convert(&self, number: &str, unit: Option<Unit>) -> Result<Decimal, Problem> {
        let shift = match self.conversion {
            Some(Conversion { assumed, target }) => {
                unit.unwrap_or(assumed).shift_to(target).ok_or(Problem::NotANumber)?
            }
            None => 0,
        };
        Decimal::read_shifted(&plain(number, self.decimal_mark), shift)
    }
}

fn choose_conversion(
    table: &Table,
    times: &[WrittenTime],
    choices: &Choices,
    guesses: &mut Vec<Guess>,
    warnings: &mut Vec<String>,
) -> Result<Option<Conversion>, Stop> {
    let units: BTreeSet<Unit> = times.iter().filter_map(|time| time.unit).chain(choices.unit).collect();
    let Some(&finest) = units.first() else { return Ok(None) };
    let names = listed(units.iter().map(|unit| unit.label().to_owned()));
    if units.iter().any(|unit| unit.shift_to(finest).is_none()) {
        bail!("The times mix units that do not convert ({names}): use one unit.");
    }

    if choices.unit.is_none()
        && let Some(time) = times.iter().find(|time| lacks_unit(time))
    {
        let subject = table.subject(time.row, time.column);
        if units.len() > 1 {
            let cause =
                format!("{subject} has no unit, and the other times use several ({names}). Say which.");
            return Err(table.ask(cause, Ask::OneOf(unit_answers(units.iter().copied(), choices))));
        }
        let warning = format!("{subject} has no unit. Such times are taken as {names}, like the others.");
        let usual_units = [Unit::Microsecond, Unit::Millisecond, Unit::Second].into_iter();
        let others = usual_units.filter(|unit| unit.shift_to(finest).is_some_and(|shift| shift != 0));
        guesses.push(Guess::beside(warning, unit_answers(others, choices)));
    }
    if units.len() > 1 {
        warnings.push(format!("The file mixes units ({names}). All times are now in {}.", finest.label()));
    }
    Ok(Some(Conversion { assumed: choices.unit.unwrap_or(finest), target: finest }))
}

/// Zero is the same in every unit, so it needs none.
fn lacks_unit(time: &WrittenTime) -> bool {
    time.unit.is_none() && time.number.contains(|digit| matches!(digit, '1'..='9'))
}

fn unit_answers(units: impl Iterator<Item = Unit>, choices: &Choices) -> Vec<(String, Choices)> {
    units.map(|unit| (unit.label().to_owned(), Choices { unit: Some(unit), ..choices.clone() })).collect()
}

/// Decides whether a number such as 1,000 or 1.250 has decimals or thousands. With nothing to go by, it asks.
fn choose_decimal_mark(
    table: &Table,
    times: &[WrittenTime],
    choices: &Choices,
    guesses: &mut Vec<Guess>,
) -> Result<DecimalMark, Stop> {
    if let Some(mark) = choices.decimal_mark {
        return Ok(mark);
    }
    let first_ambiguous =
        |mark| times.iter().find(|time| decimal_clue(&time.number) == DecimalClue::Ambiguous(mark));
    let Some(example) = first_ambiguous(Comma).or_else(|| first_ambiguous(Point)) else {
        return Ok(Point);
    };
    let clues = Clues::gather(table.notation, times);
    if clues.is_surely_point() {
        return Ok(Point);
    }
    let Some(mark) = clues.likely_mark() else { return Err(ask_for_mark(table, example, choices)) };
    let subject = table.subject(example.row, example.column);
    let warning =
        format!("{subject} is read as {}, and others like it likewise.", number_with_mark(example, mark));
    guesses.push(Guess::beside(warning, vec![mark_answer(example, mark.other(), choices)]));
    Ok(mark)
}

/// What the kind of file and all its times say about the decimal mark.
struct Clues {
    notation: Notation,
    /// Some time can only be read with a decimal point, as 2.5 can.
    shows_point: bool,
    /// Some time can only be read with a decimal comma.
    shows_comma: bool,
    has_ambiguous_comma: bool,
    /// Some time is like 1.125. Thousands mostly end in 0, so these are likely to be decimals.
    has_unround_ambiguous_point: bool,
}

impl Clues {
    fn gather(notation: Notation, times: &[WrittenTime]) -> Self {
        let has = |wanted| times.iter().any(|time| decimal_clue(&time.number) == wanted);
        Self {
            notation,
            // The numbers that a workbook stores reach us with a point, whatever its user sees.
            shows_point: notation != Notation::Workbook && has(DecimalClue::Decimal(Point)),
            shows_comma: has(DecimalClue::Decimal(Comma)),
            has_ambiguous_comma: has(DecimalClue::Ambiguous(Comma)),
            has_unround_ambiguous_point: times.iter().any(|time| {
                decimal_clue(&time.number) == DecimalClue::Ambiguous(Point) && !time.number.ends_with('0')
            }),
        }
    }

    fn is_surely_point(&self) -> bool {
        if self.has_ambiguous_comma {
            return false;
        }
        match self.notation {
            Notation::Typed => true,
            Notation::Point => !self.shows_comma,
            Notation::Workbook | Notation::Continental | Notation::Unknown => {
                self.shows_point && !self.shows_comma
            }
        }
    }

    fn likely_mark(&self) -> Option<DecimalMark> {
        // A typed file should have no comma in a number at all, so its other numbers explain nothing.
        if self.notation == Notation::Typed || (self.shows_point && self.shows_comma) {
            return None;
        }
        if self.shows_point {
            return Some(Point);
        }
        if self.shows_comma {
            return Some(Comma);
        }
        let is_neutral = matches!(self.notation, Notation::Unknown | Notation::Workbook);
        (is_neutral && !self.has_ambiguous_comma && self.has_unround_ambiguous_point).then_some(Point)
    }
}

fn ask_for_mark(table: &Table, example: &WrittenTime, choices: &Choices) -> Stop {
    let cause = format!(
        "{} is ambiguous: it is {} with a decimal point, and {} with a decimal comma. \
         Choose one, or write numbers without thousands separators.",
        table.subject(example.row, example.column),
        number_with_mark(example, Point),
        number_with_mark(example, Comma)
    );
    let answers = [Point, Comma].map(|mark| mark_answer(example, mark, choices));
    table.ask(cause, Ask::OneOf(answers.into()))
}

fn mark_answer(example: &WrittenTime, mark: DecimalMark, choices: &Choices) -> (String, Choices) {
    let label = format!("{} is {}", quoted(&example.number), number_with_mark(example, mark));
    (label, Choices { decimal_mark: Some(mark), ..choices.clone() })
}

/// The number that `time` is with this decimal mark, for a message.
fn number_with_mark(time: &WrittenTime, mark: DecimalMark) -> String {
    let text = plain(&time.number, mark);
    Decimal::read(&text).map_or(text, |value| value.to_string())
}
