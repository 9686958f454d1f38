use response_time_analysis::arrival::Sporadic;
use response_time_analysis::demand::RBF;
use response_time_analysis::edf::fully_preemptive;
use response_time_analysis::wcet::Scalar;

use super::report_of;
use crate::analysis::spuri_bounds;
use crate::model::samples::{EXAMPLE_1, EXAMPLE_2, crowded_sets, set, small_sets};
use crate::model::{Budget, Policy, Priorities, Scheduler, TaskSet};
use crate::search::WorstResponse::{self, Approached, AtMost, Reached, Unknown};
use crate::search::exact::worst_response;
use crate::search::{response_bounds, worst_responses};

fn worst(set: &TaskSet, scheduler: Scheduler) -> Vec<WorstResponse> {
    worst_responses(set, &report_of(set, scheduler), &mut Budget::full())
}

#[test]
fn known_answers() {
    let own = Scheduler::edf(Policy::Own);
    assert_eq!(worst(&set(EXAMPLE_1, 1, "11"), own), [Reached(4), Reached(9)]);
    // The first task misses, and runs on.
    assert_eq!(worst(&set(EXAMPLE_1, 1, "00"), own), [Approached(8), Reached(8)]);
    assert_eq!(worst(&set(EXAMPLE_2, 1, "100"), own)[1], Approached(5));
    assert_eq!(worst(&set(&[(2, 2, 9), (3, 1, 9)], 0, "00"), own), [Unknown; 2]);
    let non_preemptive_rm = Scheduler { priorities: Priorities::Rm, policy: Policy::Np };
    let set = set(&[(5, 2, 5), (8, 2, 8), (40, 3, 40)], 0, "");
    assert_eq!(worst(&set, non_preemptive_rm), [Approached(5), Approached(7), Reached(7)]);
}

#[test]
fn where_the_search_does_not_end_a_bound_stands_in() {
    let set = set(EXAMPLE_1, 1, "11");
    let report = report_of(&set, Scheduler::edf(Policy::Own));
    assert_eq!(worst_responses(&set, &report, &mut Budget::new(1_000)), [AtMost(5), AtMost(10)]);
}

#[test]
fn the_crate_gives_spuris_bounds() {
    let mut compared = 0;
    for set in small_sets(91, 1000).chain(crowded_sets(91, 6)) {
        let Some(ours) = spuri_bounds(&set, &mut Budget::full()).unwrap() else { continue };
        let curve = |task: usize| {
            let timing = set.tasks[task];
            let delay = set.delay(task);
            RBF::new(
                Sporadic::new_zero_jitter(timing.period.into()),
                Scalar::new((timing.wcet + delay).into()),
            )
        };
        let curves: Vec<_> = (0..ours.len()).map(curve).collect();
        let task =
            |i: usize| fully_preemptive::Task { rbf: &curves[i], deadline: set.tasks[i].deadline.into() };
        for i in 0..ours.len().min(4) {
            let others: Vec<_> = (0..ours.len()).filter(|&j| j != i).map(task).collect();
            let theirs = fully_preemptive::dedicated_uniproc_rta(&task(i), &others, 10_000_000.into());
            assert_eq!(theirs.ok(), Some(ours[i].into()), "{set:?}");
            compared += 1;
        }
    }
    assert!(compared > 1000, "{compared}");
}

/// The textbook's two cases of fixed priorities are answered by analysis, and the search has to say the same.
#[test]
fn the_search_exceeds_no_bound_and_meets_those_that_are_called_exact() {
    let mut compared = 0;
    for (set, scheduler) in small_sets(92, 900).zip(Scheduler::all().cycle()) {
        let report = report_of(&set, scheduler);
        let Some(bounds) = response_bounds(&set, &report, &mut Budget::full()) else { continue };
        if bounds.contains(&None) {
            continue;
        }
        let stated = worst(&set, scheduler);
        for (task, bound) in bounds.into_iter().enumerate() {
            let searched = worst_response(&set, report.rule(), task, &mut Budget::full()).unwrap();
            let (Reached(time) | Approached(time)) = searched else { panic!("{searched:?} is not exact") };
            assert!(Some(time) <= bound, "{scheduler:?} {set:?}");
            assert_eq!(stated[task], searched, "{scheduler:?} {set:?}");
            compared += 1;
        }
    }
    assert!(compared > 500, "{compared}");
}
