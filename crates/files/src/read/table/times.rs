//! Reads all the times of a table with one decimal mark, and converts them to one unit.

use std::collections::BTreeSet;

use cpedf_core::model::{Decimal, Error, Problem};

use super::contents::Table;
use super::decimal_mark;
use super::layout::Layout;
use super::row::TableRow;
use super::written_time::{WrittenTime, WrittenTimes};
use crate::read::words::number::{plain, split_unit};
use crate::read::words::{DecimalMark, Unit};
use crate::read::{Ask, Choices, Guess, Stop, listed};

pub struct Times<'a> {
    table: &'a Table,
    written: WrittenTimes<'a>,
    decimal_mark: DecimalMark,
    /// `None` if no time has a unit.
    conversion: Option<Conversion>,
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
        let written = WrittenTimes::new(table, layout);
        let times = written.in_columns(&layout.time_columns());
        let decimal_mark = decimal_mark::choose(table, &times, choices, guesses)?;
        let conversion = choose_conversion(table, &times, choices, guesses, warnings)?;
        Ok(Self { table, written, decimal_mark, conversion })
    }

    /// The unit of the times that [`Self::read`] gives.
    pub fn unit(&self) -> Option<Unit> {
        self.conversion.map(|conversion| conversion.target)
    }

    pub fn read(&self, row: &TableRow, column: usize) -> Result<Decimal, Error> {
        let time = self.written.at(row, column);
        self.convert(&time.number, time.unit).map_err(|problem| self.table.cell_error(row, column, problem))
    }

    /// Reads a time that stands beside the tasks.
    pub fn read_setting(&self, text: &str) -> Result<Decimal, Problem> {
        let (number, unit) = split_unit(text);
        self.convert(number, unit.or(self.written.file_unit))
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
        return Err(Stop::refused(format!(
            "The times mix units that do not convert ({names}): use one unit."
        )));
    }

    if choices.unit.is_none()
        && let Some(time) = times.iter().find(|time| lacks_unit(time))
    {
        let subject = table.subject(time.row, time.column);
        if units.len() > 1 {
            let cause =
                format!("{subject} has no unit, and the other times use several ({names}). Say which.");
            return Err(table.ask(cause, Ask::OneOf(answers(units.iter().copied(), choices))));
        }
        let warning = format!("{subject} has no unit. Such times are taken as {names}, like the others.");
        let usual_units = [Unit::Microsecond, Unit::Millisecond, Unit::Second].into_iter();
        let others = usual_units.filter(|unit| unit.shift_to(finest).is_some_and(|shift| shift != 0));
        guesses.push(Guess::beside(warning, answers(others, choices)));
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

fn answers(units: impl Iterator<Item = Unit>, choices: &Choices) -> Vec<(String, Choices)> {
    units.map(|unit| (unit.label().to_owned(), Choices { unit: Some(unit), ..choices.clone() })).collect()
}
