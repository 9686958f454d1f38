//! Algorithm 2: a depth-first search over prefixes of X.

use super::demand::Demand;
use super::heuristic::heuristic;
use crate::model::{Budget, Search, TaskSet};

/// An X that passes Theorem 1, in table order; if possible, one that passes the guarded test too.
pub fn optimal(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
    let mut unguarded = None;
    // Trying the heuristic's X and fp-EDF first keeps Algorithm 2 ahead of both on sets too large to search.
    let longest = set.longest_deadline();
    let fully_preemptive = set.tasks.iter().map(|task| task.deadline < longest).collect();
    for x in budget.share(2, |budget| heuristic(set, budget)).into_iter().chain([fully_preemptive]) {
        let mut demand = Demand::published(&set.with_x(&x));
        if budget.share(2, |budget| demand.holds_from(0, budget)) == Ok(true) {
            demand.guard();
            if budget.share(2, |budget| demand.holds_from(0, budget)) == Ok(true) {
                return Ok(Some(x));
            }
            unguarded.get_or_insert(x);
        }
    }
    if unguarded.is_none() {
        unguarded = feasible_x(set, budget)?;
    }
    let Some(unguarded) = unguarded else { return Ok(None) };
    Ok(Some(Prefixes::search(set, true, budget).ok().flatten().unwrap_or(unguarded)))
}

/// Any X that passes Theorem 1.
pub fn feasible_x(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
    Prefixes::search(set, false, budget)
}

/// X for the first few tasks in deadline order. A task that has no X yet counts as preempting for free, which
/// adds no more demand than X = 0 or X = 1 would. So a failure at any l rules out the whole branch, where the
/// paper looks only between the last deadline of the prefix and the next.
struct Prefixes<'a> {
    set: &'a TaskSet,
    demand: Demand,
    guarded: bool,
}

impl<'a> Prefixes<'a> {
    fn search(set: &'a TaskSet, guarded: bool, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
        let mut search = Self { set, demand: Demand::published(set), guarded };
        // For the longest deadline, X = 0 is never worse.
        let longest = search.demand.longest_deadline();
        let free = search.demand.due(longest - 1).len();
        (0..free).for_each(|position| search.unassign(position));
        (free..set.tasks.len()).for_each(|position| search.demand.assign(position, false, set));
        let found = search.demand.holds_from(0, budget)? && search.extend(0, free, budget)?;
        Ok(found.then(|| search.demand.x()))
    }

    fn extend(&mut self, position: usize, free: usize, budget: &mut Budget) -> Search<bool> {
        if position == free {
            return Ok(true);
        }
        let term = self.demand.terms[position];
        // Where preempting is free, X = 1 is never worse.
        let choices: &[bool] = if self.set.delay(term.task) == 0 { &[true] } else { &[false, true] };
        for &preempts in choices {
            self.demand.assign(position, preempts, self.set);
            // Lemma 4 does not hold for the guarded test.
            let affected_from = if self.guarded {
                self.demand.guard();
                0
            } else {
                term.deadline
            };
            if self.demand.holds_from(affected_from, budget)? && self.extend(position + 1, free, budget)? {
                return Ok(true);
            }
        }
        self.unassign(position);
        Ok(false)
    }

    fn unassign(&mut self, position: usize) {
        let term = &mut self.demand.terms[position];
        (term.preempts, term.cost) = (true, term.wcet);
    }
}
