//! From a table's rows to a document.

use super::super::{Choices, Import, Stop, json, listed, quoted};
use super::layout::Layout;
use super::times::Times;
use super::{Column, Meaning, Row, Table, starts_with_number, unmodelled};
use crate::formats::name_cell;
use crate::model::limits::MAX_TASKS;
use crate::model::{Decimal, Document, Error, Problem, Scale, Task, default_name};

impl Table {
    /// Like [`Self::import`], for a table that people typed: notes and totals may stand among its rows.
    pub fn import_skipping_notes(mut self, choices: &Choices) -> Result<Import, Stop> {
        let layout = self.layout(choices)?;
        // A task called "Sum" is no total if other tasks follow it.
        let last_task = self.rows.iter().rposition(|row| !is_note(row, &layout) && !is_summary(row));
        let totals = self.rows.split_off(last_task.map_or(0, |last| last + 1));
        let (mut notes, rows) = self.rows.into_iter().partition::<Vec<_>, _>(|row| is_note(row, &layout));
        notes.extend(totals);
        self.rows = rows;
        let mut warnings = Vec::new();
        if !notes.is_empty() {
            let notes = notes
                .iter()
                .map(|row| format!("{} {}", row.place.to_lowercase(), quoted(&row.cells.join(" "))));
            warnings.push(format!("Skipped as notes or totals: {}.", listed(notes)));
        }
        for (column, default) in [(Column::Deadline, "the period"), (Column::Preempts, "1")] {
            let blank =
                layout.column(column).and_then(|at| self.rows.iter().find(|row| is_blank(row.cell(at))));
            warnings.extend(blank.map(|row| {
                format!(
                    "{} leaves “{}” blank. Where it is blank, it is {default}.",
                    row.place,
                    column.label()
                )
            }));
        }
        Ok(self.import(choices)?.warn(warnings))
    }

    pub fn import(&self, choices: &Choices) -> Result<Import, Stop> {
        let layout = self.layout(choices)?;
        if self.rows.len() > MAX_TASKS {
            return Err(Error::too_many_tasks().into());
        }
        let mut warnings = Vec::new();
        let times = Times::new(self, layout.time_columns(), choices, &mut warnings)?;
        let tasks = self.rows.iter().enumerate().map(|(index, row)| self.task(index, row, &layout, &times));
        let tasks = tasks.collect::<Result<_, _>>()?;
        let mut document = Document::new(self.alpha(&layout, &times)?, tasks);
        if let Some((row, column)) = self.filled(layout.find(Meaning::Pattern)).next() {
            document.pattern = json::pattern(row.cell(column))
                .map_err(|error| Error::new(format!("{}: {error}", row.place)))?;
        }
        let scale = Scale::fitting(document.times());
        let mut zeros = Vec::new();
        for (row, column) in layout.time_columns().into_iter().flat_map(|column| self.filled(Some(column))) {
            let ticks = scale
                .ticks(times.read(row, column)?)
                .map_err(|problem| problem.of(self.subject(row, column)))?;
            if ticks == 0
                && matches!(layout.0[column], Meaning::Used(Column::Period | Column::Wcet | Column::Deadline))
            {
                zeros.push(format!(
                    "{} There is no verdict until it is.",
                    Problem::Zero.of(self.subject(row, column))
                ));
            }
        }
        warnings.extend(zeros.into_iter().take(3));
        warnings.extend(unmodelled::columns(self, &layout));
        Ok(Import { document, warnings })
    }

    fn layout(&self, choices: &Choices) -> Result<Layout, Stop> {
        if self.rows.is_empty() {
            return Err(Stop::refused("The file holds no tasks."));
        }
        Layout::new(self, choices)
    }

    /// The cells of a column that hold something.
    pub(super) fn filled(&self, column: Option<usize>) -> impl Iterator<Item = (&Row, usize)> {
        self.rows
            .iter()
            .filter_map(move |row| Some((row, column.filter(|&column| !is_blank(row.cell(column)))?)))
    }

    fn task(&self, index: usize, row: &Row, layout: &Layout, times: &Times) -> Result<Task, Error> {
        let given = |column| layout.column(column).filter(|&column| !is_blank(row.cell(column)));
        let time = |column: Option<usize>| column.map(|column| times.read(row, column)).transpose();
        let required = |column| time(layout.column(column)).map(Option::unwrap_or_default);
        let name = layout.column(Column::Name).and_then(|column| name_cell::decode(row.cells.get(column)?));
        let period = required(Column::Period)?;
        Ok(Task {
            priority: None,
            name: name.map_or_else(|| default_name(index), String::from),
            period,
            wcet: required(Column::Wcet)?,
            deadline: time(given(Column::Deadline))?.unwrap_or(period),
            offset: time(given(Column::Offset))?.unwrap_or_default(),
            preempts: given(Column::Preempts).map_or(Ok(true), |column| self.flag(row, column))?,
            delay: time(given(Column::Delay))?,
        })
    }

    fn flag(&self, row: &Row, column: usize) -> Result<bool, Error> {
        match row.cell(column).to_lowercase().as_str() {
            "1" | "1.0" | "true" | "yes" | "y" | "wahr" | "vrai" | "✓" => Ok(true),
            "0" | "0.0" | "false" | "no" | "n" | "falsch" | "faux" | "✗" => Ok(false),
            _ => Err(Error::new(format!("{} must be 1 or 0, or yes or no.", self.subject(row, column)))),
        }
    }

    fn alpha(&self, layout: &Layout, times: &Times) -> Result<Decimal, Error> {
        let mut alpha = None;
        for (row, column) in self.filled(layout.find(Meaning::Alpha)) {
            let value = times.read(row, column)?;
            if *alpha.get_or_insert(value) != value {
                return Err(Error::new(format!(
                    "{} differs from the alpha above it. \
                     For a delay that differs by task, call the column “delay”.",
                    self.subject(row, column)
                )));
            }
        }
        Ok(alpha.unwrap_or_default())
    }
}

/// Refuses a document whose finest time pushes another past the limit.
pub fn check_ticks(document: &Document) -> Result<(), Error> {
    let scale = Scale::fitting(document.times());
    document.times().try_for_each(|time| {
        scale.ticks(time).map(drop).map_err(|problem| problem.of(format_args!("The time {time}")))
    })
}

fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

fn is_note(row: &Row, layout: &Layout) -> bool {
    let mut filled = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let first = filled.next().unwrap_or_default();
    let no_times = !layout.time_columns().iter().any(|&column| starts_with_number(row.cell(column)));
    let is_remark = filled.next().is_none() || first.starts_with('#') || first.starts_with("//");
    no_times && is_remark
}

fn is_summary(row: &Row) -> bool {
    row.cells.iter().find(|cell| !cell.trim().is_empty()).is_some_and(|cell| name_cell::is_summary(cell))
}
