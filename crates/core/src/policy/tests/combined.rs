use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{is_safe, under_edf};
use crate::analysis::{Demand, Verdict, chunks_for};
use crate::model::samples::{bits, every_x, set, small_sets, tight_sets};
use crate::model::{Budget, Control, Order, Policy, Rule, TaskSet};
use crate::schedule::{OnGrid, Schedule, random_releases, search_grid};

fn passing_chunks(set: &TaskSet, x: &[bool]) -> Option<Control> {
    let budget = &mut Budget::full();
    let control = chunks_for(set, x, budget).unwrap();
    (Demand::under(set, &control).verdict(budget) == Verdict::Passes).then_some(control)
}

fn splits_a_job(control: &Control) -> bool {
    control.chunking.as_ref().unwrap().counts.iter().any(|&count| count > 1)
}

#[test]
fn one_set_passes_under_it_alone() {
    let set = set(&[(6, 2, 3), (9, 2, 8), (22, 4, 20)], 1, "");
    let safe: Vec<_> = Policy::ALL.iter().copied().filter(|&policy| is_safe(&set, policy)).collect();
    assert_eq!(safe, [Policy::Combined]);
    let control = under_edf(&set, Policy::Combined).rule.control;
    assert_eq!(control.x, bits("100"));
    let chunking = control.chunking.unwrap();
    assert_eq!(chunking.counts, [1, 1, 2]);
    assert_eq!(chunking.lengths, [3, 2, 3]);
}

#[test]
fn it_is_lp_edf_at_one_extreme_and_the_guarded_test_at_the_other() {
    for set in small_sets(51, 1000).chain(tight_sets(51, 1000)) {
        let limited = under_edf(&set, Policy::Limited);
        let limited = (limited.judgement.verdict == Verdict::Passes).then_some(limited.rule.control);
        assert_eq!(passing_chunks(&set, &vec![false; set.tasks.len()]), limited, "{set:?}");

        let longest = set.longest_deadline();
        let x: Vec<_> = set.tasks.iter().map(|task| task.preempts && task.deadline < longest).collect();
        let passes_whole = passing_chunks(&set, &x).is_some_and(|control| !splits_a_job(&control));
        assert_eq!(passes_whole, is_safe(&set.with_x(&x), Policy::Own), "{set:?}");
    }
}

#[test]
fn its_search_finds_an_x_if_there_is_one_and_so_dominates_the_others() {
    let mut alone = 0;
    for set in small_sets(52, 500).chain(tight_sets(52, 3000)) {
        let passes = is_safe(&set, Policy::Combined);
        assert_eq!(passes, every_x(set.tasks.len()).any(|x| passing_chunks(&set, &x).is_some()), "{set:?}");
        let others =
            Policy::ALL.iter().copied().any(|policy| policy != Policy::Combined && is_safe(&set, policy));
        assert!(passes || !others, "{set:?}");
        alone += usize::from(passes && !others);
    }
    assert!(alone > 0);
}

#[test]
fn passing_sets_that_use_both_x_and_chunks_never_miss() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(53);
    let mut proved = 0;
    for set in tight_sets(53, 3000) {
        let Some(control) = passing_chunks(&set, &set.x()) else { continue };
        if !control.x.contains(&true) || !splits_a_job(&control) {
            continue;
        }
        let counts = control.chunking.clone().unwrap().counts;
        let rule = Rule { order: Order::Deadline, control };
        let on_halves = search_grid(&set, &rule, 2, 20_000);
        assert_ne!(on_halves, OnGrid::Misses, "{set:?}");
        proved += usize::from(on_halves != OnGrid::TooManyStates);

        let schedule = Schedule::run(&set, &rule, random_releases(&set, 200, 1, &mut rng).into_iter(), 200);
        for (id, job) in (0..).zip(schedule.jobs()) {
            let delays = schedule.slices().filter(|slice| slice.job == id && slice.is_delay);
            let paid: u64 = delays.map(|slice| slice.end - slice.start).sum();
            let charged = counts[job.task] - 1 + u64::from(rule.control.x[job.task]);
            assert!(paid <= charged * set.alpha, "{set:?}");
        }
    }
    assert!(proved >= 20, "{proved}");
}
