//! The terms of Eq. (9): Eqs. (1), (3) and (7). Eq. (4) is the case in which every X is 1.
//!
//! Terms are in deadline order, as the paper numbers its tasks. A `position` is an index in that order, and a `task`
//! is a row of the user's table. A band is the range of l from one term's deadline up to the next.

use serde::{Deserialize, Serialize};

use crate::model::{Control, TaskSet, Ticks, Timing};

/// No search looks at a larger l, which keeps every sum within its type.
pub const HORIZON: Ticks = 1 << 62;

/// One task's part in the demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Term {
    /// The table row.
    pub task: usize,
    pub period: Ticks,
    pub deadline: Ticks,
    pub wcet: Ticks,
    /// C with the delays that one job is charged.
    pub cost: Ticks,
    /// X. A task that may preempt ends the blocking, so its jobs count over l − b and not over l.
    pub preempts: bool,
    /// How long one of its jobs can hold up an earlier deadline.
    pub blocks: Ticks,
    /// Eq. (7) in the band that starts at this deadline: the largest `blocks` of the terms after this one.
    pub blocked_for: Ticks,
}

impl Term {
    /// The length over which Eq. (9) counts its jobs, where s stands for l − b.
    #[inline(always)]
    pub fn counted_length(&self, s: Ticks, l: Ticks) -> Ticks {
        if self.preempts { s } else { l }
    }

    /// Sets X = 1 and charges no delay. The task then adds no more demand than it would with either X.
    pub fn preempt_for_free(&mut self) {
        self.preempts = true;
        self.cost = self.wcet;
    }

    /// ⌊(length − D) / T⌋ + 1: the jobs with release and deadline inside an interval of this length.
    #[inline(always)]
    pub fn jobs(&self, length: Ticks) -> u64 {
        match length.checked_sub(self.deadline) {
            None => 0,
            // Division is most of the work of a test, so it is avoided or done in 32 bits where that is possible.
            Some(rest) if rest < self.period => 1,
            Some(rest) if rest >> 32 == 0 => u64::from(rest as u32 / self.period as u32) + 1,
            Some(rest) => rest / self.period + 1,
        }
    }

    /// DBF of Eq. (1), plus DBF_P of Eq. (3) if the task pays delays.
    #[inline(always)]
    pub fn demand(&self, length: Ticks) -> i128 {
        self.cost_of(self.jobs(length))
    }

    #[inline(always)]
    pub fn cost_of(&self, jobs: u64) -> i128 {
        // WebAssembly has no wide multiplication, and it is seldom needed.
        if (jobs | self.cost) >> 32 == 0 {
            (jobs * self.cost).into()
        } else {
            i128::from(jobs) * i128::from(self.cost)
        }
    }

    /// The last absolute deadline at or before `length`.
    pub fn last_step(&self, length: Ticks) -> Option<Ticks> {
        length.checked_sub(self.deadline).map(|rest| length - rest % self.period)
    }
}

/// The left side of Eq. (9), or of Eq. (6), as a function of l. It never falls as l grows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Demand {
    /// In deadline order.
    pub(super) terms: Vec<Term>,
    /// Whether a blocker holds the processor for one chunk, which includes any delay, and not for its C.
    pub(super) has_chunks: bool,
}

impl Demand {
    /// Eq. (9) as published. Every demand test starts from these terms.
    ///
    /// It names every field of a task, so that a new one does not compile until it is handled. To abstain on a
    /// field, note it here and return `OutOfWork` from `upper_line`: every verdict is then undecided.
    pub fn published(set: &TaskSet) -> Self {
        let terms = set.deadline_order().into_iter().map(|task| {
            let Timing {
                period,
                wcet,
                deadline,
                preempts,
                // It is read through `TaskSet::delay`.
                own_delay: _,
                // The test covers every sporadic pattern, whatever its first releases.
                offset: _,
                // EDF goes by deadlines alone.
                priority: _,
                // A policy turns it into a `Chunking`, which `under` applies.
                own_chunk: _,
            } = set.tasks[task];
            let cost = wcet + if preempts { set.delay(task) } else { 0 };
            Term { task, period, deadline, wcet, cost, preempts, blocks: wcet, blocked_for: 0 }
        });
        let mut demand = Self { terms: terms.collect(), has_chunks: false };
        demand.update_blocking();
        demand
    }

    /// Eq. (9) with a blocker that may have paid its own delay.
    pub fn guarded(set: &TaskSet) -> Self {
        Self::published(set).with_guard()
    }

