//! The passed list: the states that the search has reached, except those whose zone another one subsumes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::busy_window::BusyWindow;
use super::difference_bound::DifferenceBound;
use super::state::{END, NOW, NamedJob, Occasion, State};
use crate::model::{Budget, OutOfWork, Search};

/// Memory is counted, like work, so that every machine gives up at the same point.
const MOST_BYTES: usize = 48_000_000;
/// What a node takes for good, and what its state takes besides the cells of its zone.
const NODE_BYTES: usize = 80;
const STATE_BYTES: usize = 200;
/// The work of comparing two zones cell by cell. Comparing two signatures is one unit.
const COMPARISON_WORK: u64 = 20;

/// An index into the list of nodes.
pub type NodeId = u32;

/// How a state was reached: as the `choice`th step from its parent, or as the `choice`th opening.
#[derive(Clone, Copy)]
pub struct Origin {
    pub parent: Option<NodeId>,
    pub choice: u32,
}

struct Node {
    origin: Origin,
    /// `None` once another state subsumes it. The node stays, since a path may lead through it.
    state: Option<Box<State>>,
}

/// States with the same jobs and occasion: only those can subsume one another. The two lists run in step.
#[derive(Default)]
struct Bucket {
    signatures: Vec<Signature>,
    ids: Vec<NodeId>,
}

/// A state's place in the queue. The greatest goes first, since its successors tend to subsume those of the others.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueueEntry {
    time_left: DifferenceBound,
    backlog: i64,
    id: Reverse<NodeId>,
}

/// In thousandths of a tick: the work on the stack, less what each task could do at its own rate until it may
/// release again.
fn backlog(state: &State, window: &BusyWindow) -> i64 {
    let mut work =
        if state.jobs.is_empty() { 0.0 } else { state.zone.bound(state.finish(0), NOW).value() as f64 };
    for (task, timing) in window.times.iter().enumerate() {
        let periods_ago = state.zone.bound_to_release(NOW, task).value() as f64 / timing.period as f64;
        work += periods_ago.max(-1.0) * timing.wcet as f64;
    }
    (1_000.0 * work) as i64
}

#[derive(Default)]
pub struct PassedList {
    nodes: Vec<Node>,
    buckets: FxHashMap<(Vec<NamedJob>, Occasion), Bucket>,
    unexplored: BinaryHeap<QueueEntry>,
    bytes: usize,
}

impl PassedList {
    pub fn add(
        &mut self,
        state: State,
        origin: Origin,
        window: &BusyWindow,
        budget: &mut Budget,
    ) -> Search<()> {
        let signature = Signature::of(&state, window);
        let bucket = self.buckets.entry((state.jobs.clone(), state.occasion)).or_default();
        if bucket.subsumes(&state, signature, &self.nodes, budget)? {
            return Ok(());
        }
        let dropped = bucket.drop_subsumed_by(&state, signature, &mut self.nodes, budget)?;
        let state_bytes = STATE_BYTES + size_of_val(state.zone.cells());
        self.bytes = self.bytes + NODE_BYTES + state_bytes - dropped * state_bytes;
        if self.bytes > MOST_BYTES || !state.zone.is_in_range() {
            return Err(OutOfWork);
        }
        let id = self.nodes.len() as NodeId;
        bucket.signatures.push(signature);
        bucket.ids.push(id);
        self.unexplored.push(QueueEntry {
            time_left: state.zone.bound(END, NOW),
            backlog: backlog(&state, window),
            id: Reverse(id),
        });
        // A copy has no spare room left over from the variables that the state has forgotten.
        self.nodes.push(Node { origin, state: Some(Box::new(state.clone())) });
        Ok(())
    }

    pub fn next_unexplored(&mut self) -> Option<(NodeId, &State)> {
        loop {
            let Reverse(id) = self.unexplored.pop()?.id;
            if let Some(state) = &self.nodes[id as usize].state {
                return Some((id, state));
            }
        }
    }

