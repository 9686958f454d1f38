//! Algorithm 2 as the paper tells it, band by band, for stepping through small sets.

use super::demand::Demand;
use super::theorem1::{Outcome, Verdict};
use crate::model::{Budget, Search, TaskSet, Ticks};

#[derive(Clone, Debug, PartialEq)]
pub struct PrefixNode {
    /// How many tasks, in deadline order, have their X.
    pub depth: usize,
    /// In table order, with 0 outside the prefix.
    pub x: Vec<bool>,
    /// D_k and D_k+1; the last band has no end.
    pub band: (Ticks, Option<Ticks>),
    /// Of Eq. (9) within the band.
    pub outcome: Outcome,
    /// Of the guarded test, once every task has its X and Theorem 1 passes.
    pub guarded: Option<Verdict>,
}

/// The nodes in depth-first order. A node that fails has no children.
pub fn prefix_tree(set: &TaskSet, budget: &mut Budget) -> Search<Vec<PrefixNode>> {
    let mut nodes = Vec::new();
    grow(&mut Demand::published(&set.with_uniform_x(false)), set, 0, &mut nodes, budget)?;
    Ok(nodes)
}

fn grow(
    demand: &mut Demand,
    set: &TaskSet,
    position: usize,
    nodes: &mut Vec<PrefixNode>,
    budget: &mut Budget,
) -> Search<()> {
    let band = (demand.terms[position].deadline, demand.terms.get(position + 1).map(|next| next.deadline));
    for preempts in [false, true] {
        demand.assign(position, preempts, set);
        let outcome = match band {
            (from, Some(end)) => {
                let first_failure = demand.first_failure(from, end - 1, budget)?;
                Outcome { verdict: Verdict::of(Ok(first_failure.is_none())), first_failure }
            }
            (_, None) => budget.share(8, |budget| demand.outcome(budget)),
        };
        let x = demand.x();
        let guarded = (band.1.is_none() && outcome.verdict == Verdict::Passes)
            .then(|| budget.share(8, |budget| Demand::guarded(&set.with_x(&x)).verdict(budget)));
        nodes.push(PrefixNode { depth: position + 1, x, band, outcome, guarded });
        if outcome.verdict == Verdict::Passes && band.1.is_some() {
            grow(demand, set, position + 1, nodes, budget)?;
        }
    }
    demand.assign(position, false, set);
    Ok(())
}