    /// Eq. (9) for the X of `control`. With chunks, a job pays for each break and blocks for one chunk:
    /// that is Eq. (6) if every X is 0, and else the test of the combined policy.
    pub fn under(set: &TaskSet, control: &Control) -> Self {
        let mut demand = Self::published(&set.with_x(&control.x));
        if let Some(chunking) = &control.chunking {
            for term in &mut demand.terms {
                term.cost += (chunking.counts[term.task] - 1) * set.delay(term.task);
                term.blocks = chunking.lengths[term.task];
            }
            demand.has_chunks = true;
            demand.update_blocking();
        }
        demand
    }

    /// The tightest test of `control` that is safe. A task with the longest deadline never preempts,
    /// so it is not charged a delay.
    pub fn tightest(set: &TaskSet, control: &Control) -> Self {
        if control.chunking.is_some() {
            return Self::under(set, control);
        }
        let longest = set.longest_deadline();
        let mut set = set.with_x(&control.x);
        for task in &mut set.tasks {
            task.preempts &= task.deadline < longest;
        }
        Self::guarded(&set)
    }

    /// The textbook demand of Eq. (4), or of Eq. (2) if α is 0: the same terms, and no blocking.
    pub fn without_blocking(&self) -> Self {
        let terms = self.terms.iter().map(|&term| Term { blocks: 0, blocked_for: 0, ..term });
        Self { terms: terms.collect(), ..*self }
    }

    /// Whether some blocker could hold the processor for longer than Eq. (7) says, by having paid a delay.
    pub(super) fn is_optimistic(&self) -> bool {
        let longest = self.longest_deadline();
        let could_pay = |term: &Term| term.deadline < longest && term.cost > term.blocks;
        !self.has_chunks && self.terms.iter().any(could_pay)
    }

    /// The guarded test of the same rule. A test with chunks counts the blocker's delay already.
    pub fn with_guard(&self) -> Self {
        let mut demand = self.clone();
        if !self.has_chunks {
            demand.guard();
        }
        demand
    }

    /// Turns Eq. (9) into the guarded test.
    pub(super) fn guard(&mut self) {
        let longest = self.longest_deadline();
        for term in &mut self.terms {
            // A task with the longest deadline never preempts.
            term.blocks = if term.deadline < longest { term.cost } else { term.wcet };
        }
        self.update_blocking();
    }

    /// Works out Eq. (7) again, after a change to any `blocks`.
    pub(super) fn update_blocking(&mut self) {
        let mut longest = 0;
        for term in self.terms.iter_mut().rev() {
            term.blocked_for = longest;
            longest = longest.max(term.blocks);
        }
    }

    /// Sets X of the task at `position` in deadline order.
    pub(super) fn assign(&mut self, position: usize, preempts: bool, set: &TaskSet) {
        let term = &mut self.terms[position];
        term.preempts = preempts;
        term.cost = term.wcet + if preempts { set.delay(term.task) } else { 0 };
    }

    /// A job with the longest relative deadline never finds a later deadline running, so it never preempts.
    pub(super) fn can_preempt(&self, position: usize) -> bool {
        self.terms[position].deadline < self.longest_deadline()
    }

    /// X in table order.
    pub(super) fn x(&self) -> Vec<bool> {
        let mut x = vec![false; self.terms.len()];
        for term in &self.terms {
            x[term.task] = term.preempts;
        }
        x
    }

    pub fn shortest_deadline(&self) -> Ticks {
        self.terms[0].deadline
    }

    pub fn longest_deadline(&self) -> Ticks {
        self.terms[self.terms.len() - 1].deadline
    }

    /// The terms with D ≤ l: by Lemma 4 the others have no part at l.
    pub(super) fn due(&self, l: Ticks) -> &[Term] {
        &self.terms[..self.terms.partition_point(|term| term.deadline <= l)]
    }

    /// The longest that a later deadline can block at l. Eq. (7) is the lesser of this and l.
    pub fn longest_block(&self, l: Ticks) -> Ticks {
        self.due(l).last().map_or(0, |term| term.blocked_for)
    }

    /// The last absolute deadline at or before l, where the slack is at a low point.
    pub fn last_deadline(&self, l: Ticks) -> Option<Ticks> {
        self.due(l).iter().filter_map(|term| term.last_step(l)).max()
    }

    /// U′, the utilization with delays, for display only.
    pub fn utilization_with_delays(&self) -> f64 {
        self.terms.iter().map(|term| term.cost as f64 / term.period as f64).sum()
    }
}
