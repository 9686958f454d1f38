//! From a table to a document.

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{
    Decimal, Document, Error, Field, IfAbsent, Problem, Scale, Task, ValueKind, bail, default_name,
};

use super::contents::{Table, TableRow};
use super::doubt::sure_layout;
use super::layout::Layout;
use super::times::Times;
use super::{doubt, notes, pattern, plausible, scheduler, unmodelled};
use crate::name_cell;
use crate::read::words::{Column, Meaning, Setting, Unit};
use crate::read::{Choices, Import, Stop, list_warning, quoted};

const MAX_ZERO_WARNINGS: usize = 3;

impl Table {
    pub fn import(&self, choices: &Choices) -> Result<Import, Stop> {
        let layout = sure_layout(self, choices)?;
        if self.rows.len() > MAX_TASKS {
            return Err(Error::too_many_tasks().into());
        }
        let mut warnings = Vec::new();
        let mut guesses = Vec::new();
        let times = Times::new(self, &layout, choices, &mut guesses, &mut warnings)?;

        let tasks = read_tasks(self, &layout, &times)?;
        let alpha = read_alpha(self, &layout, &times)?;
        let mut document = Document::new(alpha, tasks);
        document.unit = times.unit().and_then(Unit::in_document);
        if let Some(text) = layout.setting_values(self, Setting::Pattern).first() {
            document.pattern = pattern::read(text)?;
        }

        let scale = Scale::fitting(document.times());
        warnings.extend(check_time_cells(self, &layout, &times, scale)?);
        warnings.extend(unmodelled::features(self, &layout));
        guesses.extend(doubt::column_guesses(self, &layout, choices));
        // The releases, and an α from beside the tasks, stand in no cell of their own.
        check_ticks(&document)?;

        warnings.extend(plausible::check(self, &layout, &document.tasks, choices)?);
        let mut import = Import::of(document).warn(warnings);
        import.add_guesses(guesses);
        scheduler::read(self, &layout, choices, &mut import)?;
        Ok(import)
    }

    /// Like [`Self::import`], for a table that people typed: notes and totals may stand among its rows.
    pub fn import_skipping_notes(mut self, choices: &Choices) -> Result<Import, Stop> {
        let layout = sure_layout(&self, choices)?;
        let skipped = notes::take_out(&mut self.rows, &layout);
        let mut warnings =
            Vec::from_iter(list_warning("Skipped as notes or totals", skipped.iter().map(cited)));
        warnings.extend(blank_cell_warning(&self, &layout, Column::DEADLINE, "the period"));
        warnings.extend(blank_cell_warning(&self, &layout, Column::Preempts, "1"));
        Ok(self.import(choices)?.warn(warnings))
    }
}

/// A row within a sentence: `row 4 “U 0.25”`.
fn cited(row: &TableRow) -> String {
    format!("{} {}", row.place.to_lowercase(), quoted(&row.cells.join(" ")))
}

fn blank_cell_warning(table: &Table, layout: &Layout, column: Column, default: &str) -> Option<String> {
    let index = layout.index_of(column)?;
    let row = table.rows.iter().find(|row| !row.has_value(index))?;
    Some(format!("{} leaves “{}” blank. Where it is blank, it is {default}.", row.place, column.label()))
}

/// The α from a column, or else from beside the tasks, or else 0.
fn read_alpha(table: &Table, layout: &Layout, times: &Times) -> Result<Decimal, Error> {
    if let Some(column) = layout.find(Meaning::ALPHA)
        && let Some(alpha) = alpha_in_column(table, column, times)?
    {
        return Ok(alpha);
    }
    match layout.setting_values(table, Setting::Alpha)[..] {
        [] => Ok(Decimal::ZERO),
        [text] => times
            .read_setting(text)
            .map_err(|problem| problem.of(format_args!("The delay alpha, {},", quoted(text)))),
        _ => Err(Error::new("The file gives alpha more than one value: keep one.")),
    }
}

