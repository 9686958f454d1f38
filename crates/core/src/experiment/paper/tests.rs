use strum::VariantArray;

use super::judge::{Verdicts, judge};
use super::tally::Sample;
use super::*;
use crate::analysis::{Demand, Verdict};
use crate::experiment::{Deadlines, Study};
use crate::model::{Budget, Scheduler, TaskSet};
use crate::policy::assess;

fn for_each_set(sets_per_model: u32, mut visit: impl FnMut(Deadlines, &TaskSet)) {
    for batch in PaperResults::new(sets_per_model, 3).unwrap().batches() {
        batch.for_each_set(|set| visit(batch.experiment.deadlines, set));
    }
}

fn counted(sets_per_model: u32, backwards: bool) -> PaperResults {
    let mut results = PaperResults::new(sets_per_model, 1).unwrap();
    let mut batches = results.batches();
    if backwards {
        batches.reverse();
    }
    for batch in batches {
        results.add(&batch, batch.run());
    }
    results
}

/// Runs every test in full, as the playground does.
fn verdicts_without_shortcuts(set: &TaskSet) -> Verdicts {
    std::array::from_fn(|place| {
        let curve = Plotted::VARIANTS[place];
        let judgement = assess(set, Scheduler::edf(curve.policy()), &mut Budget::full()).unwrap().judgement;
        if curve == Plotted::Guarded { judgement.guarded } else { judgement.verdict }
    })
}

#[test]
fn the_shortcuts_change_no_verdict() {
    let mut kinds = Vec::new();
    for_each_set(40, |_, set| {
        let in_full = ALPHAS.map(|alpha| verdicts_without_shortcuts(&set.with_alpha(alpha)));
        assert_eq!(judge(set), in_full, "{set:?}");
        kinds.extend(in_full.iter().flat_map(SetKind::describing));
    });
    assert!(kinds.contains(&SetKind::OnlyCombined));
    assert!(kinds.contains(&SetKind::Caution));
}

#[test]
fn the_order_of_batches_changes_nothing() {
    let results = counted(30, false);
    assert_eq!(results.progress().sets_done, 1200);
    assert_eq!(results.progress().sets_wanted, 1200);
    assert_eq!(results, counted(30, true));
}

#[test]
fn the_example_has_the_fewest_tasks_and_then_the_least_periods() {
    let sample = |tasks| Sample::of(&TaskSet::from_tuples(0, tasks));
    assert!(sample(&[(90, 1, 90)]) < sample(&[(2, 1, 2), (3, 1, 3)]));
    assert!(sample(&[(5, 1, 5), (5, 1, 5)]) < sample(&[(2, 1, 2), (9, 1, 9)]));
    assert!(sample(&[(5, 1, 5), (5, 1, 4)]) < sample(&[(5, 1, 5), (5, 2, 3)]));
}

#[test]
fn the_gaps_are_near_the_papers_gains_and_the_sets_passed_alone_are_not() {
    let results = counted(500, false);
    for (claim, alone) in CLAIMS.iter().zip([6.5, 2.9, 6.7]) {
        let in_paper: f64 = claim.in_paper.parse().unwrap();
        let by_gap = claim.by_gap(&results);
        let by_sets = claim.by_sets(&results);
        assert!((by_gap - in_paper).abs() < 1.5, "{by_gap}");
        assert!((by_sets - alone).abs() < 1.0, "{by_sets}");
    }
    let document = results.tallies[0].example(6, SetKind::OnlyCombined).unwrap();
    assert_eq!(crate::api::check(&document).unwrap().guarded, Verdict::Passes);
}

/// The page gives this as the reason why lp-EDF fails some sets at α = 0.
#[test]
fn lp_edf_fails_with_no_delay_just_where_an_earlier_deadline_has_no_slack() {
    let mut failures = 0;
    for_each_set(20, |deadlines, set| {
        let demand = Demand::published(set).without_blocking();
        let has_no_slack = |l| demand.at(l, &mut Budget::full()).unwrap().lhs == l.into();
        let is_tight = (1..set.longest_deadline()).any(has_no_slack);
        let fails = judge(set)[0][Plotted::Limited as usize] == Verdict::Fails;
        assert_eq!(fails, is_tight, "{set:?}");
        assert!(!fails || deadlines == Deadlines::Constrained);
        failures += u32::from(fails);
    });
    assert!(failures > 10);
}
