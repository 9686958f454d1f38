//! Over the whole list of schedulers, the tests and the dispatcher hold each other to account.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::samples::{small_sets, tight_sets};
use crate::model::{Budget, Scheduler};
use crate::policy::{Mark, assess, report};
use crate::schedule::{Exploration, Schedule, explore, random_releases, witness};

#[test]
fn what_a_safe_test_passes_never_misses() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(41);
    for (scheduler, seed) in Scheduler::all().zip(100..) {
        let mut proved = 0;
        for set in small_sets(seed, 40).chain(tight_sets(seed, 80)) {
            let found = assess(&set, scheduler, &mut Budget::full()).unwrap();
            if found.judgement.mark() != Mark::Passes {
                continue;
            }
            let releases = random_releases(&set, 100, &mut rng).into_iter();
            assert_eq!(
                Schedule::run(&set, &found.rule, releases, 100).first_miss(),
                None,
                "{found:?} {set:?}"
            );
            let explored = explore(&set, &found.rule, &mut Budget::new(1_000_000));
            assert!(!matches!(explored, Exploration::Miss(_)), "{found:?} {set:?}");
            proved += usize::from(explored == Exploration::NoMiss);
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
            let Some(releases) = witness(&set, report.rule(), &scenario) else { continue };
            let as_typed: Vec<_> = releases.iter().map(|arrival| arrival.release(set.scale)).collect();
            assert_eq!(set.check_releases(&as_typed), Ok(()), "{scheduler:?} {set:?}");
            let schedule = Schedule::run(&set, report.rule(), releases.into_iter(), scenario.until);
            missing += usize::from(schedule.first_miss().is_some());
        }
        assert!(missing >= 10, "{scheduler:?}: {missing}");
    }
}
