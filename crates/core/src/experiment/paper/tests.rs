use super::judge::judge;
use super::*;
use crate::analysis::{Demand, Verdict};
use crate::experiment::{Deadlines, Study};
use crate::model::{Budget, Document, Scheduler, TaskSet};
use crate::policy::assess;

fn for_each_set(sets_per_model: u32, mut visit: impl FnMut(Deadlines, &TaskSet)) {
    for batch in Results::new(sets_per_model, 3).unwrap().batches() {
        batch.for_each_set(|set| visit(batch.experiment.deadlines, set));
    }
}

fn counted(sets_per_model: u32, backwards: bool) -> Results {
    let mut results = Results::new(sets_per_model, 1).unwrap();
    let mut batches = results.batches();
    if backwards {
        batches.reverse();
    }
    batches.iter().for_each(|batch| results.add(batch, batch.run()));
    results
}

#[test]
fn the_shortcuts_change_no_verdict() {
    let mut kinds = Vec::new();
    for_each_set(40, |_, set| {
        let in_full = ALPHAS.map(|alpha| {
            Plotted::ALL.map(|curve| {
                let scheduler = Scheduler::edf(curve.policy());
                let judgement =
                    assess(&set.with_alpha(alpha), scheduler, &mut Budget::full()).unwrap().judgement;
                if curve == Plotted::Guarded { judgement.guarded } else { judgement.verdict }
            })
        });
        assert_eq!(judge(set), in_full, "{set:?}");
        kinds.extend(in_full.iter().flat_map(Kind::describing));
    });
    assert!(kinds.contains(&Kind::OnlyCombined) && kinds.contains(&Kind::Caution));
}

#[test]
fn the_order_of_batches_changes_nothing() {
    let results = counted(30, false);
    assert_eq!((results.progress().done, results.progress().wanted), (1200, 1200));
    assert_eq!(results, counted(30, true));
}

#[test]
fn the_gaps_are_near_the_papers_gains_and_the_sets_passed_alone_are_not() {
    let results = counted(500, false);
    for (claim, alone) in CLAIMS.iter().zip([6.5, 2.9, 6.7]) {
        let in_paper: f64 = claim.in_paper.parse().unwrap();
        assert!((claim.by_gap(&results) - in_paper).abs() < 1.5, "{}", claim.by_gap(&results));
        assert!((claim.by_sets(&results) - alone).abs() < 1.0, "{}", claim.by_sets(&results));
    }
    let sample = &results.tallies[0].columns[6].found[Kind::OnlyCombined as usize].sample;
    let document =
        Document::from_tuples(ALPHAS[6], sample).under(Scheduler::edf(Kind::OnlyCombined.policy()));
    assert_eq!(crate::api::check(&document).unwrap().guarded, Verdict::Passes);
}

/// The page gives this as the reason.
#[test]
fn lp_edf_fails_with_no_delay_just_where_an_earlier_deadline_has_no_slack() {
    let mut failures = 0;
    for_each_set(20, |deadlines, set| {
        let demand = Demand::published(set).without_blocking();
        let tight =
            (1..set.longest_deadline()).any(|l| demand.at(l, &mut Budget::full()).unwrap().lhs == l.into());
        let fails = judge(set)[0][Plotted::Limited as usize] == Verdict::Fails;
        assert_eq!(fails, tight, "{set:?}");
        assert!(!fails || deadlines == Deadlines::Constrained);
        failures += u32::from(fails);
    });
    assert!(failures > 10);
}
