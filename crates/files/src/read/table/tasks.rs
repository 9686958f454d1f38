//! Reads a task from each row. The priorities are left out, since they depend on the scheduler.

use cpedf_core::model::{Decimal, Error, Field, IfAbsent, Problem, Task, default_name};

use super::contents::Table;
use super::layout::Layout;
use super::row::TableRow;
use super::times::Times;
use crate::name_cell;
use crate::read::words::Column;

pub fn read(table: &Table, layout: &Layout, times: &Times) -> Result<Vec<Task>, Error> {
    let mut tasks = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let name = name(row, layout).unwrap_or_else(|| default_name(index));
        let mut task = Task::from_fields(name, |field| time(field, row, layout, times))?;
        if let Some(column) = layout.index_of(Column::Preempts)
            && row.has_value(column)
        {
            task.preempts = flag(table, row, column)?;
        }
        tasks.push(task);
    }
    Ok(tasks)
}

fn name(row: &TableRow, layout: &Layout) -> Option<String> {
    // The cell is not trimmed, since an escaped name keeps its spaces.
    let cell = row.cells.get(layout.index_of(Column::Name)?)?;
    name_cell::decode(cell)
}

/// The time that the row gives for `field`, if that is a time.
fn time(field: Field, row: &TableRow, layout: &Layout, times: &Times) -> Result<Option<Decimal>, Error> {
    let Some(column) = layout.index_of(Column::Field(field)) else { return Ok(None) };
    // A required cell is read even if it is blank, so that the error names it.
    let is_required = field.definition().if_absent == IfAbsent::Error;
    if field.is_time() && (is_required || row.has_value(column)) {
        times.read(row, column).map(Some)
    } else {
        Ok(None)
    }
}

fn flag(table: &Table, row: &TableRow, column: usize) -> Result<bool, Error> {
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
