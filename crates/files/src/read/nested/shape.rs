//! The ways in which a list or a map can hold tasks.

use std::collections::BTreeSet;

use super::node::{Member, Node};
use crate::read::table::MAX_COLUMNS;
use crate::read::words::{Heading, Meaning};
use crate::read::{is_among, packed};

pub enum Shape<'a> {
    /// A map for each task: `pump: {period: 8, wcet: 2}`.
    Records(Vec<Entry<'a>>),
    /// A list for each task: `pump: [8, 2]`.
    Rows(Vec<Entry<'a>>),
    /// A list or a map for each column: `periods: [8, 16]`.
    Columns(Vec<&'a Member>),
}

/// One task in a list or a map of tasks.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The key that it stands under, if any.
    pub name: Option<&'a str>,
    pub node: &'a Node,
}

pub fn is_tasks_key(key: &str) -> bool {
    let key = packed(key);
    is_among(&key, "tasks taskset tasklist threads tâches taches aufgaben tareas compiti tarefas")
}

impl<'a> Shape<'a> {
    /// How `node`, which stands under `key`, holds tasks. If there is a shape, it is not empty.
    pub fn of(key: &str, node: &'a Node) -> Option<Self> {
        if let Some(columns) = columns(node) {
            return Some(Self::Columns(columns));
        }
        if holds_tasks_key(node) {
            return None;
        }
        let items: Vec<Entry> = node.items().iter().map(list_entry).collect();
        // All the items of a list are meant as tasks if one is. Those that are not will get an error.
        if items.iter().any(|entry| is_record(entry.node)) {
            return Some(Self::Records(items));
        }
        if items.iter().any(|entry| is_row(entry.node)) {
            return Some(Self::Rows(items));
        }
        if let Some(entries) = map_entries(key, node, is_record) {
            return Some(Self::Records(entries));
        }
        map_entries(key, node, is_row).map(Self::Rows)
    }

    /// The values that make up the tasks.
    pub fn nodes(&self) -> Vec<&'a Node> {
        match self {
            Self::Records(entries) | Self::Rows(entries) => entries.iter().map(|entry| entry.node).collect(),
            Self::Columns(columns) => columns.iter().map(|(_, node)| node).collect(),
        }
    }

    /// Whether the file names the period and the WCET.
    pub fn is_named(&self) -> bool {
        match self {
            Self::Records(entries) => entries.iter().any(|entry| fields_suffice(&record_fields(entry.node))),
            Self::Rows(entries) => {
                let first_row: Vec<String> = entries[0].node.items().iter().map(Node::cell).collect();
                Heading::suffice(&first_row)
            }
            Self::Columns(_) => true,
        }
    }
}

/// The members of `node` that are columns, if those of the period and the WCET are among them.
fn columns(node: &Node) -> Option<Vec<&Member>> {
    let is_flat = |value: &Node| !value.is_scalar() && value.children().all(Node::is_scalar);
    let mut columns: Vec<&Member> = node.members().iter().filter(|(_, value)| is_flat(value)).collect();
    // Tasks may be called C, P and T too.
    let are_tasks = columns.iter().any(|(_, value)| Heading::suffice(value.keys()));
    if are_tasks || !Heading::suffice(columns.iter().map(|(key, _)| key)) {
        return None;
    }
    columns.retain(|(key, _)| Heading::new(key).meaning != Meaning::Unknown);
    Some(columns)
}

/// An item of a list may wrap its task in a name, as in `- pump: {period: 8}`.
fn list_entry(item: &Node) -> Entry<'_> {
    match item.members() {
        [(name, value)] if !value.is_scalar() && !is_tasks_key(name) && Shape::of(name, value).is_none() => {
            Entry { name: Some(name), node: value }
        }
        // With too little indentation in YAML, the name becomes a first key with no value.
        [(name, Node::Null), ..] if Heading::new(name).meaning == Meaning::Unknown => {
            Entry { name: Some(name), node: item }
        }
        _ => Entry { name: None, node: item },
    }
}

/// The members of the map `node` that are meant as tasks, if at least one is a task.
fn map_entries<'a>(key: &str, node: &'a Node, is_task: fn(&Node) -> bool) -> Option<Vec<Entry<'a>>> {
    // Under a key such as "tasks", only a text or a number is not meant as a task. Other maps hold more.
    let holds_only_tasks = is_tasks_key(key);
    let mut entries = Vec::new();
    for (name, value) in node.members() {
        if is_among(name, "default defaults") {
            continue;
        }
        if is_task(value) || (holds_only_tasks && value.text().is_none()) {
            entries.push(Entry { name: Some(name), node: value });
        }
    }
    entries.iter().any(|entry| is_task(entry.node)).then_some(entries)
}

fn holds_tasks_key(node: &Node) -> bool {
    node.members().iter().any(|(key, value)| is_tasks_key(key) && !value.is_scalar())
}

fn is_row(node: &Node) -> bool {
    node.items().iter().filter(|item| item.is_number()).count() > 1
}

fn is_record(node: &Node) -> bool {
    if holds_tasks_key(node) {
        return false;
    }
    let numbers = node.members().iter().filter(|(_, value)| value.is_number()).count();
    let is_time = |(key, value): &Member| value.is_scalar() && Heading::new(key).is_basic_time();
    numbers > 1 || node.members().iter().any(is_time) || has_times_of_one_task(node)
}

/// Whether the times one level down make one task. In a map of several tasks their keys repeat.
fn has_times_of_one_task(node: &Node) -> bool {
    let fields = record_fields(node);
    let keys: BTreeSet<&String> = fields.iter().map(|(key, _)| key).collect();
    keys.len() == fields.len() && fields_suffice(&fields)
}

/// The task's keys with their values as cells. What stands one level down is brought up where it gives a time.
pub fn record_fields(task: &Node) -> Vec<(String, String)> {
    let mut fields = Vec::new();
    for (key, value) in task.members() {
        if matches!(value, Node::Null) {
            continue;
        }
        if let Some(number) = value.get("value") {
            // As in `period: {value: 8, unit: ms}`.
            let unit = value.get("unit").or(value.get("units")).map(Node::cell).unwrap_or_default();
            fields.push((key.clone(), format!("{} {unit}", number.cell())));
        } else if !value.members().is_empty() && Heading::new(key).is_basic_time() {
            // As in `execution: {min: 1, max: 2}`.
            for (part, inner) in value.members() {
                fields.push((format!("{key} {part}"), inner.cell()));
            }
        } else if adds_times(value, task) {
            // As in `timing: {period: 8}`.
            for (inner_key, inner) in value.members() {
                fields.push((inner_key.clone(), inner.cell()));
            }
        } else {
            fields.push((key.clone(), value.cell()));
        }
        // The table will refuse this many, so the rest is not needed.
        if fields.len() > MAX_COLUMNS {
            break;
        }
    }
    fields
}

/// Whether `group` has a key for T, C or D that `task` does not have itself.
fn adds_times(group: &Node, task: &Node) -> bool {
    group.keys().take(MAX_COLUMNS).any(|key| Heading::new(key).is_basic_time() && task.get(key).is_none())
}

/// Whether the keys name all that a task needs.
fn fields_suffice(fields: &[(String, String)]) -> bool {
    Heading::suffice(fields.iter().map(|(key, _)| key))
}
