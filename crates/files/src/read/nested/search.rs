//! Finds the lists and maps that may hold tasks.

use std::collections::BTreeSet;
use std::{iter, ptr};

use super::node::Node;
use super::shape::{Entry, Shape, is_tasks_key};
use crate::read::shortened;
use crate::read::words::{Heading, Meaning, Setting};

/// A list or a map that looks like a task set.
pub struct Candidate<'a> {
    pub shape: Shape<'a>,
    /// Whether it names the period and the WCET.
    pub is_named: bool,
    /// The nodes that enclose the tasks, from the innermost up to the root.
    pub path: Vec<Level<'a>>,
}

pub struct Level<'a> {
    /// The key that the node stands under, or its number in a list.
    key: String,
    pub node: &'a Node,
}

impl<'a> Candidate<'a> {
    fn new(shape: Shape<'a>) -> Self {
        Self { is_named: shape.is_named(), shape, path: Vec::new() }
    }

    /// The keys that lead to it from the root: "easy › tasks".
    pub fn label(&self) -> String {
        let below_root = self.path.iter().rev().skip(1);
        let keys: Vec<&str> = below_root.map(|level| level.key.as_str()).collect();
        if keys.is_empty() { "The top level".into() } else { keys.join(" › ") }
    }
}

/// A set of nodes, told apart by their place in the tree, since their values may be equal.
#[derive(Default)]
pub struct NodeSet {
    addresses: BTreeSet<*const Node>,
}

impl NodeSet {
    pub fn of(nodes: Vec<&Node>) -> Self {
        Self { addresses: nodes.into_iter().map(ptr::from_ref).collect() }
    }

    pub fn contains(&self, node: &Node) -> bool {
        self.addresses.contains(&ptr::from_ref(node))
    }
}

pub fn find_candidates(root: &Node) -> Vec<Candidate<'_>> {
    let candidates = search("", root);
    if candidates.is_empty() && Heading::suffice(root.keys()) {
        // The whole file is one task.
        let shape = Shape::Records(vec![Entry { name: None, node: root }]);
        return vec![Candidate { shape, is_named: true, path: Vec::new() }];
    }
    candidates
}

/// Whatever looks like tasks in `node`, which stands under `key`.
fn search<'a>(key: &str, node: &'a Node) -> Vec<Candidate<'a>> {
    let mut candidates = match Shape::of(key, node).map(Candidate::new) {
        None => search_children(node),
        Some(own) if own.is_named => {
            let others = search_members(node, &NodeSet::of(own.shape.nodes()));
            iter::once(own).chain(others).collect()
        }
        // With keys that we do not know, either this node holds the tasks or something inside it does.
        Some(own) => {
            let inner = search_children(node);
            let is_list_of_tasks = is_tasks_key(key) || node.members().is_empty();
            let is_surer = is_list_of_tasks && !inner.iter().any(|candidate| candidate.is_named);
            if is_surer || inner.is_empty() { vec![own] } else { inner }
        }
    };
    for candidate in &mut candidates {
        candidate.path.push(Level { key: shortened(key), node });
    }
    candidates
}

fn search_children(node: &Node) -> Vec<Candidate<'_>> {
    let mut candidates = search_members(node, &NodeSet::default());
    for (index, item) in node.items().iter().enumerate() {
        if !item.is_scalar() {
            candidates.extend(search(&(index + 1).to_string(), item));
        }
    }
    candidates
}

fn search_members<'a>(node: &'a Node, skipped: &NodeSet) -> Vec<Candidate<'a>> {
    // Our own list of releases would pass for a list of tasks.
    let is_pattern = |key: &str| Heading::new(key).meaning == Meaning::Shared(Setting::Pattern);
    let mut candidates = Vec::new();
    for (key, value) in node.members() {
        if !value.is_scalar() && !is_pattern(key) && !skipped.contains(value) {
            candidates.extend(search(key, value));
        }
    }
    candidates
}
