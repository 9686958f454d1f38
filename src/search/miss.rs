//! A release pattern that has been seen to miss.

use serde::{Deserialize, Serialize};

use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Arrival, Schedule};

/// The work of dispatching and recording one job.
const REPLAY_WORK: u64 = 100;

/// Sorted releases that a custom pattern can hold, and the job that misses first under them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Miss {
    pub releases: Vec<Arrival>,
    pub task: usize,
    pub release: Ticks,
    pub deadline: Ticks,
}

impl Miss {
    /// Every miss is made here, by the dispatcher that draws the charts. `releases` must be T apart.
    /// `None` if nothing misses, or only beyond the limits.
    pub(super) fn replay(
        set: &TaskSet,
        rule: &Rule,
        mut releases: Vec<Arrival>,
        budget: &mut Budget,
    ) -> Search<Option<Self>> {
        budget.spend(REPLAY_WORK * (releases.len() as u64 + 2))?;
        releases.sort_unstable();
        let schedule = Schedule::run(set, rule, releases.iter().copied(), MAX_TICKS);
        let Some(job) = schedule.first_miss() else { return Ok(None) };
        releases.retain(|arrival| arrival.time < job.deadline);
        let miss = Self { releases, task: job.task, release: job.release, deadline: job.deadline };
        Ok((miss.releases.len() <= MAX_CUSTOM_RELEASES).then_some(miss))
    }
}