    /// The choices that lead to a state, from its opening on.
    pub fn path_to(&self, mut origin: Origin) -> Vec<u32> {
        let mut choices = vec![origin.choice];
        while let Some(parent) = origin.parent {
            origin = self.nodes[parent as usize].origin;
            choices.push(origin.choice);
        }
        choices.reverse();
        choices
    }
}

impl Bucket {
    /// It looks at the newest states first, which are the most like `state`.
    fn subsumes(
        &self,
        state: &State,
        signature: Signature,
        nodes: &[Node],
        budget: &mut Budget,
    ) -> Search<bool> {
        let mut unseen = self.signatures.len();
        while let Some(place) = self.signatures[..unseen].iter().rposition(|kept| kept.may_subsume(signature))
        {
            budget.spend((unseen - place) as u64 + COMPARISON_WORK)?;
            let kept = &nodes[self.ids[place] as usize].state;
            if kept.as_ref().is_some_and(|kept| kept.zone.subsumes(&state.zone)) {
                return Ok(true);
            }
            unseen = place;
        }
        budget.spend(unseen as u64)?;
        Ok(false)
    }

    /// Returns how many states it has dropped.
    fn drop_subsumed_by(
        &mut self,
        state: &State,
        signature: Signature,
        nodes: &mut [Node],
        budget: &mut Budget,
    ) -> Search<usize> {
        let count = self.signatures.len();
        budget.spend(count as u64)?;
        let mut unseen = count;
        while let Some(place) =
            self.signatures[..unseen].iter().rposition(|&kept| signature.may_subsume(kept))
        {
            budget.spend(COMPARISON_WORK)?;
            let kept = &mut nodes[self.ids[place] as usize].state;
            if kept.take_if(|kept| state.zone.subsumes(&kept.zone)).is_some() {
                self.signatures.swap_remove(place);
                self.ids.swap_remove(place);
            }
            unseen = place;
        }
        Ok(count - self.signatures.len())
    }
}

const LANES: usize = 16;
/// The bounds of the first tasks get a lane each, and those of the jobs get the rest.
const TASK_LANES: usize = 9;
/// A lane is a byte whose top bit is kept free.
const TOP_BITS: u128 = u128::from_ne_bytes([0x80; LANES]);
const HIGHEST: i64 = 0x7f;

/// A few bounds of a zone, rounded and packed into two words. It tells at a glance that most zones do not
/// subsume one another, which saves comparing them cell by cell.
#[derive(Clone, Copy)]
struct Signature(u128);

impl Signature {
    fn of(state: &State, window: &BusyWindow) -> Self {
        let zone = &state.zone;
        let longest = window.longest_deadline as i64;
        let end = lane(zone.bound(END, NOW), 0, 8 * longest);
        let tasks = window.times.iter().enumerate().take(TASK_LANES).map(|(task, timing)| {
            lane(zone.bound_to_release(NOW, task), -(timing.period as i64), timing.deadline as i64)
        });
        let jobs = state.jobs.iter().enumerate().flat_map(|(depth, job)| {
            let deadline = window.times[job.task].deadline as i64;
            [state.finish(depth), state.due(depth)].into_iter().flat_map(move |variable| {
                [lane(zone.bound(variable, NOW), 0, deadline), lane(zone.bound(NOW, variable), -deadline, 0)]
            })
        });
        let mut lanes = [0; LANES];
        for (lane, value) in lanes.iter_mut().zip([end].into_iter().chain(tasks).chain(jobs)) {
            *lane = value;
        }
        Self(u128::from_ne_bytes(lanes))
    }

    /// False only if the zone of `self` does not subsume that of `other`.
    fn may_subsume(self, other: Self) -> bool {
        // One subtraction compares all lanes: a lane loses its top bit exactly if it is the smaller.
        ((self.0 | TOP_BITS) - other.0) & TOP_BITS == TOP_BITS
    }
}

/// The place of `bound` in the range from `low` to `high`. A looser bound never gets a lower place.
fn lane(bound: DifferenceBound, low: i64, high: i64) -> u8 {
    ((bound.value().clamp(low, high) - low) * HIGHEST / (high - low)) as u8
}
