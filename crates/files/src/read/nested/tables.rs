//! From each shape to the cells of a table.

use std::collections::BTreeSet;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_TASKS;

use super::super::grid::Grid;
use super::super::quoted;
use super::super::table::{
    Column, Heading, MAX_COLUMNS, Meaning, Notation, Record, Table, TableRow, too_many_columns,
};
use super::node::{Member, Node};
use super::shape::fields;

pub fn records(entries: &[(Option<&str>, &Node)]) -> Result<Table, Error> {
    Table::from_records(entries.iter().zip(1..).map(|(&(name, node), number)| {
        let place = name.map_or_else(|| format!("Task {number}"), |name| format!("Task {}", quoted(name)));
        if !matches!(node, Node::Map(_)) {
            let found = quoted(&node.json());
            return Err(Error::new(format!(
                "{place} must have keys such as period and wcet, but is {found}."
            )));
        }
        let mut fields = fields(node);
        if let Some(name) = name.filter(|_| !fields.iter().any(|(key, _)| Heading::new(key).is("name"))) {
            fields.insert(0, ("name".into(), name.into()));
        }
        Ok(Record { place, fields })
    }))
}

/// Lists are matched by position, and maps by key.
pub fn columns(columns: &[&Member]) -> Result<Table, Error> {
    let (first_key, first) = columns[0];
    let count = first.children().count();
    let keys = |node: &Node| node.members().iter().map(|(key, _)| key.clone()).collect::<BTreeSet<_>>();
    if let Some((key, other)) =
        columns.iter().find(|(_, other)| other.children().count() != count || keys(other) != keys(first))
    {
        let (key, first_key, length) = (quoted(key), quoted(first_key), other.children().count());
        return Err(Error::new(format!(
            "{first_key} and {key} do not list the same tasks: they have {count} and {length} values."
        )));
    }
    if columns.len() > MAX_COLUMNS {
        return Err(too_many_columns("The file"));
    }
    if count > MAX_TASKS {
        return Err(Error::too_many_tasks());
    }
    let has_names = columns.iter().any(|(key, _)| Heading::new(key).meaning == Meaning::Used(Column::Name));
    Table::from_records((0..count).map(|index| {
        let name = first.members().get(index).map(|(name, _)| name);
        let cell = |column: &Node| {
            let by_name = column.members().iter().find(|(key, _)| Some(key) == name).map(|(_, value)| value);
            by_name.or(column.items().get(index)).map(Node::cell).unwrap_or_default()
        };
        let fields = columns.iter().map(|(key, column)| (key.clone(), cell(column)));
        let name = name.filter(|_| !has_names).map(|name| ("name".to_owned(), name.clone()));
        Ok(Record { place: format!("Task {}", index + 1), fields: name.into_iter().chain(fields).collect() })
    }))
}

pub fn rows(entries: &[(Option<&str>, &Node)], legend: Option<Vec<String>>) -> Result<Grid, Error> {
    let mut grid = Grid::new(Notation::Typed);
    if let Some(legend) = legend {
        grid.push(TableRow::new(
            0,
            entries[0].0.map(|_| "task".to_owned()).into_iter().chain(legend).collect(),
        ))?;
    }
    for (&(name, node), number) in entries.iter().zip(1..) {
        if node.items().is_empty() {
            let found = quoted(&node.json());
            return Err(Error::new(format!("Row {number} must be a list like the others, but is {found}.")));
        }
        let cells = name.map(String::from).into_iter().chain(node.items().iter().map(Node::cell));
        grid.push(TableRow::new(number, cells.collect()))?;
    }
    Ok(grid)
}
