//! Response times under fixed priorities.

use response_time_analysis::arrival::Sporadic;
use response_time_analysis::demand::RBF;
use response_time_analysis::fixed_priority::fully_preemptive;
use response_time_analysis::wcet::Scalar;

use crate::analysis::{Iteration, Level, Responses, UtilizationBounds, Verdict};
use crate::model::limits::MAX_TICKS;
use crate::model::samples::{crowded_sets, set, small_sets};
use crate::model::{Budget, Order, Policy, Priorities, Rule, Scheduler, TaskSet, Ticks, Ties};
use crate::policy::assess;

fn responses(set: &TaskSet, priorities: Priorities) -> Responses {
    let rule = Rule { order: Order::new(set, priorities).unwrap(), ..Rule::controlled(set) };
    Responses::new(set, &rule, &mut Budget::full())
}

/// In table order, with 0 for none.
fn bounds(set: &TaskSet, priorities: Priorities) -> Vec<Ticks> {
    let responses = responses(set, priorities);
    let place_of = |task| responses.levels.iter().position(|level| level.task == task).unwrap();
    let bound = |task| responses.bounds[place_of(task)].response().unwrap_or(0);
    (0..set.tasks.len()).map(bound).collect()
}

const TEXTBOOK: &[(Ticks, Ticks, Ticks)] = &[(100, 20, 100), (145, 30, 145), (150, 68, 150)];

#[test]
fn known_answers() {
    let rm = |tuples, x| bounds(&set(tuples, 0, x), Priorities::Rm);
    assert_eq!(rm(&[(25, 4, 25), (15, 4, 15), (18, 4, 18), (20, 4, 20)], ""), [28, 4, 8, 12]);
    assert_eq!(rm(TEXTBOOK, ""), [20, 50, 138]);
    assert_eq!(rm(&[(20, 3, 4), (6, 2, 6)], ""), [5, 2]);
    assert_eq!(bounds(&set(&[(20, 3, 4), (6, 2, 6)], 0, ""), Priorities::Dm), [3, 5]);
    assert_eq!(rm(&[(70, 26, 70), (100, 62, 120)], ""), [26, 118]);
    assert_eq!(rm(&[(5, 2, 5), (7, 2, 7), (7, 2, 7)], "000"), [4, 6, 7]);
    assert_eq!(rm(&[(5, 2, 5), (8, 2, 8), (40, 3, 40)], "000"), [5, 7, 7]);
    assert_eq!(rm(&[(8, 3, 8), (9, 3, 9), (14, 3, 14), (80, 2, 80)], "0000"), [6, 9, 12, 41]);
    assert_eq!(rm(&[(3, 1, 3), (5, 2, 5), (8, 3, 8)], ""), [1, 3, 0]);
}

#[test]
fn the_working_of_the_textbook_case() {
    let responses = responses(&set(TEXTBOOK, 0, ""), Priorities::Rm);
    assert_eq!(Iteration::new(&responses, 2).steps, [68, 118, 138, 138]);
    let bounds = UtilizationBounds::of(&responses).unwrap();
    assert!(!bounds.liu_layland_holds());
    assert!(!bounds.product_holds);
    assert_eq!(responses.verdict(), Verdict::Passes);
}

#[test]
fn the_utilization_bounds_apply_only_where_they_hold() {
    let of = |tuples, x| UtilizationBounds::of(&responses(&set(tuples, 0, x), Priorities::Rm));
    assert!(
        of(&[(2, 1, 2), (3, 1, 3)], "11")
            .is_some_and(|bounds| bounds.product_holds && !bounds.liu_layland_holds())
    );
    assert!(of(&[(7, 7, 7)], "1").unwrap().liu_layland_holds());
    assert_eq!(of(&[(2, 1, 2), (3, 1, 3)], "01"), None);
    assert_eq!(of(&[(2, 1, 2), (3, 1, 2)], "11"), None);
}

/// Each bound is worked out again by its own iteration, which has no head start.
#[test]
fn the_working_ends_on_the_bound() {
    let by_arrival = small_sets(61, 2000).map(|set| TaskSet { ties: Ties::Arrival, ..set });
    let mut with_equals = 0;
    for set in small_sets(61, 2000).chain(crowded_sets(61, 30)).chain(by_arrival) {
        let responses = responses(&set, Priorities::Given);
        for (place, bound) in responses.bounds.iter().enumerate() {
            let working = Iteration::new(&responses, place);
            let Some(response) = bound.response() else { continue };
            // Only a crowded set can take more steps than the working shows.
            if set.tasks.len() >= 10 && !working.has_converged() {
                continue;
            }
            let t = *working.steps.last().unwrap() as Ticks;
            let finish = if working.level.preemptible { t } else { t + working.level.cost };
            assert_eq!(finish - working.release(), response, "{set:?}");
            with_equals += usize::from(working.level.has_equals());
        }
    }
    assert!(with_equals > 500, "{with_equals}");
}

#[test]
fn the_crate_gives_the_same_bounds() {
    for set in small_sets(62, 1000).chain(crowded_sets(62, 10)) {
        let responses = responses(&set.with_uniform_x(true).without_delays(), Priorities::Dm);
        let curve = |level: &Level| {
            RBF::new(Sporadic::new_zero_jitter(level.period.into()), Scalar::new(level.cost.into()))
        };
        let curves: Vec<_> = responses.levels.iter().map(curve).collect();
        for (place, ours) in responses.bounds.iter().enumerate() {
            let Some(ours) = ours.response() else { break };
            let theirs =
                fully_preemptive::dedicated_uniproc_rta(&curves[place], &curves[..place], 10_000_000.into());
            assert_eq!(theirs.ok(), Some(ours.into()), "{set:?}");
        }
    }
}

#[test]
fn an_endless_busy_period_is_undecided_and_does_not_overflow() {
    let a = MAX_TICKS / 2 - 1;
    let b = MAX_TICKS / 2;
    let set = set(&[(2 * a, a, MAX_TICKS), (2 * b, b, MAX_TICKS), (MAX_TICKS, MAX_TICKS, 1)], 0, "000");
    let rule = Rule { order: Order::Fixed(vec![0, 1, 2]), ..Rule::controlled(&set) };
    let responses = Responses::new(&set, &rule, &mut Budget::frame());
    assert_eq!(responses.bounds[1].response(), None);
    assert_eq!(responses.verdict(), Verdict::Fails);
    assert!(!Iteration::new(&responses, 1).steps.is_empty());
}

#[test]
fn what_cannot_be_tested_is_named() {
    let set = set(TEXTBOOK, 0, "");
    let error =
        |priorities, policy| assess(&set, Scheduler { priorities, policy }, &mut Budget::full()).unwrap_err();
    assert!(error(Priorities::Rm, Policy::Limited).to_string().contains("rests on EDF"));
    assert!(error(Priorities::Given, Policy::Own).to_string().contains("Task 1 needs a priority"));
}

#[test]
fn equals_that_are_served_by_arrival_count_each_other_as_higher() {
    let mut equals = set(&[(5, 1, 5), (50, 20, 50)], 0, "");
    equals.tasks.iter_mut().for_each(|task| task.priority = Some(1));
    assert_eq!(bounds(&equals, Priorities::Given), [1, 25]);
    equals.ties = Ties::Arrival;
    assert_eq!(bounds(&equals, Priorities::Given), [21, 21]);
    assert_eq!(UtilizationBounds::of(&responses(&equals, Priorities::Given)), None);
}
