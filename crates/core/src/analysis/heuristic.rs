//! Algorithm 3, to the letter.

use super::demand::Demand;
use super::point::Point;
use crate::model::{Budget, Search, TaskSet, Ticks};

/// One visit to Step 4. `k` and `j` count from 0 in deadline order.
#[derive(Clone, Debug, PartialEq)]
pub struct HeuristicStep {
    pub k: usize,
    pub j: usize,
    /// D_k and D_k+1.
    pub band: (Ticks, Ticks),
    /// In table order, before the step.
    pub x: Vec<bool>,
    pub action: HeuristicAction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HeuristicAction {
    /// X_j becomes 1, as this point fails.
    Flip(Point),
    BandHolds,
    AlreadyPreempts,
}

/// The X that Algorithm 3 ends on, in table order, whether it passes or not.
pub fn heuristic(set: &TaskSet, budget: &mut Budget) -> Search<Vec<bool>> {
    run(set, budget, |_, _, _, _| Ok(()))
}

/// Every visit to Step 4, and the final X.
pub fn heuristic_steps(set: &TaskSet, budget: &mut Budget) -> Search<(Vec<HeuristicStep>, Vec<bool>)> {
    let mut steps = Vec::new();
    let x = run(set, budget, |demand, k, j, budget| {
        let band = (demand.terms[k].deadline, demand.terms[k + 1].deadline);
        let action = if demand.terms[j].preempts {
            HeuristicAction::AlreadyPreempts
        } else if let Some(l) = demand.first_failure(band.0, band.1 - 1, budget)? {
            HeuristicAction::Flip(demand.at(l, budget)?)
        } else {
            HeuristicAction::BandHolds
        };
        budget.spend(demand.terms.len() as u64)?;
        steps.push(HeuristicStep { k, j, band, x: demand.x(), action });
        Ok(())
    })?;
    Ok((steps, x))
}

fn run(
    set: &TaskSet,
    budget: &mut Budget,
    mut visit: impl FnMut(&Demand, usize, usize, &mut Budget) -> Search<()>,
) -> Search<Vec<bool>> {
    let mut demand = Demand::published(set);
    for position in 0..demand.terms.len() {
        demand.assign(position, false, set);
    }
    for k in 0..demand.terms.len() - 1 {
        let (from, to) = (demand.terms[k].deadline, demand.terms[k + 1].deadline - 1);
        for j in (0..=k).rev() {
            visit(&demand, k, j, budget)?;
            // Step 4's "does not hold for any l" means "fails for some l".
            if demand.terms[j].preempts || demand.last_failure(from, to, budget)?.is_none() {
                break;
            }
            demand.assign(j, true, set);
        }
    }
    Ok(demand.x())
}
