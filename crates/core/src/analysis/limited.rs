//! lp-EDF: Eqs. (5) and (6), with chunk counts derived from Section 2.3.

use super::demand::Demand;
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Chunking, Search, TaskSet, Ticks};

/// The least chunk counts whose blocking the earlier deadlines can bear.
///
/// In deadline order, a task's chunks may be as long as the least slack, l minus the demand, below its deadline.
pub fn limited(set: &TaskSet, budget: &mut Budget) -> Search<Chunking> {
    let lengths = set.tasks.iter().map(|task| task.wcet).collect();
    let mut chunking = Chunking { counts: vec![1; set.tasks.len()], lengths, unfit: None };
    // With every X = 1 and no delays charged yet, W(l) is the whole demand, and its peak gives the least slack.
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
pub(super) fn fewest_chunks(wcet: Ticks, room: Ticks, delay: Ticks) -> Option<(u64, Ticks)> {
    let work_per_chunk = room.checked_sub(delay).filter(|&work| work > 0)?;
    let count = (wcet - delay).div_ceil(work_per_chunk);
    // A cost past twice the longest possible deadline cannot pass, and could overflow the sums.
    let cost = (count - 1).checked_mul(delay)?.checked_add(wcet).filter(|&cost| cost <= 2 * MAX_TICKS)?;
    Some((count, cost))
}
