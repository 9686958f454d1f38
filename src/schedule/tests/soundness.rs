//! The tests and the dispatcher hold each other to account.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{random_releases, replay};
use crate::analysis::{Demand, Policy, Verdict};
use crate::model::Budget;
use crate::model::samples::small_sets;
use crate::schedule::{Exploration, Rule, Schedule, explore};

#[test]
fn the_search_agrees_with_the_guarded_test_and_with_random_patterns() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(41);
    let (mut safe, mut missing) = (0, 0);
    for set in small_sets(41, 700) {
        let guarded = Demand::guarded(&set).verdict(&mut Budget::full()) == Verdict::Passes;
        let random_miss = (0..10)
            .filter_map(|_| {
                replay(&set, &random_releases(&set, 80, &mut rng), 80).first_miss().map(|job| job.deadline)
            })
            .min();
        assert!(!guarded || random_miss.is_none(), "{set:?}");
        match explore(&set, &mut Budget::new(3_000_000)) {
            Exploration::Miss(releases) => {
                assert!(!guarded, "{set:?}");
                let as_typed: Vec<_> = releases.iter().map(|arrival| arrival.release(set.scale)).collect();
                assert_eq!(set.check_releases(&as_typed), Ok(()));
                let miss = replay(&set, &releases, 10_000).first_miss().expect("the miss replays").deadline;
                assert!(random_miss.is_none_or(|other| miss <= other), "{set:?}");
                missing += 1;
            }
            Exploration::NoMiss => {
                assert_eq!(random_miss, None, "{set:?}");
                safe += usize::from(guarded);
            }
            Exploration::Undecided => {}
        }
    }
    assert!(safe > 200 && missing > 100, "{safe} safe, {missing} missing");
}

#[test]
fn a_pass_of_lp_edf_never_misses() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(42);
    let mut preemptions = 0;
    for set in small_sets(42, 4000) {
        let standing = Policy::Limited.standing(&set, &mut Budget::full());
        let Some(chunking) = standing.chunking.filter(|_| standing.verdict == Verdict::Passes) else {
            continue;
        };
        let rule = Rule::Limited(chunking.lengths);
        for _ in 0..5 {
            let schedule = Schedule::run(&set, &rule, random_releases(&set, 100, &mut rng).into_iter(), 100);
            assert_eq!(schedule.first_miss(), None, "{set:?}");
            for (_, stopped) in schedule.preemptions() {
                let times = schedule.preemptions().filter(|other| other.1 == stopped).count() as u64;
                assert!(times < chunking.counts[schedule.job(stopped).task], "{set:?}");
                preemptions += 1;
            }
        }
    }
    assert!(preemptions > 500, "{preemptions}");
}
