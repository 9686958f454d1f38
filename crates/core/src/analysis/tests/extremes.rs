//! Sizes at the limits. A frame's budget stands in for "instant".

use crate::analysis::*;
use crate::model::limits::{MAX_TASKS, MAX_TICKS};
use crate::model::samples::set;
use crate::model::{Budget, Priorities, Scheduler, TaskSet};
use crate::policy::report;

fn within_a_frame(set: &TaskSet) -> (Verdict, Option<u64>) {
    let outcome = Demand::published(set).outcome(&mut Budget::frame());
    (outcome.verdict, outcome.first_failure)
}

#[test]
fn the_utilization_is_compared_with_1_exactly() {
    let full = set(&[(28, 9, 28), (28, 18, 28), (28, 1, 28)], 0, "");
    assert_eq!(within_a_frame(&full), (Verdict::Passes, None));
    let a_hair_over = set(&[(MAX_TICKS, MAX_TICKS - 1, MAX_TICKS), (MAX_TICKS - 1, 1, MAX_TICKS - 1)], 0, "");
    assert_eq!(within_a_frame(&a_hair_over), (Verdict::Fails, None));
}

#[test]
fn far_deadlines_beside_short_periods() {
    const FAR: u64 = 1_000_000_000_000;
    assert_eq!(within_a_frame(&set(&[(10, 9, 10), (FAR, FAR / 20, FAR)], 0, "10")), (Verdict::Passes, None));
    let saturated = set(&[(2, 1, 2), (2, 1, 2), (FAR, FAR / 10, FAR), (2 * FAR, FAR / 10, 2 * FAR)], 0, "");
    assert_eq!(within_a_frame(&saturated), (Verdict::Fails, Some(FAR)));
    let lhs = |set: &TaskSet, l| Demand::published(set).at(l, &mut Budget::frame()).map(|point| point.lhs);
    assert_eq!(lhs(&saturated, FAR / 2 + 1), Ok((FAR / 2 + 1).into()));
    let long_climb = set(&[(10, 5, 10), (FAR, FAR / 10, FAR / 2), (FAR, FAR / 5, FAR)], 0, "");
    assert_eq!(lhs(&long_climb, FAR / 10 * 6), Ok((FAR / 100 * 45).into()));
}

#[test]
fn a_spent_budget_is_undecided() {
    // Two large primes, and a utilization of exactly 1.
    let p = 1_000_003;
    let q = 1_000_033;
    let tight = set(&[(2 * p, p, 2 * p - 1), (2 * q, q, 2 * q)], 0, "");
    assert_eq!(Demand::published(&tight).verdict(&mut Budget::new(1000)), Verdict::Undecided);
}

#[test]
fn nothing_overflows_at_the_limits() {
    let sizes = [1, 2, MAX_TICKS - 1, MAX_TICKS];
    // Every (T, C, D) that can be made of these sizes.
    let shapes: Vec<_> = (0..64).map(|n| (sizes[n % 4], sizes[n / 4 % 4], sizes[n / 16])).collect();
    let pairs =
        shapes.iter().flat_map(|&first| shapes.iter().step_by(3).map(move |&second| vec![first, second]));
    for tuples in pairs.chain([vec![(1, MAX_TICKS, 1); MAX_TASKS]]) {
        for alpha in [0, MAX_TICKS] {
            let set = set(&tuples, alpha, "10");
            let hopeless = tuples.iter().any(|&(period, wcet, deadline)| wcet > deadline.min(period));
            for scheduler in Scheduler::under(Priorities::Edf).chain(Scheduler::under(Priorities::Rm)) {
                let verdict = report(&set, scheduler, &mut Budget::new(3_000)).unwrap().judgement().verdict;
                assert!(!hopeless || verdict != Verdict::Passes, "{scheduler:?} {set:?}");
            }
            assert!(
                !hopeless || Demand::published(&set).verdict(&mut Budget::new(20_000)) == Verdict::Fails,
                "{set:?}"
            );
            assert!(Demand::published(&set).at(HORIZON, &mut Budget::frame()).is_ok());
        }
    }
}
