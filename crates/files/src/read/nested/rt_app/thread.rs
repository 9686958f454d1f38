//! Looks up the keys of a thread and of its phases.

use cpedf_core::model::Error;

use crate::read::nested::node::Node;
use crate::read::quoted;

pub struct Thread<'a> {
    pub name: &'a str,
    pub node: &'a Node,
}

impl<'a> Thread<'a> {
    /// The thread's own map, and then those of its phases.
    pub fn sections(&self) -> Vec<&'a Node> {
        sections(self.node)
    }

    /// The maps whose events the thread goes through. A thread with no phases is its own only phase.
    pub fn phases(&self) -> Vec<&'a Node> {
        match self.node.get("phases") {
            Some(phases) => phases.children().collect(),
            None => vec![self.node],
        }
    }

    /// The thread's own value, or else that of its first phase that has one.
    pub fn property(&self, key: &str) -> Option<&'a Node> {
        self.sections().into_iter().find_map(|section| section.get(key))
    }
}

/// `node`, and the phases in it.
pub fn sections(node: &Node) -> Vec<&Node> {
    let mut sections = vec![node];
    if let Some(phases) = node.get("phases") {
        sections.extend(phases.children());
    }
    sections
}

/// "run" from `run1`. Repeated events are numbered, since a key may stand only once.
pub fn event_kind(key: &str) -> &str {
    key.trim_end_matches(|character: char| character.is_ascii_digit() || character == '_')
}

/// The whole number under `key`, if the map has that key.
pub fn number(map: &Node, key: &str) -> Result<Option<u64>, Error> {
    map.get(key).map(|value| whole_number(key, value)).transpose()
}

pub fn whole_number(key: &str, value: &Node) -> Result<u64, Error> {
    let text = value.cell();
    text.parse()
        .map_err(|_| Error::new(format!("{} must be a whole number, not {}.", quoted(key), quoted(&text))))
}
