//! The shortcuts give what the definitions in `literal.rs` give.

use super::{literal, passes};
use crate::analysis::peak::{Peak, peak_among_steps, peak_by_walking};
use crate::analysis::theorem1::Outcome;
use crate::analysis::*;
use crate::model::samples::{crowded_sets, every_x, lopsided_sets, small_sets};
use crate::model::{Budget, Policy, TaskSet};

fn mixed_sets(seed: u64) -> impl Iterator<Item = TaskSet> {
    small_sets(seed, 1500).chain(lopsided_sets(seed, 60))
}

/// Theorem 1 and the guarded test, each with the `guarded` argument that `literal` takes for it.
fn both_tests(set: &TaskSet) -> [(Demand, bool); 2] {
    [(Demand::published(set), false), (Demand::guarded(set), true)]
}

#[test]
fn first_failures_and_verdicts() {
    let mut passing = 0;
    for set in small_sets(1, 5000).chain(lopsided_sets(1, 300)) {
        for (demand, guarded) in both_tests(&set) {
            let first_failure = literal::first_failure(&set, guarded);
            let verdict = Verdict::of(Ok(first_failure.is_none()));
            assert_eq!(demand.outcome(&mut Budget::full()), Outcome { verdict, first_failure }, "{set:?}");
            assert_eq!(demand.verdict(&mut Budget::full()), verdict, "{set:?}");
            passing += usize::from(first_failure.is_none());
        }
    }
    assert!((2000..8000).contains(&passing), "{passing}");
}

#[test]
fn every_number_of_a_point() {
    for set in mixed_sets(2) {
        for (demand, guarded) in both_tests(&set) {
            for l in 0..set.longest_deadline() + 10 {
                let point = demand.at(l, &mut Budget::full()).unwrap();
                let most = literal::blocking(&set, l, guarded);
                let lhs = literal::lhs(&set, l, guarded);
                let least_b = (0..=most).find(|&b| literal::lhs_with_b(&set, l, b) == lhs);
                assert_eq!(point.lhs, lhs.into(), "{set:?} at {l}");
                assert_eq!(point.most_blocking, most, "{set:?} at {l}");
                assert_eq!(Some(point.worst_b), least_b, "{set:?} at {l}");
                let shares: u128 = demand.charges(&point).map(|charge| charge.amount()).sum();
                assert_eq!(shares + u128::from(point.worst_b), point.lhs);
                assert_eq!(demand.blocker(l).is_some(), most > 0);
            }
        }
    }
}

#[test]
fn listed_steps_and_the_walk_both_find_the_peak() {
    let mut listed = 0;
    let mut too_many = 0;
    for set in crowded_sets(9, 150).chain(lopsided_sets(9, 60)) {
        let demand = Demand::published(&set);
        let longest = set.longest_deadline();
        let height = |s: u64| i128::from(literal::preempting_demand(&set, s)) - i128::from(s);
        for (from, to) in [(0, 0), (0, longest), (longest / 3, longest / 2), (longest, longest + 40)] {
            let expected = (from..=to).map(|s| Peak { s, height: height(s) }).max_by_key(|peak| peak.height);
            assert_eq!(
                peak_by_walking(&demand, from, to, height(from), &mut Budget::full()),
                Ok(expected),
                "{set:?}"
            );
            match peak_among_steps(&demand, from, to, &mut Budget::full()).unwrap() {
                None => too_many += 1,
                found => {
                    assert_eq!(found, expected, "{set:?} from {from} to {to}");
                    listed += 1;
                }
            }
        }
    }
    assert!(listed > 500 && too_many > 50, "{listed} and {too_many}");
}

#[test]
fn the_slope_between_ticks_is_that_of_a_finer_clock() {
    for set in small_sets(3, 500) {
        let doubled = set.times(2);
        for l in 0..30 {
            let point = Demand::published(&set).at(l, &mut Budget::full()).unwrap();
            let halfway = u128::from(literal::lhs(&doubled, 2 * l + 1, false));
            assert_eq!(halfway, 2 * point.lhs + u128::from(point.climbs), "{set:?} at {l}");
        }
    }
}

#[test]
fn the_last_failure_of_a_range() {
    for set in mixed_sets(4) {
        let demand = Demand::published(&set);
        let longest = set.longest_deadline();
        for (from, to) in [(0, longest - 1), (longest / 3, longest / 2), (longest / 2, 3 * longest)] {
            let expected = (from..=to).rev().find(|&l| literal::lhs(&set, l, false) > l);
            assert_eq!(demand.last_failure(from, to, &mut Budget::full()), Ok(expected), "{set:?}");
        }
    }
}

#[test]
fn intervals_hold_exactly_the_failing_ticks() {
    for set in mixed_sets(5) {
        let report = super::under(&set, Policy::Own);
        let evidence = report.demand().unwrap();
        let known_to = match evidence.intervals.last().map(|interval| interval.end) {
            Some(IntervalEnd::At(end)) if !evidence.all_intervals_listed => end,
            _ => 900,
        };
        for l in 1..=known_to.min(900) {
            let listed = evidence.intervals.iter().any(|interval| match interval.end {
                IntervalEnd::At(end) => (interval.start..end).contains(&l),
                IntervalEnd::Never => l >= interval.start,
                IntervalEnd::Beyond(_) => panic!("{set:?} is within the budget"),
            });
            assert_eq!(listed, literal::lhs(&set, l, false) > l, "{set:?} at {l}");
        }
    }
}

#[test]
fn algorithm_3_and_lp_edf() {
    for set in mixed_sets(6) {
        assert_eq!(heuristic(&set, &mut Budget::full()), Ok(literal::heuristic(&set)), "{set:?}");
        assert_eq!(super::passing_chunks(&set), literal::limited(&set), "{set:?}");
    }
}

#[test]
fn algorithm_2_against_every_x() {
    let mut needed_the_guard = 0;
    for set in small_sets(7, 6000) {
        let passing: Vec<_> = every_x(set.tasks.len()).filter(|x| passes(&set.with_x(x))).collect();
        let is_guarded = |x: &Vec<bool>| literal::first_failure(&set.with_x(x), true).is_none();
        let found = optimal(&set, &mut Budget::full()).unwrap();
        assert_eq!(found.is_some(), !passing.is_empty(), "{set:?}");
        if let Some(x) = found {
            assert!(passing.contains(&x), "{set:?}");
            assert_eq!(is_guarded(&x), passing.iter().any(is_guarded), "{set:?}");
            needed_the_guard += usize::from(is_guarded(&x) && !passing.iter().all(is_guarded));
        }
        let tree = prefix_tree(&set, &mut Budget::full()).unwrap();
        let is_passing_leaf =
            |node: &&PrefixNode| node.depth == set.tasks.len() && node.outcome.verdict == Verdict::Passes;
        let leaves: Vec<_> = tree.iter().filter(is_passing_leaf).collect();
        assert!(leaves.iter().all(|leaf| passing.contains(&leaf.x)), "{set:?}");
        assert_eq!(leaves.len(), passing.len(), "{set:?}");
    }
    assert!(needed_the_guard > 0);
}
