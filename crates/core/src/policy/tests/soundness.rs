//! Over the whole list of schedulers, the tests and the dispatcher are checked against each other.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::analysis::TestResult;
use crate::model::limits::MAX_TICKS;
use crate::model::samples::{small_sets, tight_sets};
use crate::model::{Budget, Magnified, Scheduler, TaskSet, Ties};
use crate::policy::{assess, report};
use crate::schedule::{Arrival, OnGrid, Schedule, random_releases, search_grid, worst_case_pattern};

/// Half of the sets get ties by arrival, and some tasks a chunk of their own.
fn with_ties_and_chunks(mut set: TaskSet, rng: &mut impl Rng) -> TaskSet {
    set.ties = if rng.random() { Ties::Arrival } else { Ties::Table };
    for task in &mut set.tasks {
        task.own_chunk = rng.random_ratio(1, 4).then(|| rng.random_range(1..=5));
    }
    set
}

#[test]
fn what_a_safe_test_passes_never_misses() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(41);
    for (scheduler, seed) in Scheduler::all().zip(100..) {
        let mut proved = 0;
        for set in small_sets(seed, 40).chain(tight_sets(seed, 80)) {
            let set = with_ties_and_chunks(set, &mut rng);
            let assessment = assess(&set, scheduler, &mut Budget::full()).unwrap();
            if assessment.judgement.result() != TestResult::Passes {
                continue;
            }
            let in_tenths = set.times(10);
            let mut releases = random_releases(&in_tenths, 1_000, 1, &mut rng);
            for job in &mut releases {
                job.work =
                    rng.random_ratio(1, 8).then(|| rng.random_range(1..=in_tenths.tasks[job.task].wcet));
            }
            let schedule = Schedule::run(&in_tenths, &assessment.rule.times(10), releases.into_iter(), 1_000);
            assert_eq!(schedule.first_miss(), None, "{assessment:?} {set:?}");
            let on_halves = search_grid(&set, &assessment.rule, 2, 3_000);
            assert_ne!(on_halves, OnGrid::Misses, "{assessment:?} {set:?}");
            proved += usize::from(on_halves != OnGrid::TooManyStates);
        }
        assert!(proved >= 10, "{scheduler:?}: {proved}");
    }
}

#[test]
fn a_report_agrees_with_the_assessment_and_its_worst_case_is_a_legal_pattern() {
    for (scheduler, seed) in Scheduler::all().zip(200..) {
        let mut missing = 0;
        for set in small_sets(seed, 150) {
            let report = report(&set, scheduler, &mut Budget::full()).unwrap();
            assert_eq!(Ok(&report.assessment), assess(&set, scheduler, &mut Budget::full()).as_ref());
            let Some(scenario) = report.worst_case(&set) else { continue };
            let fine = Magnified::new(&set, report.rule());
            let Some(pattern) = worst_case_pattern(&fine, &scenario) else { continue };
            let as_typed = Arrival::planned(&pattern.releases, fine.set.scale);
            assert_eq!(fine.set.check_jobs(&as_typed), Ok(()), "{scheduler:?} {set:?}");
            assert!(as_typed.iter().all(|release| release.rank == 0));
            let schedule = Schedule::run(&fine.set, &fine.rule, pattern.releases.into_iter(), MAX_TICKS);
            missing += usize::from(schedule.first_miss().is_some());
        }
        assert!(missing >= 10, "{scheduler:?}: {missing}");
    }
}
