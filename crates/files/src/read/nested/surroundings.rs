//! What a file says around its tasks.

use std::collections::BTreeSet;

use super::node::Node;
use super::search::{Candidate, NodeSet};
use crate::read::table::unmodelled;
use crate::read::words::{Heading, Meaning, Setting, Unit};
use crate::read::{list_warning, packed, quoted};

/// Each key gives at most one warning, but a file may repeat it.
const MAX_WARNINGS: usize = 32;

#[derive(Default)]
pub struct Surroundings {
    pub settings: Vec<(Setting, String)>,
    pub warnings: Vec<String>,
}

impl Surroundings {
    /// Goes outwards from the tasks. Of two values for one setting, the one nearer to the tasks holds.
    pub fn of(candidate: &Candidate) -> Self {
        let mut task_nodes = candidate.shape.nodes();
        task_nodes.extend(candidate.path.iter().map(|level| level.node));
        let task_nodes = NodeSet::of(task_nodes);

        let mut surroundings = Self::default();
        let mut unused_keys = Vec::new();
        for level in &candidate.path {
            let given_nearer = surroundings.settings.iter().map(|&(setting, _)| setting).collect();
            for (key, value) in level.node.members() {
                if task_nodes.contains(value) || key.eq_ignore_ascii_case("version") {
                    continue;
                }
                if !surroundings.take(key, value, &given_nearer) {
                    unused_keys.extend(surroundings.take_group(key, value, &given_nearer));
                }
            }
        }
        surroundings.warnings.truncate(MAX_WARNINGS);
        surroundings.warnings.extend(list_warning("These keys are not used", unused_keys));
        surroundings
    }

    /// Takes what it can from a group such as `config: {alpha: 1}` or `scheduler: {type: RM}`.
    /// Returns the keys that are left, quoted. If nothing is taken, that is the key of the group itself.
    fn take_group(&mut self, group_key: &str, group: &Node, given_nearer: &BTreeSet<Setting>) -> Vec<String> {
        let mut left = Vec::new();
        for (key, value) in group.members() {
            let is_taken = self.take(key, value, given_nearer)
                || self.take(&format!("{group_key} {key}"), value, given_nearer);
            if !is_taken {
                left.push(quoted(&format!("{group_key}.{key}")));
            }
        }
        if left.len() == group.members().len() { vec![quoted(group_key)] } else { left }
    }

    /// Turns a member into a setting or a warning. Returns whether it became one, or is empty.
    fn take(&mut self, key: &str, value: &Node, given_nearer: &BTreeSet<Setting>) -> bool {
        let text = value.cell();
        if text.is_empty() {
            return true;
        }
        if let Some(word) = preemption(key, &text) {
            self.settings.push((Setting::Policy, word));
            return true;
        }
        let heading = Heading::new(key);
        let Meaning::Shared(setting) = heading.meaning else {
            let Some(warning) = unmodelled::setting(key, &text) else { return false };
            self.warnings.push(warning);
            return true;
        };
        if given_nearer.contains(&setting) {
            return false;
        }
        let text = match setting {
            Setting::Pattern => value.json(),
            Setting::Alpha => format!("{text} {}", heading.unit.map_or("", Unit::label)),
            Setting::Unit if value.is_scalar() && Unit::in_cell(&text).is_some() => text,
            Setting::Priorities | Setting::Ties | Setting::Policy if value.is_scalar() => text,
            Setting::Unit | Setting::Priorities | Setting::Ties | Setting::Policy => return false,
        };
        self.settings.push((setting, text));
        true
    }
}

/// A member such as `preemptive: false` is one more word in the name of the policy.
fn preemption(key: &str, value: &str) -> Option<String> {
    let mut word = packed(key);
    for filler in ["allowed", "allow", "enabled", "enable"] {
        word = word.replace(filler, "");
    }
    let is_negative = match word.trim_start_matches("is") {
        "preemptive" | "preemption" | "preemptible" | "preemptable" | "preempt" => false,
        "nonpreemptive" | "nonpreemptible" | "np" | "cooperative" | "runtocompletion" => true,
        _ => return None,
    };
    let is_true = match value.to_lowercase().as_str() {
        "true" | "yes" | "on" | "1" | "full" => true,
        "false" | "no" | "off" | "0" | "none" => false,
        _ => return Some(format!("{key}: {value}")),
    };
    Some(if is_true == is_negative { "non-preemptive" } else { "preemptive" }.into())
}
