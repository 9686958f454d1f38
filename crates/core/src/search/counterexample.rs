//! A release pattern that has been seen to miss.

use serde::{Deserialize, Serialize};

use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Magnified, PlannedJob, Scale, Search, Ticks};
use crate::schedule::{Arrival, Schedule};

/// The work of dispatching and recording one job.
const REPLAY_WORK: u64 = 100;

/// Releases that a custom pattern can hold, and the job that misses first under them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counterexample {
    /// Of its times. It may be finer than that of the task set.
    pub scale: Scale,
    /// Sorted, without ranks, and at least T apart for each task.
    pub releases: Vec<Arrival>,
    pub task: usize,
    pub release: Ticks,
    pub deadline: Ticks,
}

impl Counterexample {
    /// `None` if nothing misses, or only beyond the limits.
    pub(super) fn replay(
        fine: &Magnified,
        releases: Vec<Arrival>,
        budget: &mut Budget,
    ) -> Search<Option<Self>> {
        Ok(Self::first_in(&dispatched(fine, releases, MAX_TICKS, budget)?, fine.set.scale))
    }

    /// Every counterexample is made here, from a run of the dispatcher that draws the charts.
    pub(super) fn first_in(schedule: &Schedule, scale: Scale) -> Option<Self> {
        let late = schedule.first_miss()?;
        let releases = schedule.releases_before(late.deadline);
        let found = Self { scale, releases, task: late.task, release: late.release, deadline: late.deadline };
        (found.releases.len() <= MAX_CUSTOM_RELEASES).then_some(found)
    }

    /// The releases in the user's unit.
    pub fn jobs(&self) -> Vec<PlannedJob> {
        Arrival::planned(&self.releases, self.scale)
    }
}

/// `releases` must be T apart, and need not be sorted.
pub(super) fn dispatched(
    fine: &Magnified,
    mut releases: Vec<Arrival>,
    until: Ticks,
    budget: &mut Budget,
) -> Search<Schedule> {
    budget.spend(REPLAY_WORK * (releases.len() as u64 + 2))?;
    releases.sort_unstable();
    Ok(Schedule::run(&fine.set, &fine.rule, releases.into_iter(), until))
}
