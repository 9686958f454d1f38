//! Algorithm 3, to the letter.
//!
//! Every X starts at 0. The algorithm takes the bands D_k ≤ l < D_k+1 in turn. While a band fails, it sets X = 1 for
//! task k, then for task k − 1, and so on, and it stops at a task that has X = 1 already. No X ever goes back to 0.
//!
//! We read the condition of Step 4 as "Eq. (9) fails for some l in the band". Step 11, the test of the final X,
//! is left to the caller.

use std::ops::Range;

use super::demand::Demand;
use super::point::Point;
use crate::model::{Budget, Search, TaskSet, Ticks};

/// One visit to Step 4. `k` and `j` count from 0 in deadline order.
#[derive(Clone, Debug, PartialEq)]
pub struct HeuristicStep {
    pub k: usize,
    pub j: usize,
    /// D_k and D_k+1.
    pub band: Range<Ticks>,
    /// In table order, before the step.
    pub x: Vec<bool>,
    pub action: HeuristicAction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HeuristicAction {
    /// X_j becomes 1, because the band fails. This is the first point at which it does.
    Flip(Point),
    /// The inner loop ends, because no l of the band fails.
    BandHolds,
    /// The inner loop ends, because X_j is 1 already.
    AlreadyPreempts,
}

/// The X that Algorithm 3 ends on, in table order, whether it passes or not.
pub fn heuristic(set: &TaskSet, budget: &mut Budget) -> Search<Vec<bool>> {
    run(set, None, budget)
}

pub struct HeuristicTrace {
    /// Every visit to Step 4.
    pub steps: Vec<HeuristicStep>,
    pub final_x: Vec<bool>,
}

pub fn heuristic_steps(set: &TaskSet, budget: &mut Budget) -> Search<HeuristicTrace> {
    let mut steps = Vec::new();
    let final_x = run(set, Some(&mut steps), budget)?;
    Ok(HeuristicTrace { steps, final_x })
}

/// Steps 1 to 10. If there is a `log`, each visit to Step 4 is added to it, which takes more work.
fn run(set: &TaskSet, mut log: Option<&mut Vec<HeuristicStep>>, budget: &mut Budget) -> Search<Vec<bool>> {
    let mut demand = Demand::published(set);
    for position in 0..demand.terms.len() {
        demand.assign(position, false, set);
    }
    for k in 0..demand.terms.len() - 1 {
        let from = demand.terms[k].deadline;
        let to = demand.terms[k + 1].deadline - 1;
        for j in (0..=k).rev() {
            if let Some(log) = &mut log {
                log.push(describe_step(&demand, k, j, budget)?);
            }
            if demand.terms[j].preempts || demand.last_failure(from, to, budget)?.is_none() {
                break;
            }
            demand.assign(j, true, set);
        }
    }
    Ok(demand.x())
}

/// What Step 4 is about to do, and why.
fn describe_step(demand: &Demand, k: usize, j: usize, budget: &mut Budget) -> Search<HeuristicStep> {
    let start = demand.terms[k].deadline;
    let end = demand.terms[k + 1].deadline;
    let action = if demand.terms[j].preempts {
        HeuristicAction::AlreadyPreempts
    } else if let Some(l) = demand.first_failure(start, end - 1, budget)? {
        HeuristicAction::Flip(demand.at(l, budget)?)
    } else {
        HeuristicAction::BandHolds
    };
    budget.spend(demand.terms.len() as u64)?;
    Ok(HeuristicStep { k, j, band: start..end, x: demand.x(), action })
}
