//! A policy's verdict under EDF and nothing else, for counting millions of sets.

use crate::analysis::{Demand, Verdict, feasible_chunks, feasible_x, heuristic, limited};
use crate::model::{Budget, Control, Policy, Search, TaskSet};
use crate::policy::Judgement;

/// For each task, the work of copying and sorting a set.
const SETUP_WORK: u64 = 20;

/// The verdict that [`assess`](crate::policy::assess) gives, without the best X or the guarded test.
pub(super) fn verdict(policy: Policy, set: &TaskSet, budget: &mut Budget) -> Verdict {
    test(policy, set, budget).unwrap_or(Verdict::Undecided)
}

fn test(policy: Policy, set: &TaskSet, budget: &mut Budget) -> Search<Verdict> {
    budget.spend(SETUP_WORK * set.tasks.len() as u64)?;
    let demand = match policy {
        Policy::Own => Demand::published(set),
        Policy::Fp | Policy::Np => Demand::published(&set.with_uniform_x(policy == Policy::Fp)),
        Policy::Heuristic => Demand::published(&set.with_x(&heuristic(set, budget)?)),
        Policy::Optimal => return Ok(Verdict::of(feasible_x(set, budget).map(|x| x.is_some()))),
        Policy::Combined => {
            return Ok(Verdict::of(feasible_chunks(set, budget).map(|control| control.is_some())));
        }
        Policy::Limited => {
            let chunking = limited(set, budget)?;
            if chunking.unfit.is_some() {
                return Ok(Verdict::Fails);
            }
            Demand::under(set, &Control { x: vec![false; set.tasks.len()], chunking: Some(chunking) })
        }
    };
    Ok(demand.verdict(budget))
}

/// Algorithm 3's verdict with its caution. A pass of the guarded test implies one of Theorem 1, and saves that test.
pub(super) fn heuristic_judgement(set: &TaskSet, budget: &mut Budget) -> Judgement {
    let Ok(x) = heuristic(set, budget) else { return Judgement::safe(Verdict::Undecided) };
    let chosen = set.with_x(&x);
    match Demand::guarded(&chosen).verdict(budget) {
        Verdict::Passes => Judgement::safe(Verdict::Passes),
        guarded => Judgement { verdict: Demand::published(&chosen).verdict(budget), guarded },
    }
}
