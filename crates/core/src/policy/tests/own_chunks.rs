//! Chunks whose length the user gives.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::under_edf;
use crate::analysis::{Demand, Verdict, chunks_for};
use crate::model::samples::{ONLY_LP, every_x, set, tight_sets};
use crate::model::{Budget, Policy, TaskSet, Ticks};

const WITH_CHUNKS: [Policy; 2] = [Policy::Limited, Policy::Combined];

fn with_chunk(mut set: TaskSet, task: usize, length: Ticks) -> TaskSet {
    set.tasks[task].own_chunk = Some(length);
    set
}

#[test]
fn the_test_judges_the_length_that_is_given() {
    let under_lp = |length| {
        let assessment = under_edf(&with_chunk(set(ONLY_LP, 2, ""), 2, length), Policy::Limited);
        (assessment.judgement.verdict, assessment.rule.control.chunking.unwrap().counts[2])
    };
    // τ1 and τ2 can wait for 7. A chunk of 3 does so little work that the delays add up to 14.
    assert_eq!(under_lp(7), (Verdict::Passes, 2));
    assert_eq!(under_lp(8), (Verdict::Fails, 2));
    assert_eq!(under_lp(10), (Verdict::Fails, 1));
    assert_eq!(under_lp(3), (Verdict::Fails, 8));
}

#[test]
fn a_chunk_with_no_time_for_work_fails_even_if_the_whole_job_would_pass() {
    let light = set(&[(20, 1, 20), (40, 3, 40)], 1, "");
    for policy in WITH_CHUNKS {
        let unworkable = with_chunk(light.clone(), 1, 1);
        let assessment = under_edf(&unworkable, policy);
        assert_eq!(assessment.judgement.verdict, Verdict::Fails);
        assert_eq!(assessment.unworkable_chunk(&unworkable), Some(1));
        // A chunk that holds the whole job never has to resume.
        assert_eq!(under_edf(&with_chunk(light.clone(), 0, 1), policy).judgement.verdict, Verdict::Passes);
    }
    assert_eq!(under_edf(&with_chunk(light, 1, 1), Policy::Np).judgement.verdict, Verdict::Passes);
}

#[test]
fn typing_the_policys_own_lengths_changes_no_verdict() {
    let mut passing = 0;
    for (set, policy) in tight_sets(62, 600).zip(WITH_CHUNKS.into_iter().cycle()) {
        let chosen = under_edf(&set, policy);
        if chosen.judgement.verdict == Verdict::Passes {
            let lengths = &chosen.rule.control.chunking.as_ref().unwrap().lengths;
            let typed = (0..3).fold(set, |set, task| with_chunk(set, task, lengths[task]));
            assert_eq!(under_edf(&typed, policy).judgement, chosen.judgement, "{typed:?}");
            passing += 1;
        }
    }
    assert!(passing > 100, "{passing}");
}

#[test]
fn the_combined_policy_finds_an_x_for_the_given_chunks_if_there_is_one() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(63);
    let mut passing = 0;
    for set in tight_sets(63, 1_500) {
        let set = with_chunk(set, rng.random_range(0..3), rng.random_range(1..=6));
        let passes = |x: Vec<bool>| {
            let control = chunks_for(&set, &x, &mut Budget::full()).unwrap();
            control.chunks_fit()
                && Demand::under(&set, &control).verdict(&mut Budget::full()) == Verdict::Passes
        };
        let some_x_passes = every_x(3).any(passes);
        assert_eq!(under_edf(&set, Policy::Combined).is_chosen, some_x_passes, "{set:?}");
        passing += usize::from(some_x_passes);
    }
    assert!((200..1_300).contains(&passing), "{passing}");
}
