//! The depth-first search over prefixes of X, which Algorithm 2 and the combined policy share.
//!
//! A prefix gives an X to the first few tasks in deadline order. The tasks after it are open. The search assumes that
//! an open task counts for no more than it would with either X. The demand of a prefix is then a lower bound for
//! every way to go on, and a failure at any l rules out the whole branch. The paper's Step 3 cuts less, as it looks
//! only between the last deadline of the prefix and the next.

use super::demand::Demand;
use crate::model::{Budget, Search, TaskSet};

/// A choice of X in the making. Positions count tasks from 0 in deadline order.
pub(super) trait Prefix {
    fn demand(&self) -> &Demand;

    /// How many tasks the search has to give an X.
    fn full_length(&self) -> usize;

    /// Does the work that both values of X need at the first open position.
    fn prepare(&mut self, _position: usize, _budget: &mut Budget) -> Search<()> {
        Ok(())
    }

    /// Gives the task this X, and says whether the test still holds.
    fn try_x(&mut self, position: usize, preempts: bool, budget: &mut Budget) -> Search<bool>;

    /// Makes the task open again.
    fn reopen(&mut self, position: usize);
}

/// Whether an empty prefix can be completed so that its test holds. If so, it is left complete.
pub(super) fn complete(prefix: &mut impl Prefix, set: &TaskSet, budget: &mut Budget) -> Search<bool> {
    Ok(prefix.demand().holds_from(0, budget)? && extend(prefix, set, 0, budget)?)
}

fn extend(prefix: &mut impl Prefix, set: &TaskSet, position: usize, budget: &mut Budget) -> Search<bool> {
    if position == prefix.full_length() {
        return Ok(true);
    }
    prefix.prepare(position, budget)?;
    for &preempts in values_to_try(prefix.demand(), set, position) {
        if prefix.try_x(position, preempts, budget)? && extend(prefix, set, position + 1, budget)? {
            return Ok(true);
        }
    }
    prefix.reopen(position);
    Ok(false)
}

fn values_to_try(demand: &Demand, set: &TaskSet, position: usize) -> &'static [bool] {
    if !demand.can_preempt(position) {
        &[false]
    } else if set.delay(demand.terms[position].task) == 0 {
        // Where preempting is free, X = 1 is never worse.
        &[true]
    } else {
        &[false, true]
    }
}
