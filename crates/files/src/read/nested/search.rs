//! Finds the lists and maps that hold tasks, and what the file says around them.

use std::collections::BTreeSet;
use std::ptr;

use super::super::table::{Heading, Meaning, Setting, Unit, unmodelled};
use super::super::{listed, quoted, shortened};
use super::node::Node;
use super::shape::{Shape, is_tasks_key};

/// Each setting gives at most one warning, but a file may repeat it.
const MOST_WARNINGS: usize = 32;

pub struct Found<'a> {
    pub shape: Shape<'a>,
    pub is_named: bool,
    /// From the tasks up to the root, each with the key or the number that it stands under.
    path: Vec<(String, &'a Node)>,
}

/// Whatever looks like tasks in `node`, which stands under `key`.
pub fn search<'a>(key: &str, node: &'a Node) -> Vec<Found<'a>> {
    let own = Shape::of(key, node).map(|shape| Found { is_named: shape.is_named(), shape, path: Vec::new() });
    let is_named = own.as_ref().is_some_and(|own| own.is_named);
    let taken = addresses(own.iter().filter(|_| is_named).flat_map(|own| own.shape.nodes()));
    let items = node
        .items()
        .iter()
        .filter(|_| !is_named)
        .zip(1..)
        .map(|(item, number): (_, usize)| (number.to_string(), item));
    let is_pattern = |key: &str| Heading::new(key).meaning == Meaning::Shared(Setting::Pattern);
    let members = node.members().iter().filter(|(key, value)| !value.is_scalar() && !is_pattern(key));
    let children = items.chain(members.map(|(key, value)| (key.clone(), value)));
    let children =
        children.filter(|(_, child)| !child.is_scalar() && !taken.contains(&ptr::from_ref(*child)));
    let mut found: Vec<Found> = children.flat_map(|(key, child)| search(&key, child)).collect();
    // With keys that we do not know, either this holds the tasks or something inside it does.
    let is_surer =
        (is_tasks_key(key) || node.members().is_empty()) && !found.iter().any(|inner| inner.is_named);
    match own {
        Some(own) if is_named => found.insert(0, own),
        Some(own) if is_surer || found.is_empty() => found = vec![own],
        _ => {}
    }
    found.iter_mut().for_each(|found| found.path.push((shortened(key), node)));
    found
}

fn addresses<'a>(nodes: impl Iterator<Item = &'a Node>) -> BTreeSet<*const Node> {
    nodes.map(ptr::from_ref).collect()
}

/// What stands beside the tasks.
#[derive(Default)]
pub struct Surroundings {
    pub settings: Vec<(Setting, String)>,
    pub warnings: Vec<String>,
}

impl<'a> Found<'a> {
    /// A file that is one task.
    pub fn single(task: &'a Node) -> Self {
        Self { shape: Shape::Records(vec![(None, task)]), is_named: true, path: Vec::new() }
    }

    pub fn label(&self) -> String {
        let keys: Vec<&str> = self.path.iter().rev().skip(1).map(|(key, _)| key.as_str()).collect();
        if keys.is_empty() { "The top level".into() } else { keys.join(" › ") }
    }

    /// Of two values for one setting, the one nearer to the tasks holds.
    pub fn surroundings(&self) -> Surroundings {
        let taken = addresses(self.path.iter().map(|&(_, node)| node).chain(self.shape.nodes()));
        let (mut all, mut unused) = (Surroundings::default(), Vec::new());
        for (_, level) in &self.path {
            let nearer: BTreeSet<Setting> = all.settings.iter().map(|&(setting, _)| setting).collect();
            for (key, value) in
                level.members().iter().filter(|(_, value)| !taken.contains(&ptr::from_ref(value)))
            {
                if key.eq_ignore_ascii_case("version") || all.take(key, value, &nearer) {
                    continue;
                }
                // A group of settings, such as `config` or `scheduler: {type: RM}`.
                let left = value.members().iter().filter(|(part, value)| {
                    !all.take(part, value, &nearer) && !all.take(&format!("{key} {part}"), value, &nearer)
                });
                if left.count() > 0 || value.members().is_empty() {
                    unused.push(quoted(key));
                }
            }
        }
        all.warnings.truncate(MOST_WARNINGS);
        all.warnings
            .extend((!unused.is_empty()).then(|| format!("These keys are not used: {}.", listed(unused))));
        all
    }
}

impl Surroundings {
    /// Whether the member is dealt with.
    fn take(&mut self, key: &str, value: &Node, nearer: &BTreeSet<Setting>) -> bool {
        let Heading { meaning, unit, .. } = Heading::new(key);
        let text = value.cell();
        if text.is_empty() {
            return true;
        }
        let Meaning::Shared(setting) = meaning else {
            return unmodelled::setting(key, &text).map(|warning| self.warnings.push(warning)).is_some();
        };
        let text = match setting {
            _ if nearer.contains(&setting) => return false,
            Setting::Pattern => value.json(),
            Setting::Alpha => format!("{text} {}", unit.map_or("", Unit::label)),
            Setting::Unit if Unit::in_cell(&text).is_none() => return false,
            _ if !value.is_scalar() => return false,
            _ => text,
        };
        self.settings.push((setting, text));
        true
    }
}
