//! The combined policy, which is ours and not Lee and Shin's: each task has an X and runs in chunks.
//!
//! Its test is Eq. (9) with C + (p − 1) α for C, and with the blocker's longest chunk q in Eq. (7).
//! For a given X, each task in deadline order gets the longest chunks that the earlier deadlines can bear.

use super::demand::Demand;
use super::limited::fewest_chunks;
use crate::model::{Budget, Chunking, Control, Search, TaskSet, Ticks};

/// The fewest chunks for this X. Tasks with the longest deadline never preempt, and get X = 0.
pub fn chunks_for(set: &TaskSet, x: &[bool], budget: &mut Budget) -> Search<Control> {
    let mut choice = Choice::new(set);
    let (mut room, mut unfit) = (Ticks::MAX, None);
    for position in 0..set.tasks.len() {
        let task = choice.demand.terms[position].task;
        if unfit.is_none() {
            room = choice.room_for(position, room, budget)?;
        }
        let preempts = x[task] && choice.can_preempt(position);
        if unfit.is_some() || !choice.assign(position, preempts, room) {
            unfit.get_or_insert(task);
            choice.assign(position, preempts, Ticks::MAX);
        }
    }
    Ok(choice.control(unfit))
}

/// An X and chunks that pass, by a depth-first search over prefixes of X as in Algorithm 2.
pub fn feasible_chunks(set: &TaskSet, budget: &mut Budget) -> Search<Option<Control>> {
    let mut choice = Choice::new(set);
    let found = choice.demand.holds_from(0, budget)? && choice.extend(0, Ticks::MAX, budget)?;
    Ok(found.then(|| choice.control(None)))
}

/// X and chunks for the first few tasks in deadline order. The others count as little as they ever could,
/// so a failure at any l rules out every way to go on.
struct Choice<'a> {
    set: &'a TaskSet,
    demand: Demand,
    /// p, in table order.
    counts: Vec<u64>,
}

impl<'a> Choice<'a> {
    fn new(set: &'a TaskSet) -> Self {
        let mut choice = Self { set, demand: Demand::published(set), counts: vec![1; set.tasks.len()] };
        (0..set.tasks.len()).for_each(|position| choice.unassign(position));
        choice.demand.update_blocking();
        choice
    }

    fn can_preempt(&self, position: usize) -> bool {
        self.demand.terms[position].deadline < self.demand.longest_deadline()
    }

    /// Returns whether chunks no longer than `room` can do the task's work.
    fn assign(&mut self, position: usize, preempts: bool, room: Ticks) -> bool {
        let term = &mut self.demand.terms[position];
        let delay = self.set.delay(term.task);
        let whole = term.wcet + if preempts { delay } else { 0 };
        let fitted = if whole <= room { Some((1, whole)) } else { fewest_chunks(whole, room, delay) };
        let Some((count, cost)) = fitted else { return false };
        (term.preempts, term.cost, term.blocks) = (preempts, cost, whole.min(room));
        self.counts[term.task] = count;
        true
    }

    /// It preempts for free, and blocks for the shortest chunk that gets any work done.
    fn unassign(&mut self, position: usize) {
        let term = &mut self.demand.terms[position];
        (term.preempts, term.cost) = (true, term.wcet);
        term.blocks = term.wcet.min(self.set.delay(term.task) + 1);
    }

    /// The most blocking that every l below this task's deadline bears, given that for the task before.
    fn room_for(&self, position: usize, room_before: Ticks, budget: &mut Budget) -> Search<Ticks> {
        let Some(before) = position.checked_sub(1) else { return Ok(Ticks::MAX) };
        let (earlier, later) = self.demand.terms.split_at(position);
        let (from, to) = (earlier[before].deadline, later[0].deadline - 1);
        budget.spend(self.demand.terms.len() as u64)?;
        let mut band = Demand { terms: earlier.to_vec(), has_chunks: true };
        let mut bears = |blocking: Ticks| {
            band.terms.iter_mut().for_each(|term| term.blocked_for = blocking);
            Ok(band.last_failure(from, to, budget)?.is_none())
        };
        // More room than the longest job still to come would be of no use.
        let useful = later.iter().map(|term| term.wcet + self.set.delay(term.task)).max().unwrap_or(0);
        let (mut borne, mut too_much) = (0, room_before.min(useful));
        if bears(too_much)? {
            return Ok(too_much);
        }
        while borne + 1 < too_much {
            let middle = borne.midpoint(too_much);
            if bears(middle)? { borne = middle } else { too_much = middle }
        }
        Ok(borne)
    }

    fn extend(&mut self, position: usize, room_before: Ticks, budget: &mut Budget) -> Search<bool> {
        let Some(&term) = self.demand.terms.get(position) else { return Ok(true) };
        let room = self.room_for(position, room_before, budget)?;
        let choices: &[bool] = match self.set.delay(term.task) {
            _ if !self.can_preempt(position) => &[false],
            // Where preempting is free, X = 1 is never worse.
            0 => &[true],
            _ => &[false, true],
        };
        for &preempts in choices {
            if self.assign(position, preempts, room) {
                self.demand.update_blocking();
                if self.demand.holds_from(term.deadline, budget)?
                    && self.extend(position + 1, room, budget)?
                {
                    return Ok(true);
                }
            }
        }
        self.unassign(position);
        Ok(false)
    }

    fn control(self, unfit: Option<usize>) -> Control {
        let mut lengths = vec![0; self.counts.len()];
        for term in &self.demand.terms {
            lengths[term.task] = term.blocks;
        }
        Control { x: self.demand.x(), chunking: Some(Chunking { counts: self.counts, lengths, unfit }) }
    }
}
