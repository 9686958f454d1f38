//! A run of the dispatcher that keeps as close to a test's scenario as real time allows.
//!
//! A worst-case pattern takes long leads, so that its miss can be watched. This run takes the shortest, so that it
//! can be laid beside the demand that the test has counted.

use super::worst_case::{Spacing, spaced_out};
use super::{Job, Scenario, Schedule, Slice};
use crate::model::limits::MAX_TICKS;
use crate::model::{Magnified, Ticks};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealRun {
    /// In magnified ticks.
    pub schedule: Schedule,
    /// Whether the first jobs come a moment apart, from the least urgent to the most.
    pub is_staggered: bool,
    /// Whether the tasks with X = 1 come later than they are charged, as the blocking ends.
    pub is_held_back: bool,
    /// When the window opens, in magnified ticks.
    start: Ticks,
    zoom: u64,
}

impl RealRun {
    /// The blocker holds the processor for `blocking` after the window opens, in the ticks of the scenario.
    /// `has_equals` says that the task in question shares its priority, and is to come after its equals.
    /// `None` if the releases are too many or too late.
    pub fn new(fine: &Magnified, scenario: &Scenario, blocking: Ticks, has_equals: bool) -> Option<Self> {
        let head_start = head_start(fine, scenario, blocking.checked_mul(fine.zoom)?);
        // A moment's haste lets the job that preempts go before one that is due at the same time, as it is charged.
        let haste = Ticks::from(fine.zoom > 1);
        let run = |is_staggered: bool| {
            let pattern = spaced_out(fine, scenario, Spacing { lead: 1, head_start, haste, is_staggered })?;
            let schedule = Schedule::run(&fine.set, &fine.rule, pattern.releases.into_iter(), MAX_TICKS);
            Some(Self { schedule, is_staggered, is_held_back: false, start: pattern.start, zoom: fine.zoom })
        };
        if has_equals {
            return run(true);
        }
        let together = run(false)?;
        if together.first_miss().is_some() || !fine.set.has_delays() {
            return Some(together);
        }
        // Jobs that arrive together share one preemption, while the tests charge each of them.
        let staggered = run(true).filter(|run| run.first_miss().is_some());
        Some(staggered.unwrap_or(together))
    }

    /// A time of the schedule in the ticks of the scenario, counted from the start of the window.
    pub fn in_window(&self, time: Ticks) -> f64 {
        (time as f64 - self.start as f64) / self.zoom as f64
    }

    /// Whether the job was released in the window. The others are there to block, or to be preempted.
    pub fn is_charged(&self, job: &Job) -> bool {
        job.release >= self.start
    }

    /// The earliest miss of a job that was released in the window.
    pub fn first_miss(&self) -> Option<Job> {
        let late = self.schedule.jobs().filter(|job| self.is_charged(job) && self.schedule.misses(job));
        late.min_by_key(|job| job.deadline)
    }

    /// The delays that the jobs of the window have paid, rounded to the ticks of the scenario.
    pub fn delays_paid(&self) -> Ticks {
        let is_paid = |slice: &Slice| slice.is_delay && self.is_charged(&self.schedule.job(slice.job));
        let paid: Ticks = self.schedule.slices().filter(is_paid).map(|slice| slice.end - slice.start).sum();
        (paid + self.zoom / 2) / self.zoom
    }
}

/// How long before the window the blocker has to start, so that it blocks for `blocking`.
fn head_start(fine: &Magnified, scenario: &Scenario, blocking: Ticks) -> Ticks {
    let Some(&blocker) = scenario.opening.last() else { return 1 };
    let has_paid = scenario.opening.len() > 1;
    let spare = fine.rule.control.first_hold(&fine.set, blocker, has_paid).saturating_sub(blocking);
    let mut streams = scenario.streams.iter().filter(|stream| stream.first <= stream.last);
    let is_cut_short =
        streams.any(|stream| fine.rule.control.x[stream.task] && stream.first * fine.zoom == blocking);
    if !is_cut_short {
        return spare.max(1);
    }
    // It has to be running still when it is preempted, and under EDF it has to be due after the window.
    let window_length = scenario.until.saturating_mul(fine.zoom);
    let due_after_window = fine.set.tasks[blocker].deadline.checked_sub(window_length);
    (spare.min(due_after_window.unwrap_or(spare)) / 2).max(1)
}
