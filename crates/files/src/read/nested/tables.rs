//! From each shape to the cells of a table.

use std::collections::BTreeSet;

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Error, bail};

use super::node::{Member, Node};
use super::shape::{Entry, record_fields};
use crate::read::grid::Grid;
use crate::read::table::{MAX_COLUMNS, Notation, Record, Table, TableRow, too_many_columns};
use crate::read::tuples::Legend;
use crate::read::words::{Heading, Meaning};
use crate::read::{numbered_lines, quoted};

pub fn from_records(entries: &[Entry]) -> Result<Table, Error> {
    Table::from_records(entries.iter().enumerate().map(|(index, entry)| record_of_entry(entry, index)))
}

fn record_of_entry(entry: &Entry, index: usize) -> Result<Record, Error> {
    let place = match entry.name {
        Some(name) => format!("Task {}", quoted(name)),
        None => format!("Task {}", index + 1),
    };
    if !matches!(entry.node, Node::Map(_)) {
        let found = quoted(&entry.node.json());
        bail!("{place} must have keys such as period and wcet, but is {found}.");
    }
    let mut fields = record_fields(entry.node);
    if let Some(name) = entry.name
        && !fields.iter().any(|(key, _)| Heading::new(key).is("name"))
    {
        fields.insert(0, ("name".into(), name.into()));
    }
    Ok(Record { place, fields })
}

/// Lists are matched by position, and maps by key.
pub fn from_columns(columns: &[&Member]) -> Result<Table, Error> {
    check_same_tasks(columns)?;
    if columns.len() > MAX_COLUMNS {
        return Err(too_many_columns("The file"));
    }
    let (_, first_column) = columns[0];
    let task_count = first_column.children().count();
    if task_count > MAX_TASKS {
        return Err(Error::too_many_tasks());
    }
    let has_name_column = columns.iter().any(|(key, _)| Heading::new(key).meaning == Meaning::NAME);
    let record = |index: usize| {
        let task_key = first_column.members().get(index).map(|(key, _)| key.as_str());
        let mut record = Record::new(format!("Task {}", index + 1));
        record.add("name", task_key.filter(|_| !has_name_column));
        for (heading, column) in columns {
            record.add(heading, Some(cell(column, task_key, index)));
        }
        Ok(record)
    };
    Table::from_records((0..task_count).map(record))
}

fn check_same_tasks(columns: &[&Member]) -> Result<(), Error> {
    let (first_heading, first_column) = columns[0];
    let first_length = first_column.children().count();
    let first_keys: BTreeSet<&String> = first_column.keys().collect();
    for (heading, column) in columns {
        let length = column.children().count();
        let keys: BTreeSet<&String> = column.keys().collect();
        if length != first_length || keys != first_keys {
            bail!(
                "{} and {} do not list the same tasks: they have {first_length} and {length} values.",
                quoted(first_heading),
                quoted(heading)
            );
        }
    }
    Ok(())
}

/// A task's value in a column: by its key if the columns are maps, and else by its index.
fn cell(column: &Node, task_key: Option<&str>, index: usize) -> String {
    let value = match task_key {
        Some(task_key) => column.members().iter().find(|(key, _)| key == task_key).map(|(_, value)| value),
        None => column.items().get(index),
    };
    value.map(Node::cell).unwrap_or_default()
}

/// Gives a grid, since without a legend the header has yet to be found among the rows.
pub fn from_rows(entries: &[Entry], legend: Option<Legend>) -> Result<Grid, Error> {
    let mut grid = Grid::new(Notation::Typed);
    if let Some(Legend { mut headings, warning }) = legend {
        grid.legend = Some(warning);
        if entries[0].name.is_some() {
            headings.insert(0, "task".to_owned());
        }
        grid.push(TableRow::new(0, headings))?;
    }
    for (number, entry) in (1..).zip(entries) {
        if entry.node.items().is_empty() {
            let found = quoted(&entry.node.json());
            bail!("Row {number} must be a list like the others, but is {found}.");
        }
        let mut cells: Vec<String> = entry.node.items().iter().map(Node::cell).collect();
        if let Some(name) = entry.name {
            cells.insert(0, name.to_owned());
        }
        grid.push(TableRow::new(number, cells))?;
    }
    Ok(grid)
}

/// The legend that `text` gives for rows like `row`, in a line such as `# name, period, wcet`.
/// Lines that contradict each other give none.
pub fn find_legend(row: &Node, text: &str) -> Option<Legend> {
    let width = row.items().len();
    let mut listings =
        numbered_lines(text).filter_map(|(number, line)| Some((number, headings_in(line, width)?)));
    let Some((line_number, headings)) = listings.next() else {
        // A tuple of three numbers is taken as the paper's (T, C, D).
        let is_triple = matches!(row, Node::Tuple(_)) && width == 3;
        return (is_triple && row.items().iter().all(Node::is_number)).then(Legend::usual);
    };
    let meanings = Heading::meanings(&headings);
    if listings.any(|(_, other)| Heading::meanings(&other) != meanings) {
        return None;
    }
    let warning =
        format!("Each task is read as {}, as line {line_number} has it.", quoted(&headings.join(", ")));
    Some(Legend { headings, warning })
}

/// The list of words at the end of `line`, if it has `width` of them and names all that a task needs.
fn headings_in(line: &str, width: usize) -> Option<Vec<String>> {
    let (_, after_opening) = line.trim_end_matches(':').rsplit_once(['#', '/', ':', '(', '['])?;
    let listing = after_opening.split([')', ']']).next()?;
    let words: Vec<String> = listing.split(',').map(|word| word.trim().into()).collect();
    (words.len() == width && Heading::suffice(&words)).then_some(words)
}
