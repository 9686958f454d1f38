mod complete;
mod periodic;
mod responses;
mod settle;

use super::Miss;
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Rule, Scheduler, TaskSet};
use crate::policy::{Report, report};
use crate::schedule::{Arrival, Schedule};

fn report_of(set: &TaskSet, scheduler: Scheduler) -> Report {
    report(set, scheduler, &mut Budget::full()).unwrap()
}

/// Checks that a custom pattern can hold the releases, and dispatches them.
fn replay(set: &TaskSet, rule: &Rule, releases: &[Arrival]) -> Schedule {
    let as_typed: Vec<_> = releases.iter().map(|arrival| arrival.release(set.scale)).collect();
    assert_eq!(set.check_releases(&as_typed), Ok(()), "{set:?}");
    assert!(releases.is_sorted() && releases.len() <= MAX_CUSTOM_RELEASES);
    Schedule::run(set, rule, releases.iter().copied(), MAX_TICKS)
}

fn assert_replays(set: &TaskSet, rule: &Rule, miss: &Miss) {
    let first =
        replay(set, rule, &miss.releases).first_miss().map(|job| (job.task, job.release, job.deadline));
    assert_eq!(first, Some((miss.task, miss.release, miss.deadline)), "{rule:?} {set:?}");
}
