//! The ways in which a list or a map can hold tasks.

use std::collections::BTreeSet;

use super::super::is_among;
use super::super::table::{Heading, MAX_COLUMNS, Meaning};
use super::node::{Member, Node};

pub enum Shape<'a> {
    /// A map for each task, with the key that it stands under: `pump: {period: 8, wcet: 2}`.
    Records(Vec<(Option<&'a str>, &'a Node)>),
    /// A list for each task: `pump: [8, 2]`.
    Rows(Vec<(Option<&'a str>, &'a Node)>),
    /// A list or a map for each column: `periods: [8, 16]`.
    Columns(Vec<&'a Member>),
}

pub fn is_tasks_key(key: &str) -> bool {
    let key = key.to_lowercase().replace(['_', '-', ' '], "");
    is_among(&key, "tasks taskset tasklist threads tâches taches aufgaben tareas compiti tarefas")
}

impl<'a> Shape<'a> {
    /// `key` is the one that `node` stands under.
    pub fn of(key: &str, node: &'a Node) -> Option<Self> {
        let is_flat = |node: &Node| !node.is_scalar() && node.children().all(Node::is_scalar);
        let columns: Vec<&Member> = node.members().iter().filter(|(_, value)| is_flat(value)).collect();
        let is_row = |node: &Node| node.items().iter().filter(|item| item.is_number()).count() > 1;
        // Tasks may be called C, P and T too.
        let are_tasks =
            columns.iter().any(|(_, value)| Heading::suffice(value.members().iter().map(|(key, _)| key)));
        if !are_tasks && Heading::suffice(columns.iter().map(|(key, _)| key)) {
            let is_column = |(key, _): &&Member| Heading::new(key).meaning != Meaning::Unknown;
            return Some(Self::Columns(columns.into_iter().filter(is_column).collect()));
        }
        if holds_tasks_key(node) {
            return None;
        }
        let items: Vec<_> = node.items().iter().map(unwrapped).collect();
        // In a list or under "tasks" all are tasks, and one that is not gets an error. Other maps hold more.
        let holds_only_tasks = is_tasks_key(key);
        let entries = |is_task: &dyn Fn(&Node) -> bool| {
            let members = node.members().iter().filter(|(key, value)| {
                !is_among(key, "default defaults")
                    && (is_task(value) || (holds_only_tasks && value.text().is_none()))
            });
            let members: Vec<_> = members.map(|(key, value)| (Some(key.as_str()), value)).collect();
            [items.clone(), members]
                .into_iter()
                .find(|entries| entries.iter().any(|(_, value)| is_task(value)))
        };
        entries(&is_record).map(Self::Records).or_else(|| entries(&is_row).map(Self::Rows))
    }

    /// The values that make up the tasks.
    pub fn nodes(&self) -> Vec<&'a Node> {
        match self {
            Self::Records(entries) | Self::Rows(entries) => entries.iter().map(|&(_, node)| node).collect(),
            Self::Columns(columns) => columns.iter().map(|(_, node)| node).collect(),
        }
    }

    /// Whether the file names the period and the WCET.
    pub fn is_named(&self) -> bool {
        match self {
            Self::Records(entries) => entries.iter().any(|(_, node)| suffices(&fields(node))),
            Self::Rows(entries) => {
                Heading::suffice(&entries[0].1.items().iter().map(Node::cell).collect::<Vec<_>>())
            }
            Self::Columns(_) => true,
        }
    }
}

/// The name and the value of `- pump: {period: 8}`.
fn unwrapped(item: &Node) -> (Option<&str>, &Node) {
    match item.members() {
        [(name, value)] if !value.is_scalar() && !is_tasks_key(name) && Shape::of(name, value).is_none() => {
            (Some(name), value)
        }
        // The same with too little indentation.
        [(name, Node::Null), ..] if Heading::new(name).meaning == Meaning::Unknown => (Some(name), item),
        _ => (None, item),
    }
}

fn holds_tasks_key(node: &Node) -> bool {
    node.members().iter().any(|(key, value)| is_tasks_key(key) && !value.is_scalar())
}

fn is_record(node: &Node) -> bool {
    let is_time = |(key, value): &Member| value.is_scalar() && Heading::new(key).is_time();
    let numbers = node.members().iter().filter(|(_, value)| value.is_number()).count();
    // A map of whole tasks is no task itself.
    let has_one_task = || {
        let fields = fields(node);
        let keys: BTreeSet<&String> = fields.iter().map(|(key, _)| key).collect();
        keys.len() == fields.len() && suffices(&fields)
    };
    !holds_tasks_key(node) && (numbers > 1 || node.members().iter().any(is_time) || has_one_task())
}

fn suffices(fields: &[(String, String)]) -> bool {
    Heading::suffice(fields.iter().map(|(key, _)| key))
}

/// A task's keys and values. Its times may stand one level down, as in `timing: {period: 8}`.
pub fn fields(task: &Node) -> Vec<(String, String)> {
    let mut fields = Vec::new();
    for (key, value) in task.members().iter().filter(|(_, value)| !matches!(value, Node::Null)) {
        let inner = value.members().iter();
        let is_lifted = |(key, _): &Member| Heading::new(key).is_time() && task.get(key).is_none();
        if let Some(number) = value.get("value") {
            let unit = value.get("unit").or(value.get("units")).map(Node::cell).unwrap_or_default();
            fields.push((key.clone(), format!("{} {unit}", number.cell())));
        } else if !value.members().is_empty() && Heading::new(key).is_time() {
            fields.extend(inner.map(|(part, value)| (format!("{key} {part}"), value.cell())));
        } else if value.members().iter().take(MAX_COLUMNS).any(is_lifted) {
            fields.extend(inner.map(|(key, value)| (key.clone(), value.cell())));
        } else {
            fields.push((key.clone(), value.cell()));
        }
        if fields.len() > MAX_COLUMNS {
            break;
        }
    }
    fields
}
