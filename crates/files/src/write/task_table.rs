//! A task set as CSV.

use cpedf_core::model::{Document, Field, Pattern, Policy, Priorities, Task, Ties};

use super::csv_text::CsvText;
use super::text_or_blank;
use crate::name_cell;

/// One row for each task. What holds for all of them stands in every row, so that the file stays a plain table.
/// Only the releases, which can be long, stand in the first row alone.
pub fn csv(document: &Document) -> String {
    let columns = columns(document);
    let headings: Vec<&str> = columns.iter().map(|column| column.heading).collect();
    let mut table = CsvText::new(&headings);
    for row in 0..document.tasks.len() {
        let cells: Vec<String> = columns.iter().map(|column| text_or_blank(column.cells.get(row))).collect();
        table.push_row(&cells);
    }
    table.finish()
}

struct CsvColumn {
    heading: &'static str,
    cells: Vec<String>,
}

/// The columns of version 1 are always there. Later ones follow if the document needs them.
fn columns(document: &Document) -> Vec<CsvColumn> {
    let per_task = |heading, cell: &dyn Fn(&Task) -> String| CsvColumn {
        heading,
        cells: document.tasks.iter().map(cell).collect(),
    };
    let shared = |heading, cell: &str| per_task(heading, &|_| cell.to_owned());
    let of_field = |field: Field| per_task(field.key(), &|task| text_or_blank(field.get(task)));
    let first_fields = Field::all().filter(|field| field.definition().version == 1);
    let later_fields = Field::all().filter(|field| field.definition().version > 1);

    let mut columns = vec![per_task("name", &|task| name_cell::encode(&task.name))];
    columns.extend(first_fields.clone().filter(|field| !field.is_optional()).map(of_field));
    columns.push(per_task("preempts", &|task| u8::from(task.preempts).to_string()));
    columns.extend(first_fields.filter(|field| field.is_optional()).map(of_field));
    columns.push(shared("alpha", &document.alpha.to_string()));

    columns.extend(later_fields.filter(|&field| document.uses(field)).map(of_field));
    // With a priority column and no word on the order, a reader would have to guess it.
    if document.priorities != Priorities::Edf || document.uses(Field::Priority) {
        columns.push(shared("priorities", document.priorities.key()));
    }
    if document.ties != Ties::Table {
        columns.push(shared("ties", document.ties.key()));
    }
    if document.policy != Policy::Own {
        columns.push(shared("policy", document.policy.key()));
    }
    if let Some(unit) = document.unit {
        columns.push(shared("unit", unit.key()));
    }
    if document.pattern != Pattern::Periodic {
        let releases = serde_json::to_string(&document.pattern).unwrap_or_default();
        columns.push(CsvColumn { heading: "releases", cells: vec![releases] });
    }
    columns
}
