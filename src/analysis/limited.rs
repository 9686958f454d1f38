//! lp-EDF: Eqs. (5) and (6), with chunk counts derived from Section 2.3.

use serde::{Deserialize, Serialize};

use super::demand::Demand;
use crate::model::{Budget, Search, TaskSet, Ticks, limits::MAX_TICKS};

/// How lp-EDF cuts each task into non-preemptive chunks, in table order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chunking {
    /// The paper's p.
    pub counts: Vec<u64>,
    /// The length of each task's longest chunk.
    pub lengths: Vec<Ticks>,
    /// The first task that no p can fit. It and all later deadlines are left whole, so Eq. (6) fails.
    pub unfit: Option<usize>,
}

/// The least chunk counts whose blocking the earlier deadlines can bear.
pub fn limited(set: &TaskSet, budget: &mut Budget) -> Search<Chunking> {
    let lengths = set.tasks.iter().map(|task| task.wcet).collect();
    let mut chunking = Chunking { counts: vec![1; set.tasks.len()], lengths, unfit: None };
    let mut grown = Demand::published(set);
    for term in &mut grown.terms {
        (term.preempts, term.cost) = (true, term.wcet);
    }
    let mut least_slack = i128::MAX;
    for position in 1..grown.terms.len() {
        let (earlier, term) = (grown.terms[position - 1], grown.terms[position]);
        // Slack beyond the longest C still to come is of no use.
        least_slack = least_slack.min(earlier.blocked_for.into());
        if let Some((_, excess)) = grown.peak(earlier.deadline, term.deadline - 1, 1 - least_slack, budget)? {
            least_slack = -excess;
        }
        let (room, delay) = (least_slack.max(0) as Ticks, set.delay(term.task));
        if term.wcet <= room {
            continue;
        }
        let Some((count, cost)) = fewest_chunks(term.wcet, room, delay) else {
            chunking.unfit = Some(term.task);
            break;
        };
        chunking.counts[term.task] = count;
        chunking.lengths[term.task] = room;
        grown.terms[position].cost = cost;
    }
    Ok(chunking)
}

/// The least p with chunks no longer than `room`, and the cost C + (p − 1) α.
fn fewest_chunks(wcet: Ticks, room: Ticks, delay: Ticks) -> Option<(u64, Ticks)> {
    let work_per_chunk = room.checked_sub(delay).filter(|&work| work > 0)?;
    let count = (wcet - delay).div_ceil(work_per_chunk);
    // A cost past twice the longest possible deadline cannot pass, and could overflow the sums.
    let cost = (count - 1).checked_mul(delay)?.checked_add(wcet).filter(|&cost| cost <= 2 * MAX_TICKS)?;
    Some((count, cost))
}

impl Demand {
    /// The left side of Eq. (6).
    pub fn limited(set: &TaskSet, chunking: &Chunking) -> Self {
        let mut demand = Self::published(set);
        for term in &mut demand.terms {
            term.preempts = false;
            term.cost = term.wcet + (chunking.counts[term.task] - 1) * set.delay(term.task);
            term.blocks = chunking.lengths[term.task];
        }
        demand.update_blocking();
        demand
    }
}
