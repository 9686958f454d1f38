//! Looks up the keys of a thread and of its phases.

use cpedf_core::model::Error;

use crate::read::nested::node::Node;
use crate::read::{is_among, quoted};

/// `runtime` is matched by "run", and is work like it.
const EVENTS: &str =
    "run timer sleep lock unlock wait signal broad sync suspend resume mem iorun yield barrier fork sem_";
const PROPERTIES: &str = "policy priority dl-runtime dl-period dl-deadline period exec deadline instance delay loop phases \
    cpus nodes_membind taskgroup util_min util_max resources";
/// What rt-app gives to a real-time thread that names no priority.
const DEFAULT_PRIORITY: &str = "10";
const DEFAULT_POLICY: &str = "SCHED_OTHER";
const DEFAULT_TIMER: &str = "unknown";

pub struct Thread<'a> {
    pub name: &'a str,
    pub node: &'a Node,
}

impl<'a> Thread<'a> {
    /// The thread's own map, and then those of its phases.
    pub fn sections(&self) -> Vec<&'a Node> {
        let phases = self.node.get("phases").into_iter().flat_map(Node::children);
        [self.node].into_iter().chain(phases).collect()
    }

    /// The maps whose events the thread goes through. A thread with no phases is its own only phase.
    pub fn phases(&self) -> Vec<&'a Node> {
        match self.node.get("phases") {
            Some(phases) => phases.children().collect(),
            None => vec![self.node],
        }
    }

    /// The policy and the priority of each phase. What a phase sets wins over the thread's, and holds until
    /// another phase sets it again.
    pub fn schedulings(&self, default_policy: Option<&Node>) -> Vec<Scheduling> {
        let mut now = Scheduling {
            policy: default_policy.map_or(DEFAULT_POLICY.into(), Node::cell),
            priority: DEFAULT_PRIORITY.into(),
        };
        now.change(self.node);
        let of_phase = |phase| {
            now.change(phase);
            now.clone()
        };
        self.phases().into_iter().map(of_phase).collect()
    }

    /// The `ref` of each timer of a phase.
    pub fn timers(phase: &Node) -> impl Iterator<Item = String> {
        let timers = phase.members().iter().filter(|(key, _)| event_kind(key) == "timer");
        timers.map(|(_, timer)| timer.get("ref").map_or(DEFAULT_TIMER.into(), Node::cell))
    }
}

#[derive(Clone, PartialEq)]
pub struct Scheduling {
    pub policy: String,
    pub priority: String,
}

impl Scheduling {
    fn change(&mut self, section: &Node) {
        if let Some(policy) = section.get("policy") {
            *self = Self { policy: policy.cell(), priority: DEFAULT_PRIORITY.into() };
        }
        if let Some(priority) = section.get("priority") {
            self.priority = priority.cell();
        }
    }
}

/// "run" from `run1` or `run_filter`: rt-app knows an event by how its key begins. Any other key comes back whole.
pub fn event_kind(key: &str) -> &str {
    EVENTS.split(' ').find(|event| key.starts_with(event)).unwrap_or(key)
}

pub fn is_known_key(key: &str) -> bool {
    is_among(event_kind(key), EVENTS) || is_among(key, PROPERTIES)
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
