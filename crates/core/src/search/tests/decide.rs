//! The answer of all the stages together.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{assert_replays, report_of, tiny_set};
use crate::analysis::Verdict;
use crate::model::limits::MAX_TICKS;
use crate::model::samples::{EXAMPLE_2, set, small_sets, tight_sets};
use crate::model::{Budget, Magnified, Policy, Priorities, Rule, Scale, Scheduler, TaskSet, Ticks};
use crate::schedule::{OnGrid, search_grid};
use crate::search::exact::missing_pattern;
use crate::search::stages::{Obstacle, played};
use crate::search::{Sporadic, decide};

const OWN: Scheduler = Scheduler::edf(Policy::Own);

fn found(set: &TaskSet, scheduler: Scheduler) -> Sporadic {
    decide(set, &report_of(set, scheduler), &mut Budget::full())
}

/// It fails the test if the search ends without an answer.
fn can_miss(set: &TaskSet, scheduler: Scheduler) -> bool {
    match found(set, scheduler) {
        Sporadic::Counterexample(_) => true,
        Sporadic::NoMiss => false,
        other => panic!("{other:?} for {scheduler:?} {set:?}"),
    }
}

#[test]
fn known_answers() {
    assert!(!can_miss(&set(EXAMPLE_2, 1, "110"), OWN));
    // U′ > 1, yet not all of its delays can occur.
    assert!(!can_miss(&set(EXAMPLE_2, 1, "111"), OWN));
    // No pattern of whole times misses here.
    assert!(can_miss(&set(EXAMPLE_2, 1, "100"), OWN));
    let non_preemptive_rm = Scheduler { priorities: Priorities::Rm, policy: Policy::Np };
    assert!(!can_miss(&set(&[(5, 2, 5), (8, 2, 8), (40, 3, 40)], 0, ""), non_preemptive_rm));
}

#[test]
fn every_small_set_is_decided_and_none_that_misses_on_a_grid_is_called_safe() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(76);
    let mut proved_by_search = 0;
    for scheduler in Scheduler::all().cycle().take(800) {
        let set = tiny_set(&mut rng);
        let report = report_of(&set, scheduler);
        if !can_miss(&set, scheduler) && report.judgement().guarded != Verdict::Passes {
            assert_ne!(search_grid(&set, report.rule(), 2, 20_000), OnGrid::Misses, "{scheduler:?} {set:?}");
            proved_by_search += 1;
        }
    }
    assert!(proved_by_search > 20, "{proved_by_search}");
}

#[test]
fn multiplying_every_time_by_10_changes_neither_the_rule_nor_the_answer() {
    for (set, scheduler) in small_sets(77, 320).chain(tight_sets(77, 480)).zip(Scheduler::all().cycle()) {
        let longer = set.times(10);
        assert_eq!(
            report_of(&longer, scheduler).rule(),
            &report_of(&set, scheduler).rule().times(10),
            "{set:?}"
        );
        assert_eq!(can_miss(&longer, scheduler), can_miss(&set, scheduler), "{scheduler:?} {set:?}");
    }
}

#[test]
fn without_preemption_the_fixed_priority_verdict_is_that_of_the_search() {
    let scheduler = Scheduler { priorities: Priorities::Given, policy: Policy::Np };
    let mut passing = 0;
    for set in small_sets(78, 500).chain(tight_sets(78, 500)) {
        let report = report_of(&set, scheduler);
        let misses =
            |task| missing_pattern(&set, report.rule(), Some(task), &mut Budget::full()).unwrap().is_some();
        let is_safe = !report.rule().order.tasks(&set).into_iter().any(misses);
        assert_eq!(report.judgement().verdict == Verdict::Passes, is_safe, "{set:?}");
        passing += usize::from(is_safe);
    }
    assert!((200..800).contains(&passing), "{passing}");
}

#[test]
fn a_miss_that_needs_a_seventh_decimal_is_reported_as_such() {
    let millionths = Scale::all().last().unwrap();
    let set = TaskSet { scale: millionths, ..set(EXAMPLE_2, 1, "100") };
    assert_eq!(found(&set, OWN), Sporadic::Unplayable(Obstacle::TooFine));
}

#[test]
fn a_miss_beyond_the_limits_is_not_offered() {
    const E14: Ticks = MAX_TICKS / 10;
    let too_late = [(6 * E14, 3 * E14, 6 * E14), (MAX_TICKS, 5 * E14 + 1, MAX_TICKS)];
    let too_many = [(1_000, 1_001, 6_000_000)];
    assert_eq!(found(&set(&too_late, 0, ""), OWN), Sporadic::Unplayable(Obstacle::TooLong));
    let set = set(&too_many, 0, "");
    assert_eq!(decide(&set, &report_of(&set, OWN), &mut Budget::new(3_000_000)), Sporadic::Undecided);
}

/// A path that misses with X = 1,0,0, played with the X under which nothing misses.
fn assert_a_false_path_is_undecided(scale: Scale) {
    let missing = TaskSet { scale, ..set(EXAMPLE_2, 1, "100") };
    let path = missing_pattern(&missing, &Rule::controlled(&missing), None, &mut Budget::full());
    let safe = missing.with_x(&[true, true, false]);
    let fine = Magnified::new(&safe, &Rule::controlled(&safe));
    assert_eq!(played(&path.unwrap().unwrap(), &fine, &mut Budget::full()), Ok(Sporadic::Undecided));
}

#[test]
#[cfg_attr(debug_assertions, should_panic(expected = "does not reproduce"))]
fn a_path_that_the_dispatcher_does_not_reproduce_is_no_miss() {
    assert_a_false_path_is_undecided(Scale::default());
}

#[test]
#[cfg_attr(debug_assertions, should_panic(expected = "does not reproduce"))]
fn a_path_that_needs_a_seventh_decimal_has_to_be_reproduced_too() {
    assert_a_false_path_is_undecided(Scale::all().last().unwrap());
}

#[test]
fn the_exact_search_gives_up_on_the_largest_table_before_it_fills_the_memory() {
    let tuples: Vec<_> = (0..2_000).map(|task| (10_000 + task, 4, 9_000 + task)).collect();
    let set = set(&tuples, 2, "");
    assert!(missing_pattern(&set, &Rule::controlled(&set), None, &mut Budget::full()).is_err());
}

#[test]
fn extreme_times_neither_overflow_nor_leave_the_limits() {
    const TIMES: [Ticks; 5] = [1, 3, 1 << 31, MAX_TICKS / 2 + 1, MAX_TICKS];
    let digits =
        |code: usize| (0..7).map(move |place| TIMES[code / 5usize.pow(place) % 5]).collect::<Vec<_>>();
    let mut misses = 0;
    for (times, scheduler) in (0..5usize.pow(7)).step_by(311).map(digits).zip(Scheduler::all().cycle()) {
        let mut set = set(&[(times[0], times[1], times[2]), (times[3], times[4], times[5])], times[6], "10");
        set.tasks.iter_mut().for_each(|task| task.priority = Some(1));
        let report = crate::policy::report(&set, scheduler, &mut Budget::new(20_000)).unwrap();
        if let Sporadic::Counterexample(miss) = decide(&set, &report, &mut Budget::new(100_000)) {
            assert_replays(&set, report.rule(), &miss);
            misses += 1;
        }
        crate::search::periodic(&set, report.rule(), &mut Budget::new(20_000));
        crate::search::worst_responses(&set, &report, &mut Budget::new(20_000));
    }
    assert!(misses > 50, "{misses}");
}
