//! Over the whole list of schedulers, the tests and the dispatcher hold each other to account.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::analysis::Mark;
use crate::model::limits::MAX_TICKS;
use crate::model::samples::{small_sets, tight_sets};
use crate::model::{Budget, Magnified, Scheduler};
use crate::policy::{assess, report};
use crate::schedule::{OnGrid, Schedule, random_releases, search_grid, witness};

#[test]
fn what_a_safe_test_passes_never_misses() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(41);
    for (scheduler, seed) in Scheduler::all().zip(100..) {
        let mut proved = 0;
        for set in small_sets(seed, 40).chain(tight_sets(seed, 80)) {
            let assessment = assess(&set, scheduler, &mut Budget::full()).unwrap();
            if assessment.judgement.mark() != Mark::Passes {
                continue;
            }
            let in_tenths = set.times(10);
            let releases = random_releases(&in_tenths, 1_000, 1, &mut rng).into_iter();
            let schedule = Schedule::run(&in_tenths, &assessment.rule.times(10), releases, 1_000);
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
            let Some(witness) = witness(&fine, &scenario) else { continue };
            let as_typed: Vec<_> =
                witness.releases.iter().map(|arrival| arrival.release(fine.set.scale)).collect();
            assert_eq!(fine.set.check_releases(&as_typed), Ok(()), "{scheduler:?} {set:?}");
            assert!(as_typed.iter().all(|release| release.rank == 0));
            let schedule = Schedule::run(&fine.set, &fine.rule, witness.releases.into_iter(), MAX_TICKS);
            missing += usize::from(schedule.first_miss().is_some());
        }
        assert!(missing >= 10, "{scheduler:?}: {missing}");
    }
}
