//! The notes and totals that people type among the rows of their tasks.

use super::contents::TableRow;
use super::layout::Layout;
use crate::name_cell;
use crate::read::is_among;
use crate::read::words::{Column, Meaning, starts_with_number};

const TOTALS_IN_OTHER_LANGUAGES: &str = "somme gesamt suma totale somma soma";

/// Removes the rows that are not tasks, and returns them.
pub fn take_out(rows: &mut Vec<TableRow>, layout: &Layout) -> Vec<TableRow> {
    let is_task = |index: usize| {
        let row = &rows[index];
        !is_note(row, layout) && !is_summary(row, layout) && !is_result(row, &rows[..index], layout)
    };
    // Totals stand only at the end: a task called "Sum" is a task if others follow it.
    let end_of_tasks = (0..rows.len()).rfind(|&index| is_task(index)).map_or(0, |last| last + 1);
    let totals = rows.split_off(end_of_tasks);
    let mut taken: Vec<TableRow> = rows.extract_if(.., |row| is_note(row, layout)).collect();
    taken.extend(totals);
    taken
}

/// A row with no times that is a comment, or has only one cell.
fn is_note(row: &TableRow, layout: &Layout) -> bool {
    let has_times = layout.time_columns().iter().any(|&column| starts_with_number(row.cell(column)));
    let mut texts = row.texts();
    let first = texts.next().unwrap_or_default();
    let is_comment = first.starts_with('#') || first.starts_with("//");
    !has_times && (is_comment || texts.next().is_none())
}

/// A row with a label such as "Total".
fn is_summary(row: &TableRow, layout: &Layout) -> bool {
    let label = row.texts().next().unwrap_or_default();
    if name_cell::is_summary(label) {
        return true;
    }
    // Our own CSV, which has a column for α, does not escape these words as names. There they are tasks.
    let is_ours = layout.find(Meaning::ALPHA).is_some();
    !is_ours && is_among(label.to_lowercase().trim_end_matches(':'), TOTALS_IN_OTHER_LANGUAGES)
}

/// A row such as "U, 0.75": too little for a task, and set off from the tasks by a blank row.
fn is_result(row: &TableRow, above: &[TableRow], layout: &Layout) -> bool {
    if is_complete(row, layout) {
        return false;
    }
    let Some(last_task) = above.iter().rposition(|row| is_complete(row, layout)) else { return false };
    // The file's blank rows are not in the table.
    let distance_in_file = row.number - above[last_task].number;
    let distance_in_table = above.len() - last_task;
    distance_in_file > distance_in_table
}

/// Whether the row has all that a task needs.
fn is_complete(row: &TableRow, layout: &Layout) -> bool {
    Column::required().all(|column| layout.index_of(column).is_some_and(|index| row.has_value(index)))
}
