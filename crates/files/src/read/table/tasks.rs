//! From a table's rows to a document.

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Decimal, Document, Error, Problem, Scale, Task, default_name};

use super::super::{Choices, Import, Stop, is_among, listed, quoted};
use super::layout::{ALPHA, Layout};
use super::times::Times;
use super::{Column, Meaning, Setting, Table, TableRow, Unit, starts_with_number, unmodelled};
use crate::name_cell;

impl Table {
    /// Like [`Self::import`], for a table that people typed: notes and totals may stand among its rows.
    pub fn import_skipping_notes(mut self, choices: &Choices) -> Result<Import, Stop> {
        let layout = self.layout(choices)?;
        // A task called "Sum" is no total if other tasks follow it.
        let is_task = |index: &usize| {
            let row = &self.rows[*index];
            !is_note(row, &layout)
                && !is_summary(row, &layout)
                && !is_result(row, &self.rows[..*index], &layout)
        };
        let last_task = (0..self.rows.len()).rfind(is_task);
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
                layout.column(column).and_then(|at| self.rows.iter().find(|row| row.value(at).is_none()));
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
        let times = Times::new(self, &layout, choices, &mut warnings)?;
        let tasks = self.rows.iter().enumerate().map(|(index, row)| self.task(index, row, &layout, &times));
        let tasks = tasks.collect::<Result<_, _>>()?;
        let mut document = Document::new(self.alpha(&layout, &times)?, tasks);
        document.unit = times.unit().and_then(Unit::kept);
        if let Some(pattern) = self.said(&layout, Setting::Pattern).first() {
            document.pattern = super::pattern::read(pattern)?;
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
        check_ticks(&document)?;
        let mut import = Import { document, warnings, offers: Vec::new() };
        self.schedule(&layout, choices, &mut import)?;
        Ok(import)
    }

    fn layout(&self, choices: &Choices) -> Result<Layout, Stop> {
        if self.rows.is_empty() {
            return Err(Stop::refused("The file holds no tasks."));
        }
        Layout::new(self, choices)
    }

    fn task(&self, index: usize, row: &TableRow, layout: &Layout, times: &Times) -> Result<Task, Error> {
        let given = |column| layout.column(column).filter(|&column| row.value(column).is_some());
        let time = |column: Option<usize>| column.map(|column| times.read(row, column)).transpose();
        let required = |column| time(layout.column(column)).map(Option::unwrap_or_default);
        let name = layout.column(Column::Name).and_then(|column| name_cell::decode(row.cells.get(column)?));
        let period = required(Column::Period)?;
        let name = name.map_or_else(|| default_name(index), String::from);
        let mut task = Task::new(
            name,
            period,
            required(Column::Wcet)?,
            time(given(Column::Deadline))?.unwrap_or(period),
        );
        task.offset = time(given(Column::Offset))?.unwrap_or_default();
        task.preempts = given(Column::Preempts).map_or(Ok(true), |column| self.flag(row, column))?;
        task.delay = time(given(Column::Delay))?;
        Ok(task)
    }

    fn flag(&self, row: &TableRow, column: usize) -> Result<bool, Error> {
        match row.cell(column).to_lowercase().as_str() {
            "1" | "1.0" | "true" | "yes" | "y" | "wahr" | "ja" | "vrai" | "oui" | "verdadero" | "vero"
            | "verdadeiro" | "sí" | "sì" | "si" | "sim" | "✓" => Ok(true),
            "0" | "0.0" | "false" | "no" | "n" | "falsch" | "nein" | "faux" | "non" | "falso" | "não"
            | "✗" => Ok(false),
            cell if cell.starts_with(['=', '#']) => Err(self.fault(row, column, Problem::NotANumber)),
            _ => Err(Error::new(format!("{} must be 1 or 0, or yes or no.", self.subject(row, column)))),
        }
    }

    fn alpha(&self, layout: &Layout, times: &Times) -> Result<Decimal, Error> {
        let mut alpha = None;
        for (row, column) in self.filled(layout.find(ALPHA)) {
            let value = times.read(row, column)?;
            if *alpha.get_or_insert(value) != value {
                return Err(Error::new(format!(
                    "{} differs from the alpha above it. \
                     For a delay that differs by task, call the column “delay”.",
                    self.subject(row, column)
                )));
            }
        }
        match (alpha, self.said(layout, Setting::Alpha).as_slice()) {
            (None, [text]) => times
                .read_setting(text)
                .map_err(|problem| problem.of(format_args!("The delay alpha, {},", quoted(text)))),
            (None, [_, _, ..]) => Err(Error::new("The file gives alpha more than one value: keep one.")),
            _ => Ok(alpha.unwrap_or_default()),
        }
    }
}

/// Refuses a document whose finest time pushes another past the limit.
pub fn check_ticks(document: &Document) -> Result<(), Error> {
    let scale = Scale::fitting(document.times());
    document.times().try_for_each(|time| {
        scale.ticks(time).map(drop).map_err(|problem| problem.of(format_args!("The time {time}")))
    })
}

fn is_note(row: &TableRow, layout: &Layout) -> bool {
    let mut filled = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let first = filled.next().unwrap_or_default();
    let no_times = !layout.time_columns().iter().any(|&column| starts_with_number(row.cell(column)));
    let is_remark = filled.next().is_none() || first.starts_with('#') || first.starts_with("//");
    no_times && is_remark
}

/// A label and one number, such as "U, 0.75", set off from the tasks by a blank row.
fn is_result(row: &TableRow, above: &[TableRow], layout: &Layout) -> bool {
    let is_whole = |row: &TableRow| {
        [Column::Period, Column::Wcet]
            .iter()
            .all(|&column| layout.column(column).and_then(|at| row.value(at)).is_some())
    };
    let is_set_off = |last: usize| row.number - above[last].number > above.len() - last;
    !is_whole(row) && above.iter().rposition(is_whole).is_some_and(is_set_off)
}

fn is_summary(row: &TableRow, layout: &Layout) -> bool {
    const ABROAD: &str = "somme gesamt suma totale somma soma";
    let label = row.cells.iter().map(|cell| cell.trim()).find(|cell| !cell.is_empty()).unwrap_or_default();
    // Our own CSV has an alpha in every row, and marks no name as one of these.
    let is_foreign = layout.find(ALPHA).is_none();
    name_cell::is_summary(label)
        || (is_foreign && is_among(label.to_lowercase().trim_end_matches(':'), ABROAD))
}
