//! Algorithm 2 as the paper tells it, band by band, for stepping through small sets.

use super::demand::Demand;
use super::theorem1::Outcome;
use super::verdict::Verdict;
use crate::model::{Budget, Search, TaskSet, Ticks};

/// A test of a complete X gets one part in this many of the budget, since the tree has many such leaves.
const LEAF_SHARES: u64 = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct PrefixNode {
    /// How many tasks, in deadline order, have their X.
    pub depth: usize,
    /// In table order, with 0 outside the prefix.
    pub x: Vec<bool>,
    /// The least l at which this prefix is tested.
    pub band_start: Ticks,
    /// The next deadline, below which it is tested. A whole X is tested without end.
    pub band_end: Option<Ticks>,
    /// The outcome of Eq. (9) within the band.
    pub outcome: Outcome,
    /// The verdict of the guarded test, once every task has its X and Theorem 1 passes.
    pub guarded: Option<Verdict>,
}

/// The nodes in depth-first order. A node that fails has no children.
pub fn prefix_tree(set: &TaskSet, budget: &mut Budget) -> Search<Vec<PrefixNode>> {
    let mut nodes = Vec::new();
    grow(&mut Demand::published(&set.with_uniform_x(false)), set, 0, &mut nodes, budget)?;
    Ok(nodes)
}

/// Adds the two nodes for the task at `position`, each followed by the nodes below it.
fn grow(
    demand: &mut Demand,
    set: &TaskSet,
    position: usize,
    nodes: &mut Vec<PrefixNode>,
    budget: &mut Budget,
) -> Search<()> {
    let band_start = demand.terms[position].deadline;
    let band_end = demand.terms.get(position + 1).map(|next| next.deadline);
    let is_leaf = band_end.is_none();
    for preempts in [false, true] {
        demand.assign(position, preempts, set);
        let outcome = match band_end {
            Some(end) => {
                let first_failure = demand.first_failure(band_start, end - 1, budget)?;
                let verdict = if first_failure.is_none() { Verdict::Passes } else { Verdict::Fails };
                Outcome { verdict, first_failure }
            }
            None => budget.share(LEAF_SHARES, |budget| demand.outcome(budget)),
        };
        let passes = outcome.verdict == Verdict::Passes;
        let x = demand.x();
        let guarded = if passes && is_leaf {
            Some(budget.share(LEAF_SHARES, |budget| Demand::guarded(&set.with_x(&x)).verdict(budget)))
        } else {
            None
        };
        nodes.push(PrefixNode { depth: position + 1, x, band_start, band_end, outcome, guarded });
        if passes && !is_leaf {
            grow(demand, set, position + 1, nodes, budget)?;
        }
    }
    demand.assign(position, false, set);
    Ok(())
}
