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

use super::{Demand, HORIZON};
use crate::model::{Budget, OutOfWork, Search, TaskSet, Ticks};

/// The work of taking one job through both heaps.
const JOB_WORK: u64 = 30;

/// In table order, or `None` if U′ > 1. Every X counts as 1.
pub fn spuri_bounds(set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<Ticks>>> {
    let demand = Demand::published(&set.with_uniform_x(true));
    if demand.overloaded(budget)? {
        return Ok(None);
    }
    let terms = &demand.terms;
    // Each task's next job is in one of these: by its deadline if it is released before W, else by its release.
    let mut released: BinaryHeap<_> = terms.iter().map(|term| term.deadline).zip(0..).map(Reverse).collect();
    let mut upcoming = BinaryHeap::new();
    // The greatest W(d) − d from each relative deadline up to the next.
    let mut lateness = vec![i64::MIN; terms.len()];
    let (mut busy, mut d, mut band) = (0, 0, 0);
    while let Some(Reverse((deadline, position))) = released.pop() {
        budget.spend(JOB_WORK)?;
        let term = &terms[position];
        (busy, d) = (busy + term.cost, d.max(deadline));
        if busy >= HORIZON {
            return Err(OutOfWork);
        }
        while terms.get(band + 1).is_some_and(|next| next.deadline <= d) {
            band += 1;
        }
        lateness[band] = lateness[band].max(busy as i64 - d as i64);
        upcoming.push(Reverse((deadline - term.deadline + term.period, position)));
        while let Some(&Reverse((release, position))) = upcoming.peek().filter(|next| next.0.0 < busy) {
            upcoming.pop();
            released.push(Reverse((release + terms[position].deadline, position)));
        }
    }
    let (mut bounds, mut worst) = (vec![0; terms.len()], i64::MIN);
    for (term, &lateness) in terms.iter().zip(&lateness).rev() {
        worst = worst.max(lateness);
        bounds[term.task] = term.deadline.saturating_add_signed(worst);
    }
    Ok(Some(bounds))
}
