mod against_grid;
mod decide;
mod patterns;
mod periodic;
mod responses;

use rand::Rng;

use super::Counterexample;
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Magnified, Rule, Scale, Scheduler, TaskSet, Ticks, Timing};
use crate::policy::{Report, report};
use crate::schedule::{Arrival, Schedule};

fn report_of(set: &TaskSet, scheduler: Scheduler) -> Report {
    report(set, scheduler, &mut Budget::full()).unwrap()
}

/// Two to four tasks, small enough for a search of a fine grid, with D on both sides of T.
fn tiny_set(rng: &mut impl Rng) -> TaskSet {
    let count: Ticks = [2, 3, 3, 3, 3, 3, 3, 4][rng.random_range(0..8)];
    let tasks = (0..count).map(|place| {
        let period = rng.random_range(count + 1..=6 + 3 * place);
        let wcet = rng.random_range(1..=period.div_ceil(count));
        Timing {
            preempts: rng.random(),
            own_delay: rng.random_ratio(1, 8).then(|| rng.random_range(0..3)),
            priority: Some(rng.random_range(1..=3) + place as u32),
            ..Timing::new(period, wcet, rng.random_range(wcet.midpoint(period)..=period + 2))
        }
    });
    TaskSet::of(tasks.collect(), [0, 1, 1, 2][rng.random_range(0..4)], Scale::default())
}

/// Checks that the releases are legal and have no ranks, and dispatches them.
fn replay(fine: &Magnified, releases: &[Arrival]) -> Schedule {
    let as_typed = Arrival::planned(releases, fine.set.scale);
    assert_eq!(fine.set.check_jobs(&as_typed), Ok(()), "{:?}", fine.set);
    assert!(releases.is_sorted() && releases.len() <= MAX_CUSTOM_RELEASES);
    assert!(releases.iter().all(|arrival| arrival.rank == 0));
    Schedule::run(&fine.set, &fine.rule, releases.iter().copied(), MAX_TICKS)
}

/// The set on the ticks of `miss`.
fn magnified_for(miss: &Counterexample, set: &TaskSet, rule: &Rule) -> Magnified {
    if miss.scale == set.scale { Magnified::unchanged(set, rule) } else { Magnified::new(set, rule) }
}

fn assert_replays(set: &TaskSet, rule: &Rule, miss: &Counterexample) {
    let schedule = replay(&magnified_for(miss, set, rule), &miss.releases);
    let first = schedule.first_miss().map(|job| (job.task, job.release, job.deadline));
    assert_eq!(first, Some((miss.task, miss.release, miss.deadline)), "{rule:?} {set:?}");
}
