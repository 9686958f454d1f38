//! The combined policy, which is ours and not Lee and Shin's: each task has an X and runs in chunks.
//!
//! Its test is Eq. (9) with C + (p − 1) α for C, and with the blocker's longest chunk q in Eq. (7).
//! Longer chunks mean fewer delays and more blocking. So for a given X, each task in deadline order does this:
//!
//! 1. It finds its room: the most blocking that Eq. (9) bears at every l below its deadline.
//! 2. It takes the fewest chunks that fit in that room. With X = 1, its first chunk has to hold a delay too.
//!    A task with a chunk of its own takes that, whatever its room.
//! 3. It adds the delays of those chunks to its cost, which leaves less room for the tasks after it.
//!
//! X itself comes from the search in `prefixes.rs`.

use super::demand::Demand;
use super::limited::{UNLIMITED, fewest_chunks};
use super::prefixes::{Prefix, complete};
use crate::model::{Budget, Chunking, Control, Search, TaskSet, Ticks};

/// The fewest chunks for this X. Tasks with the longest deadline never preempt, and get X = 0.
pub fn chunks_for(set: &TaskSet, x: &[bool], budget: &mut Budget) -> Search<Control> {
    let mut prefix = ChunkedJobs::new(set);
    let mut unfit = None;
    for position in 0..set.tasks.len() {
        let task = prefix.demand.terms[position].task;
        let own_chunk = set.tasks[task].own_chunk;
        let preempts = x[task] && prefix.demand.can_preempt(position);
        if unfit.is_none() {
            prefix.prepare(position, budget)?;
            if prefix.fit(position, preempts, own_chunk.unwrap_or(prefix.cuts[position].room)) {
                continue;
            }
            unfit = Some(task);
        }
        // From the first task that does not fit on, only a task's own chunks are kept, and only if they can run.
        if !prefix.fit(position, preempts, own_chunk.unwrap_or(UNLIMITED)) {
            prefix.fit(position, preempts, UNLIMITED);
        }
    }
    Ok(prefix.control(unfit))
}

/// An X and chunks that pass, if there are any.
pub fn feasible_chunks(set: &TaskSet, budget: &mut Budget) -> Search<Option<Control>> {
    let mut prefix = ChunkedJobs::new(set);
    if complete(&mut prefix, set, budget)? { Ok(Some(prefix.control(None))) } else { Ok(None) }
}

/// A prefix of X, with chunks for each task in it.
/// An open task counts as preempting for free, and blocks for its own chunk, or else for the shortest that gets
/// any work done.
struct ChunkedJobs<'a> {
    set: &'a TaskSet,
    /// Each term's `blocks` is its task's q.
    demand: Demand,
    /// In deadline order.
    cuts: Vec<Cut>,
}

/// How one task's jobs are cut up.
#[derive(Clone, Copy)]
struct Cut {
    /// The longest chunk that the tasks before it can bear.
    room: Ticks,
    /// The paper's p.
    count: u64,
}

impl<'a> ChunkedJobs<'a> {
    fn new(set: &'a TaskSet) -> Self {
        let cuts = vec![Cut { room: UNLIMITED, count: 1 }; set.tasks.len()];
        let mut prefix = Self { set, demand: Demand::published(set), cuts };
        for position in 0..set.tasks.len() {
            prefix.reopen(position);
        }
        prefix.demand.update_blocking();
        prefix
    }

    /// The room of a task that is not the first. It can be no more than the room of the task before,
    /// so only the band between their two deadlines has to be tested.
    fn find_room(&self, position: usize, budget: &mut Budget) -> Search<Ticks> {
        let (earlier, later) = self.demand.terms.split_at(position);
        let band_start = earlier[position - 1].deadline;
        let band_end = later[0].deadline - 1;
        budget.spend(self.demand.terms.len() as u64)?;
        let mut earlier_demand = Demand { terms: earlier.to_vec(), has_chunks: true };
        let mut bears = |blocking: Ticks| {
            for term in &mut earlier_demand.terms {
                term.blocked_for = blocking;
            }
            Ok(earlier_demand.last_failure(band_start, band_end, budget)?.is_none())
        };

        // More room than the longest job still to come would be of no use.
        let longest_job = later.iter().map(|term| term.wcet + self.set.delay(term.task)).max().unwrap_or(0);
        let most = self.cuts[position - 1].room.min(longest_job);
        if bears(most)? {
            return Ok(most);
        }
        let mut borne = 0;
        let mut too_much = most;
        while borne + 1 < too_much {
            let middle = borne.midpoint(too_much);
            if bears(middle)? {
                borne = middle;
            } else {
                too_much = middle;
            }
        }
        Ok(borne)
    }

    /// Gives the task this X and the fewest chunks no longer than `room`. Returns false if no chunks fit.
    fn fit(&mut self, position: usize, preempts: bool, room: Ticks) -> bool {
        let term = &mut self.demand.terms[position];
        let delay = self.set.delay(term.task);
        let whole_job = term.wcet + if preempts { delay } else { 0 };
        let Some(split) = fewest_chunks(whole_job, room, delay) else { return false };
        term.preempts = preempts;
        term.cost = split.cost;
        term.blocks = whole_job.min(room);
        self.cuts[position].count = split.count;
        true
    }

    fn control(&self, unfit: Option<usize>) -> Control {
        let mut counts = vec![0; self.cuts.len()];
        let mut lengths = vec![0; self.cuts.len()];
        for (term, cut) in self.demand.terms.iter().zip(&self.cuts) {
            counts[term.task] = cut.count;
            lengths[term.task] = term.blocks;
        }
        Control { x: self.demand.x(), chunking: Some(Chunking { counts, lengths, unfit }) }
    }
}

impl Prefix for ChunkedJobs<'_> {
    fn demand(&self) -> &Demand {
        &self.demand
    }

    /// Even a task that cannot preempt needs its chunks.
    fn full_length(&self) -> usize {
        self.cuts.len()
    }

    /// Finds the task's room. The first task blocks nobody, so its room stays unlimited.
    fn prepare(&mut self, position: usize, budget: &mut Budget) -> Search<()> {
        if position > 0 {
            self.cuts[position].room = self.find_room(position, budget)?;
        }
        Ok(())
    }

    fn try_x(&mut self, position: usize, preempts: bool, budget: &mut Budget) -> Search<bool> {
        let room = self.cuts[position].room;
        let length = self.set.tasks[self.demand.terms[position].task].own_chunk.unwrap_or(room);
        if !self.fit(position, preempts, length) || self.demand.terms[position].blocks > room {
            return Ok(false);
        }
        self.demand.update_blocking();
        // Its chunks fit its room, so every l below its deadline still holds.
        self.demand.holds_from(self.demand.terms[position].deadline, budget)
    }

    fn reopen(&mut self, position: usize) {
        let term = &mut self.demand.terms[position];
        term.preempt_for_free();
        let shortest_chunk = self.set.tasks[term.task].own_chunk.unwrap_or(self.set.delay(term.task) + 1);
        term.blocks = term.wcet.min(shortest_chunk);
    }
}
