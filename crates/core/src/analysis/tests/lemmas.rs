use super::{lhs, literal, passes};
use crate::analysis::{Demand, Verdict};
use crate::model::samples::small_sets;
use crate::model::{Budget, Policy, Scheduler};
use crate::policy::assess;

#[test]
fn lemma_3_with_every_x_1_it_is_equation_4() {
    for set in small_sets(11, 1500).map(|set| set.with_uniform_x(true)) {
        let last = 30 * literal::hyperperiod(&set);
        let equation_4 = (1..=last).all(|l| literal::lhs_with_b(&set, l, 0) <= l);
        assert_eq!(passes(&set), equation_4, "{set:?}");
        let textbook = Demand::published(&set).without_blocking();
        assert!((0..30).all(|l| lhs(&textbook, l) == literal::lhs_with_b(&set, l, 0)), "{set:?}");
        assert_eq!(textbook.outcome(&mut Budget::full()), super::outcome(&set), "{set:?}");
    }
}

#[test]
fn lemma_3_with_every_x_0_it_is_the_np_edf_test_whatever_alpha() {
    for set in small_sets(12, 1000).map(|set| set.with_uniform_x(false)) {
        let demand = Demand::published(&set.with_alpha(99));
        for l in 1..50 {
            let work: u64 = set.tasks.iter().map(|task| literal::jobs(task, l) * task.wcet).sum();
            assert_eq!(lhs(&demand, l), work + literal::blocking(&set, l, false), "{set:?} at {l}");
        }
    }
}

#[test]
fn lemma_4_x_has_no_effect_below_its_own_deadline() {
    for set in small_sets(13, 500) {
        for k in 0..set.tasks.len() {
            let mut flipped = set.clone();
            flipped.tasks[k].preempts ^= true;
            let before = Demand::published(&set);
            let after = Demand::published(&flipped);
            assert!((0..set.tasks[k].deadline).all(|l| lhs(&before, l) == lhs(&after, l)), "{set:?}");
        }
    }
}

#[test]
fn algorithm_2_dominates_every_choice_of_x_and_lp_edf_dominates_np_edf() {
    for set in small_sets(14, 2000) {
        let passes = |policy: Policy| {
            assess(&set, Scheduler::edf(policy), &mut Budget::full()).unwrap().judgement.verdict
                == Verdict::Passes
        };
        for rival in [Policy::Own, Policy::Fp, Policy::Np, Policy::Heuristic] {
            assert!(passes(Policy::Optimal) || !passes(rival), "{set:?}");
        }
        if passes(Policy::Np) {
            assert!(passes(Policy::Limited), "{set:?}");
            assert!(passes(Policy::Heuristic), "{set:?}");
        }
    }
}
