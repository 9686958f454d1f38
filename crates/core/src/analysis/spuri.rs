//! Spuri's response-time bound for fp-EDF, with costs C + α.
//!
//! Let W(d) be the busy period that all tasks make when they are released together at 0 and then every T,
//! counting only jobs with deadlines up to d. A job with deadline d is released at d − D and ends by W(d),
//! so a task's bound is D + the greatest W(d) − d over d ≥ D. Spuri solves for each task and release apart.
//! W is the same for all tasks and never falls, so here one sweep over d serves them all.
//!
//! A job is taken to lose every tie of deadlines. The dispatcher breaks ties by release, so it may do better.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::demand::{Demand, HORIZON, Term};
use crate::model::{Budget, OutOfWork, Search, TaskSet, Ticks};

/// The work of taking one job through both heaps.
const JOB_WORK: u64 = 30;

/// The next job of the task at `position` in deadline order. The earliest `time` comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NextJob {
    time: Ticks,
    position: usize,
}

/// Each task's bound in table order, or `None` if U′ > 1. Every X counts as 1.
pub fn spuri_bounds(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<Ticks>>> {
    let demand = Demand::published(&set.with_uniform_x(true));
    if demand.overloaded(budget)? {
        return Ok(None);
    }
    let lateness = lateness_by_band(&demand.terms, budget)?;
    // A task's own band and all the later ones make up d ≥ D.
    let mut bounds = vec![0; demand.terms.len()];
    let mut worst = i64::MIN;
    for (term, &lateness) in demand.terms.iter().zip(&lateness).rev() {
        worst = worst.max(lateness);
        bounds[term.task] = term.deadline.saturating_add_signed(worst);
    }
    Ok(Some(bounds))
}

/// The greatest W(d) − d from each relative deadline up to the next.
fn lateness_by_band(terms: &[Term], budget: &mut Budget) -> Search<Vec<i64>> {
    // Each task's next job is in one of two heaps. If it is released within the busy period so far, it waits in
    // `by_deadline` for d to reach it. Otherwise it waits in `by_release` for the busy period to reach it.
    let first_jobs =
        terms.iter().enumerate().map(|(position, term)| NextJob { time: term.deadline, position });
    let mut by_deadline: BinaryHeap<_> = first_jobs.map(Reverse).collect();
    let mut by_release = BinaryHeap::new();

    let mut lateness = vec![i64::MIN; terms.len()];
    let mut busy_until = 0;
    let mut d = 0;
    let mut band = 0;
    while let Some(Reverse(NextJob { time: deadline, position })) = by_deadline.pop() {
        budget.spend(JOB_WORK)?;
        let term = &terms[position];
        busy_until += term.cost;
        if busy_until >= HORIZON {
            return Err(OutOfWork);
        }
        d = d.max(deadline);
        while terms.get(band + 1).is_some_and(|next| next.deadline <= d) {
            band += 1;
        }
        lateness[band] = lateness[band].max(busy_until as i64 - d as i64);

        by_release.push(Reverse(NextJob { time: deadline - term.deadline + term.period, position }));
        while let Some(&Reverse(NextJob { time: release, position })) = by_release.peek()
            && release < busy_until
        {
            by_release.pop();
            by_deadline.push(Reverse(NextJob { time: release + terms[position].deadline, position }));
        }
    }
    Ok(lateness)
}
