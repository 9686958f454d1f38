//! One decimal mark and one unit for all the times of a table.

use std::collections::BTreeSet;

use cpedf_core::model::{Decimal, Error, Problem};

use super::super::{Ask, Choices, Stop, listed, quoted};
use super::layout::Layout;
use super::number::{Evidence, Mark, evidence, plain, split_unit, starts_with_number};
use super::{Meaning, Notation, Setting, Table, TableRow, Unit};

pub struct Times<'a> {
    table: &'a Table,
    columns: Vec<usize>,
    /// The column that gives each row its unit.
    unit_column: Option<usize>,
    /// The unit that the file gives beside its tasks.
    stated_unit: Option<Unit>,
    decimal_mark: Mark,
    /// The unit of times that name none, and the unit of the document.
    units: Option<(Unit, Unit)>,
}

impl<'a> Times<'a> {
    pub fn new(
        table: &'a Table,
        layout: &Layout,
        choices: &Choices,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Stop> {
        let mut times = Self {
            table,
            columns: layout.time_columns(),
            unit_column: layout.find(Meaning::Shared(Setting::Unit)),
            stated_unit: table.said(layout, Setting::Unit).first().and_then(|name| Unit::in_cell(name)),
            decimal_mark: Mark::Point,
            units: None,
        };
        times.decimal_mark = match choices.decimal_mark {
            Some(mark) => mark,
            None => times.find_mark(choices, warnings)?,
        };
        times.units = times.find_units(choices, warnings)?;
        Ok(times)
    }

    /// The unit of the times that [`Self::read`] gives.
    pub fn unit(&self) -> Option<Unit> {
        self.units.map(|(_, target)| target)
    }

    pub fn read(&self, row: &TableRow, column: usize) -> Result<Decimal, Error> {
        self.convert(self.split(row, column)).map_err(|problem| self.table.fault(row, column, problem))
    }

    /// A time that stands beside the tasks.
    pub fn read_setting(&self, text: &str) -> Result<Decimal, Problem> {
        let (number, unit) = split_unit(text);
        self.convert((number, unit.or(self.stated_unit)))
    }

    fn convert(&self, (number, unit): (&str, Option<Unit>)) -> Result<Decimal, Problem> {
        let shift = self.units.map_or(Some(0), |(bare, target)| unit.unwrap_or(bare).shift_to(target));
        Decimal::read_shifted(&plain(number, self.decimal_mark), shift.ok_or(Problem::NotANumber)?)
    }

    fn split<'r>(&self, row: &'r TableRow, column: usize) -> (&'r str, Option<Unit>) {
        let (number, unit) = split_unit(row.cell(column));
        let of_row = || Unit::in_cell(row.cell(self.unit_column?));
        (number, unit.or(self.table.headings[column].unit).or_else(of_row).or(self.stated_unit))
    }

    /// Each number with its unit and its place.
    fn numbers(&self) -> impl Iterator<Item = (&str, Option<Unit>, (&TableRow, usize))> {
        let places =
            self.table.rows.iter().flat_map(|row| self.columns.iter().map(move |&column| (row, column)));
        places.filter(|(row, column)| starts_with_number(row.cell(*column))).map(|(row, column)| {
            let (number, unit) = self.split(row, column);
            (number, unit, (row, column))
        })
    }

    fn find_mark(&self, choices: &Choices, warnings: &mut Vec<String>) -> Result<Mark, Stop> {
        let with = |wanted| self.numbers().filter(move |(number, ..)| evidence(number) == wanted);
        let has = |wanted| with(wanted).next().is_some();
        let comma = with(Evidence::Ambiguous(Mark::Comma)).next();
        let Some((number, _, (row, column))) =
            comma.or_else(|| with(Evidence::Ambiguous(Mark::Point)).next())
        else {
            return Ok(Mark::Point);
        };
        let notation = self.table.notation;
        let shows_point = notation != Notation::Workbook && has(Evidence::Decimal(Mark::Point));
        let shown = (shows_point, has(Evidence::Decimal(Mark::Comma)));
        let round = || with(Evidence::Ambiguous(Mark::Point)).all(|(number, ..)| number.ends_with('0'));
        let mark = match (notation, shown, comma) {
            (Notation::Typed, _, None) | (Notation::Point, (_, false), None) | (_, (true, false), None) => {
                return Ok(Mark::Point);
            }
            (Notation::Typed, ..) => None,
            (_, (true, false), _) => Some(Mark::Point),
            (_, (false, true), _) => Some(Mark::Comma),
            (Notation::Unknown | Notation::Workbook, (false, false), None) if !round() => Some(Mark::Point),
            _ => None,
        };
        let subject = self.table.subject(row, column);
        let value = |mark| {
            let text = plain(number, mark);
            Decimal::read(&text).map_or(text, |value| value.to_string())
        };
        if let Some(mark) = mark {
            warnings.push(format!("{subject} is read as {}, and others like it likewise.", value(mark)));
            return Ok(mark);
        }
        let options = [Mark::Point, Mark::Comma].map(|mark| {
            (
                format!("{} is {}", quoted(number), value(mark)),
                Choices { decimal_mark: Some(mark), ..choices.clone() },
            )
        });
        let cause = format!(
            "{subject} is ambiguous: it is {} with a decimal point, and {} with a decimal comma. \
             Choose one, or write numbers without thousands separators.",
            value(Mark::Point),
            value(Mark::Comma)
        );
        Err(self.table.ask(cause, Ask::OneOf(options.into())))
    }

    fn find_units(
        &self,
        choices: &Choices,
        warnings: &mut Vec<String>,
    ) -> Result<Option<(Unit, Unit)>, Stop> {
        let units: BTreeSet<Unit> = self.numbers().filter_map(|(_, unit, _)| unit).collect();
        let Some(&finest) = units.first() else { return Ok(None) };
        let names = listed(units.iter().map(|unit| unit.label().to_owned()));
        if units.iter().any(|unit| unit.shift_to(finest).is_none()) {
            return Err(Stop::refused(format!(
                "The times mix units that do not convert ({names}): use one unit."
            )));
        }
        // Zero is the same in every unit.
        let mut bare = self
            .numbers()
            .filter(|(number, unit, _)| unit.is_none() && number.contains(|c| ('1'..='9').contains(&c)));
        let chosen = choices.unit.filter(|unit| units.contains(unit));
        if let (Some((.., (row, column))), None) = (bare.next(), chosen) {
            let subject = self.table.subject(row, column);
            if units.len() > 1 {
                let option =
                    |&unit: &Unit| (unit.label().to_owned(), Choices { unit: Some(unit), ..choices.clone() });
                let cause =
                    format!("{subject} has no unit, and the other times use several ({names}). Say which.");
                return Err(self.table.ask(cause, Ask::OneOf(units.iter().map(option).collect())));
            }
            warnings
                .push(format!("{subject} has no unit. Such times are taken as {names}, like the others."));
        }
        if units.len() > 1 {
            warnings
                .push(format!("The file mixes units ({names}). All times are now in {}.", finest.label()));
        }
        Ok(Some((chosen.unwrap_or(finest), finest)))
    }
}
