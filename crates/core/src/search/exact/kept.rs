//! The states that the search has reached. It keeps only those whose zone no other one covers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::limit::Limit;
use super::state::{END, NOW, NamedJob, Occasion, State};
use super::window::Window;
use crate::model::{Budget, OutOfWork, Search};

/// Memory is counted, like work, so that every machine gives up at the same point.
const MOST_BYTES: usize = 48_000_000;
/// What a node takes for good, and what its state takes besides the cells of its zone.
const NODE_BYTES: usize = 80;
const STATE_BYTES: usize = 200;
/// The work of comparing two zones cell by cell. Comparing two sketches is one unit.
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
    /// `None` once another state covers it. The node stays, since a path may lead through it.
    state: Option<Box<State>>,
}

/// States with the same jobs and occasion: only those can cover one another. The two lists run in step.
#[derive(Default)]
struct Shelf {
    sketches: Vec<Sketch>,
    ids: Vec<NodeId>,
}

/// A state's place in the queue. The greatest goes first, since its successors tend to cover those of the others.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    time_left: Limit,
    backlog: i64,
    id: Reverse<NodeId>,
}

/// In thousandths of a tick: the work on the stack, less each task's load until it may release again.
fn backlog(state: &State, window: &Window) -> i64 {
    let mut work =
        if state.jobs.is_empty() { 0.0 } else { state.zone.limit(state.finish(0), NOW).value() as f64 };
    for (task, timing) in window.times.iter().enumerate() {
        let periods_ago = state.zone.limit_to_release(NOW, task).value() as f64 / timing.period as f64;
        work += periods_ago.max(-1.0) * timing.wcet as f64;
    }
    (1_000.0 * work) as i64
}

#[derive(Default)]
pub struct Kept {
    nodes: Vec<Node>,
    shelves: FxHashMap<(Vec<NamedJob>, Occasion), Shelf>,
    unexplored: BinaryHeap<Turn>,
    bytes: usize,
}

impl Kept {
    pub fn add(&mut self, state: State, origin: Origin, window: &Window, budget: &mut Budget) -> Search<()> {
        let sketch = Sketch::of(&state, window);
        let shelf = self.shelves.entry((state.jobs.clone(), state.occasion)).or_default();
        if shelf.covers(&state, sketch, &self.nodes, budget)? {
            return Ok(());
        }
        let dropped = shelf.drop_covered_by(&state, sketch, &mut self.nodes, budget)?;
        let state_bytes = STATE_BYTES + size_of_val(state.zone.cells());
        self.bytes = self.bytes + NODE_BYTES + state_bytes - dropped * state_bytes;
        if self.bytes > MOST_BYTES || !state.zone.is_in_range() {
            return Err(OutOfWork);
        }
        let id = self.nodes.len() as NodeId;
        shelf.sketches.push(sketch);
        shelf.ids.push(id);
        self.unexplored.push(Turn {
            time_left: state.zone.limit(END, NOW),
            backlog: backlog(&state, window),
            id: Reverse(id),
        });
        // A copy has no spare room left over from the instants that the state has forgotten.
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

impl Shelf {
    /// It looks at the newest states first, which are the most like `state`.
    fn covers(&self, state: &State, sketch: Sketch, nodes: &[Node], budget: &mut Budget) -> Search<bool> {
        let mut unseen = self.sketches.len();
        while let Some(place) = self.sketches[..unseen].iter().rposition(|kept| kept.may_cover(sketch)) {
            budget.spend((unseen - place) as u64 + COMPARISON_WORK)?;
            let kept = &nodes[self.ids[place] as usize].state;
            if kept.as_ref().is_some_and(|kept| kept.zone.covers(&state.zone)) {
                return Ok(true);
            }
            unseen = place;
        }
        budget.spend(unseen as u64)?;
        Ok(false)
    }

    /// Returns how many states it has dropped.
    fn drop_covered_by(
        &mut self,
        state: &State,
        sketch: Sketch,
        nodes: &mut [Node],
        budget: &mut Budget,
    ) -> Search<usize> {
        let count = self.sketches.len();
        budget.spend(count as u64)?;
        let mut unseen = count;
        while let Some(place) = self.sketches[..unseen].iter().rposition(|&kept| sketch.may_cover(kept)) {
            budget.spend(COMPARISON_WORK)?;
            let kept = &mut nodes[self.ids[place] as usize].state;
            if kept.take_if(|kept| state.zone.covers(&kept.zone)).is_some() {
                self.sketches.swap_remove(place);
                self.ids.swap_remove(place);
            }
            unseen = place;
        }
        Ok(count - self.sketches.len())
    }
}

const LANES: usize = 16;
/// The limits of the first tasks get a lane each, and those of the jobs get the rest.
const TASK_LANES: usize = 9;
/// A lane is a byte whose top bit is kept free.
const TOP_BITS: u128 = u128::from_ne_bytes([0x80; LANES]);
const HIGHEST: i64 = 0x7f;

/// A few limits of a zone, rounded and packed into two words. It tells at a glance that most zones do not
/// cover one another, which saves comparing them cell by cell.
#[derive(Clone, Copy)]
struct Sketch(u128);

impl Sketch {
    fn of(state: &State, window: &Window) -> Self {
        let zone = &state.zone;
        let longest = window.longest_deadline as i64;
        let end = lane(zone.limit(END, NOW), 0, 8 * longest);
        let tasks = window.times.iter().enumerate().take(TASK_LANES).map(|(task, timing)| {
            lane(zone.limit_to_release(NOW, task), -(timing.period as i64), timing.deadline as i64)
        });
        let jobs = state.jobs.iter().enumerate().flat_map(|(depth, job)| {
            let deadline = window.times[job.task].deadline as i64;
            [state.finish(depth), state.due(depth)].into_iter().flat_map(move |instant| {
                [lane(zone.limit(instant, NOW), 0, deadline), lane(zone.limit(NOW, instant), -deadline, 0)]
            })
        });
        let mut lanes = [0; LANES];
        for (lane, value) in lanes.iter_mut().zip([end].into_iter().chain(tasks).chain(jobs)) {
            *lane = value;
        }
        Self(u128::from_ne_bytes(lanes))
    }

    /// False only if the zone of `self` does not cover that of `other`.
    fn may_cover(self, other: Self) -> bool {
        // One subtraction compares all lanes: a lane loses its top bit exactly if it is the smaller.
        ((self.0 | TOP_BITS) - other.0) & TOP_BITS == TOP_BITS
    }
}

/// The place of `limit` in the range from `low` to `high`. A looser limit never gets a lower place.
fn lane(limit: Limit, low: i64, high: i64) -> u8 {
    ((limit.value().clamp(low, high) - low) * HIGHEST / (high - low)) as u8
}
