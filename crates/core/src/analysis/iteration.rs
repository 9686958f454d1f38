//! The response-time iteration for one job, as a student would write it out.

use super::level::Level;
use super::response::{Bound, Responses};
use crate::model::Ticks;

/// More steps than anyone would read.
const MOST_STEPS: usize = 200;

/// t ← own work + the higher jobs released by t, until t stands still.
#[derive(Clone, Debug, PartialEq)]
pub struct Iteration {
    pub level: Level,
    /// The tasks above it, and those of its own priority.
    pub higher: Vec<Level>,
    /// The job of the busy period that has the longest response, counted from 0.
    pub job: u64,
    /// Each value of t: the job's finish if it can be preempted, and else its start.
    pub steps: Vec<u128>,
}

impl Iteration {
    pub fn new(responses: &Responses, place: usize) -> Self {
        let bound = responses.bounds[place];
        let job = if let Bound::At { job, .. } = bound { job } else { 0 };
        let level = responses.levels[place];
        let higher = responses.interfering(place).copied().collect();
        let mut iteration = Self { level, higher, job, steps: Vec::new() };
        let mut t = u128::from(iteration.own_work());
        iteration.steps.push(t);
        // With no bound to reach, passing the deadline is all that there is to show.
        let is_hopeless = |t: u128| bound.response().is_none() && t > level.deadline.into();
        while !iteration.has_converged() && iteration.steps.len() < MOST_STEPS && !is_hopeless(t) {
            t = iteration.demand(t as Ticks);
            iteration.steps.push(t);
        }
        iteration
    }

    /// Blocking and the task's earlier jobs, and this job too if t is its finish.
    pub fn own_work(&self) -> Ticks {
        self.level.blocking + (self.job + u64::from(self.level.preemptible)) * self.level.cost
    }

    /// The jobs of a higher task that count at t: ⌈t / T⌉, or ⌊t / T⌋ + 1 before a start with no blocking.
    pub fn jobs(&self, higher: &Level, t: Ticks) -> u64 {
        higher.jobs_before(t + u64::from(self.level.counts_release_at_t()))
    }

    /// The time demand: the right side of the equation.
    pub fn demand(&self, t: Ticks) -> u128 {
        let interference =
            self.higher.iter().map(|higher| u128::from(self.jobs(higher, t)) * u128::from(higher.cost));
        u128::from(self.own_work()) + interference.sum::<u128>()
    }

    pub fn has_converged(&self) -> bool {
        matches!(self.steps[..], [.., before, last] if before == last)
    }

    /// When the job is released.
    pub fn release(&self) -> Ticks {
        self.job * self.level.period
    }
}
