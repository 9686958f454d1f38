//! Algorithm 2: an X that passes Theorem 1, if there is one.
//!
//! The search itself is in `prefixes.rs`. It can take 2^n steps, and Theorem 1 can pass a set that misses
//! (see "The guarded test" in docs/theory.md). So [`optimal`] does more than the paper asks:
//!
//! 1. It tries Algorithm 3's X and fp-EDF, which keeps it ahead of both on sets that are too large to search.
//! 2. If neither passes Theorem 1, it searches for an X that does.
//! 3. Unless it knows an X that passes the guarded test too, it searches for one.

use super::demand::Demand;
use super::heuristic::heuristic;
use super::prefixes::{Prefix, complete};
use crate::model::{Budget, Search, TaskSet};

/// An X that passes Theorem 1, in table order; if possible, one that passes the guarded test too.
pub fn optimal(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
    let heuristic_x = budget.share(2, |budget| heuristic(set, budget)).ok();
    let longest = set.longest_deadline();
    let fully_preemptive = set.tasks.iter().map(|task| task.deadline < longest).collect();

    let mut passes_theorem1 = None;
    for x in [heuristic_x, Some(fully_preemptive)].into_iter().flatten() {
        let mut demand = Demand::published(&set.with_x(&x));
        if !is_seen_to_hold(&demand, budget) {
            continue;
        }
        demand.guard();
        if is_seen_to_hold(&demand, budget) {
            return Ok(Some(x));
        }
        passes_theorem1.get_or_insert(x);
    }
    if passes_theorem1.is_none() {
        passes_theorem1 = feasible_x(set, budget)?;
    }
    if passes_theorem1.is_some()
        && let Ok(Some(x)) = search(set, Goal::GuardedTest, budget)
    {
        return Ok(Some(x));
    }
    Ok(passes_theorem1)
}

/// Any X that passes Theorem 1.
pub fn feasible_x(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
    search(set, Goal::Theorem1, budget)
}

/// Whether half of the budget is enough to show that every l passes.
fn is_seen_to_hold(demand: &Demand, budget: &mut Budget) -> bool {
    budget.share(2, |budget| demand.holds_from(0, budget)) == Ok(true)
}

fn search(set: &TaskSet, goal: Goal, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
    let mut prefix = WholeJobs::new(set, goal);
    if complete(&mut prefix, set, budget)? { Ok(Some(prefix.demand.x())) } else { Ok(None) }
}

/// The test that an X has to pass.
#[derive(Clone, Copy)]
enum Goal {
    Theorem1,
    GuardedTest,
}

/// A prefix of X for jobs that have no chunks. An open task counts as preempting for free.
struct WholeJobs<'a> {
    set: &'a TaskSet,
    goal: Goal,
    demand: Demand,
    /// How many tasks have less than the longest deadline. The others have X = 0 from the start.
    able_to_preempt: usize,
}

impl<'a> WholeJobs<'a> {
    fn new(set: &'a TaskSet, goal: Goal) -> Self {
        let mut demand = Demand::published(set);
        let able_to_preempt = demand.due(demand.longest_deadline() - 1).len();
        for term in &mut demand.terms[..able_to_preempt] {
            term.preempt_for_free();
        }
        for position in able_to_preempt..set.tasks.len() {
            demand.assign(position, false, set);
        }
        Self { set, goal, demand, able_to_preempt }
    }
}

impl Prefix for WholeJobs<'_> {
    fn demand(&self) -> &Demand {
        &self.demand
    }

    fn full_length(&self) -> usize {
        self.able_to_preempt
    }

    fn try_x(&mut self, position: usize, preempts: bool, budget: &mut Budget) -> Search<bool> {
        self.demand.assign(position, preempts, self.set);
        match self.goal {
            // By Lemma 4, nothing has changed below the task's own deadline.
            Goal::Theorem1 => self.demand.holds_from(self.demand.terms[position].deadline, budget),
            // Here its X also changes how long it blocks the earlier deadlines.
            Goal::GuardedTest => {
                self.demand.guard();
                self.demand.holds_from(0, budget)
            }
        }
    }

    fn reopen(&mut self, position: usize) {
        self.demand.terms[position].preempt_for_free();
    }
}
