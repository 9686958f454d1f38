use response_time_analysis::edf::fully_preemptive;
use response_time_analysis::{arrival::Sporadic, demand::RBF, wcet::Scalar};

use super::report_of;
use crate::analysis::spuri_bounds;
use crate::model::samples::{EXAMPLE_1, EXAMPLE_2, crowded_sets, set, small_sets};
use crate::model::{Budget, Policy, Scheduler, TaskSet};
use crate::schedule::exhaustive_responses;
use crate::search::{WorstResponses, worst_responses};

#[test]
fn known_answers() {
    let worst = |set: TaskSet| {
        let found = worst_responses(&set, &report_of(&set, Scheduler::edf(Policy::Own)), &mut Budget::full());
        found.map(|WorstResponses { times, exact }| (times.into_iter().flatten().collect::<Vec<_>>(), exact))
    };
    assert_eq!(worst(set(EXAMPLE_1, 1, "11")), Some((vec![5, 10], false)));
    // The first task misses, and runs on.
    assert_eq!(worst(set(EXAMPLE_1, 1, "00")), Some((vec![8, 8], true)));
    assert!(worst(set(EXAMPLE_2, 1, "111")).is_some_and(|(times, exact)| times.len() == 3 && exact));
    assert_eq!(worst(set(&[(2, 2, 9), (3, 1, 9)], 0, "00")), None);
}

#[test]
fn the_crate_gives_spuris_bounds() {
    let mut compared = 0;
    for set in small_sets(91, 1000).chain(crowded_sets(91, 6)) {
        let Some(ours) = spuri_bounds(&set, &mut Budget::full()).unwrap() else { continue };
        let curve = |task: usize| {
            let (timing, delay) = (set.tasks[task], set.delay(task));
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

#[test]
fn the_unpruned_search_reaches_exact_times_and_exceeds_no_bound() {
    let (mut exact, mut bounded) = (0, 0);
    for (set, scheduler) in small_sets(92, 900).zip(Scheduler::all().cycle()) {
        let report = report_of(&set, scheduler);
        let Some(real) = exhaustive_responses(&set, report.rule(), &mut Budget::new(200_000)) else {
            continue;
        };
        let ours = worst_responses(&set, &report, &mut Budget::full()).unwrap();
        for (time, real) in ours.times.iter().zip(real) {
            let holds = if ours.exact { *time == Some(real) } else { time.is_none_or(|time| time >= real) };
            assert!(holds, "{ours:?} {scheduler:?} {set:?}");
        }
        *if ours.exact { &mut exact } else { &mut bounded } += 1;
    }
    assert!(exact > 100 && bounded > 30, "{exact} exact, {bounded} bounded");
}
