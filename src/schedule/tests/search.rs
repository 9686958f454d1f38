//! The search and random patterns hold each other to account.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::random_releases;
use crate::model::samples::small_sets;
use crate::model::{Budget, Scheduler};
use crate::policy::rule;
use crate::schedule::{Exploration, Schedule, explore};

#[test]
fn a_found_miss_replays_and_no_random_pattern_beats_a_proof() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(41);
    let (mut safe, mut missing) = (0, 0);
    for (set, scheduler) in small_sets(41, 700).zip(Scheduler::all().cycle()) {
        let rule = rule(&set, scheduler, &mut Budget::full()).unwrap();
        let misses = |releases: Vec<_>| {
            Schedule::run(&set, &rule, releases.into_iter(), 10_000).first_miss().is_some()
        };
        match explore(&set, &rule, &mut Budget::new(3_000_000)) {
            Exploration::Miss(releases) => {
                let as_typed: Vec<_> = releases.iter().map(|arrival| arrival.release(set.scale)).collect();
                assert_eq!(set.check_releases(&as_typed), Ok(()));
                assert!(misses(releases), "{scheduler:?} {set:?}");
                missing += 1;
            }
            Exploration::NoMiss => {
                assert!(
                    !(0..10).any(|_| misses(random_releases(&set, 80, &mut rng))),
                    "{scheduler:?} {set:?}"
                );
                safe += 1;
            }
            Exploration::Undecided => {}
        }
    }
    assert!(safe > 200 && missing > 100, "{safe} safe, {missing} missing");
}