/// The value on which all rows agree, or `None` if the column is blank.
fn alpha_in_column(table: &Table, column: usize, times: &Times) -> Result<Option<Decimal>, Error> {
    let mut rows = table.rows_with_value(column);
    let Some(first) = rows.next() else { return Ok(None) };
    let alpha = times.read(first, column)?;
    for row in rows {
        if times.read(row, column)? != alpha {
            bail!(
                "{} differs from the alpha above it. \
                 For a delay that differs by task, call the column “delay”.",
                table.subject(row, column)
            );
        }
    }
    Ok(Some(alpha))
}

/// Refuses a cell with too many ticks. A 0 where none is allowed only gives a warning, since the user can mend
/// it on the page.
fn check_time_cells(
    table: &Table,
    layout: &Layout,
    times: &Times,
    scale: Scale,
) -> Result<Vec<String>, Error> {
    let mut warnings = Vec::new();
    for column in layout.time_columns() {
        let must_be_positive = match layout.meanings[column] {
            Meaning::Used(Column::Field(field)) => field.definition().kind == ValueKind::PositiveTime,
            _ => false,
        };
        for row in table.rows_with_value(column) {
            let time = times.read(row, column)?;
            let ticks = scale.ticks(time).map_err(|problem| problem.of(table.subject(row, column)))?;
            if ticks == 0 && must_be_positive && warnings.len() < MAX_ZERO_WARNINGS {
                let error = Problem::Zero.of(table.subject(row, column));
                warnings.push(format!("{error} There is no verdict until it is."));
            }
        }
    }
    Ok(warnings)
}

/// Refuses a document whose finest time pushes another past the limit.
pub fn check_ticks(document: &Document) -> Result<(), Error> {
    let scale = Scale::fitting(document.times());
    for time in document.times() {
        scale.ticks(time).map_err(|problem| problem.of(format_args!("The time {time}")))?;
    }
    Ok(())
}

/// Reads a task from each row. The priorities are left out, since they depend on the scheduler.
fn read_tasks(table: &Table, layout: &Layout, times: &Times) -> Result<Vec<Task>, Error> {
    let mut tasks = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let name = read_name(row, layout).unwrap_or_else(|| default_name(index));
        let mut task = Task::from_fields(name, |field| read_time(field, row, layout, times))?;
        if let Some(column) = layout.index_of(Column::Preempts)
            && row.has_value(column)
        {
            task.preempts = read_flag(table, row, column)?;
        }
        tasks.push(task);
    }
    Ok(tasks)
}

fn read_name(row: &TableRow, layout: &Layout) -> Option<String> {
    // The cell is not trimmed, since an escaped name keeps its spaces.
    let cell = row.cells.get(layout.index_of(Column::Name)?)?;
    name_cell::decode(cell)
}

/// The time that the row gives for `field`, if that is a time.
fn read_time(field: Field, row: &TableRow, layout: &Layout, times: &Times) -> Result<Option<Decimal>, Error> {
    let Some(column) = layout.index_of(Column::Field(field)) else { return Ok(None) };
    // A required cell is read even if it is blank, so that the error names it.
    let is_required = field.definition().if_absent == IfAbsent::Error;
    if field.is_time() && (is_required || row.has_value(column)) {
        times.read(row, column).map(Some)
    } else {
        Ok(None)
    }
}

fn read_flag(table: &Table, row: &TableRow, column: usize) -> Result<bool, Error> {
    match row.cell(column).to_lowercase().as_str() {
        "1" | "1.0" | "true" | "yes" | "y" | "wahr" | "ja" | "vrai" | "oui" | "verdadero" | "vero"
        | "verdadeiro" | "sí" | "sì" | "si" | "sim" | "✓" => Ok(true),
        "0" | "0.0" | "false" | "no" | "n" | "falsch" | "nein" | "faux" | "non" | "falso" | "não" | "✗" => {
            Ok(false)
        }
        formula if formula.starts_with(['=', '#']) => Err(table.cell_error(row, column, Problem::NotANumber)),
        _ => Err(Error::new(format!("{} must be 1 or 0, or yes or no.", table.subject(row, column)))),
    }
}
