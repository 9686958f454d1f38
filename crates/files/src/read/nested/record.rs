//! The keys and values of a task that is a map.

use super::node::Node;
use crate::read::table::MAX_COLUMNS;
use crate::read::words::Heading;

/// The task's keys with their values as cells. What stands one level down is brought up where it gives a time.
pub fn fields(task: &Node) -> Vec<(String, String)> {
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
pub fn suffice(fields: &[(String, String)]) -> bool {
    Heading::suffice(fields.iter().map(|(key, _)| key))
}
