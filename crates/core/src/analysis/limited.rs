//! lp-EDF: the chunks for Eqs. (5) and (6), derived from Section 2.3.
//!
//! A job runs in p chunks that nothing interrupts, and pays α each time that it resumes. Fewer chunks cost less and
//! block for longer, so the best p is the least whose blocking the earlier deadlines can bear. In deadline order:
//!
//! 1. A task's room q is the least slack, l minus the demand, over every l from D_1 up to its own deadline.
//!    A task with a chunk of its own takes that for q, and the test then says whether it fits.
//! 2. If C ≤ q, it stays whole. Otherwise its first chunk does q of work and each later one q − α,
//!    so p = ⌈(C − α) / (q − α)⌉. If q ≤ α, no p fits.
//! 3. Its cost grows to C + (p − 1) α, which leaves less slack for the tasks after it.
//!
//! This only chooses the chunks. `Demand::under` makes Eq. (6) from them.

use super::demand::Demand;
use super::peak::peak_by_walking;
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Chunking, Search, TaskSet, Ticks};

/// A cost past twice the longest possible deadline cannot pass, and could overflow the sums.
const MOST_COST: Ticks = 2 * MAX_TICKS;
/// Room for a job of any length.
pub(super) const UNLIMITED: Ticks = Ticks::MAX;

/// The least chunk counts whose blocking the earlier deadlines can bear.
pub fn limited(set: &TaskSet, budget: &mut Budget) -> Search<Chunking> {
    let lengths = set.tasks.iter().map(|task| task.wcet).collect();
    let mut chunking = Chunking { counts: vec![1; set.tasks.len()], lengths, unfit: None };
    // A peak looks at the tasks with X = 1 alone. If that is all of them, its height is minus the least slack.
    let mut demand = Demand::published(set);
    for term in &mut demand.terms {
        term.preempt_for_free();
    }
    // The first task blocks nobody.
    let mut least_slack = i128::from(UNLIMITED);
    for position in 0..demand.terms.len() {
        let term = demand.terms[position];
        if chunking.unfit.is_some() {
            least_slack = UNLIMITED.into();
        } else if position > 0 {
            least_slack = slack_below(&demand, position, least_slack, budget)?;
        }
        let room = set.tasks[term.task].own_chunk.unwrap_or(least_slack.max(0) as Ticks);
        let Some(split) = fewest_chunks(term.wcet, room, set.delay(term.task)) else {
            chunking.unfit.get_or_insert(term.task);
            continue;
        };
        chunking.counts[term.task] = split.count;
        chunking.lengths[term.task] = term.wcet.min(room);
        demand.terms[position].cost = split.cost;
    }
    Ok(chunking)
}

/// The least slack below the deadline at `position`, given that it is `so_far` below the deadline before.
fn slack_below(demand: &Demand, position: usize, so_far: i128, budget: &mut Budget) -> Search<i128> {
    let previous = demand.terms[position - 1];
    // Slack beyond the longest C still to come is of no use.
    let useful = so_far.min(previous.blocked_for.into());
    // Only a peak with less slack than that is of interest.
    let peak =
        peak_by_walking(demand, previous.deadline, demand.terms[position].deadline - 1, 1 - useful, budget)?;
    Ok(peak.map_or(useful, |peak| -peak.height))
}

/// A job that is split into chunks.
pub(super) struct Split {
    /// The paper's p.
    pub count: u64,
    /// The whole job's length, and p − 1 delays.
    pub cost: Ticks,
}

/// Splits a job of length `whole_job` into the fewest chunks no longer than `room`. `None` if no p fits.
pub(super) fn fewest_chunks(whole_job: Ticks, room: Ticks, delay: Ticks) -> Option<Split> {
    if whole_job <= room {
        return Some(Split { count: 1, cost: whole_job });
    }
    if room <= delay {
        return None;
    }
    let count = (whole_job - delay).div_ceil(room - delay);
    let cost = (count - 1).checked_mul(delay)?.checked_add(whole_job)?;
    (cost <= MOST_COST).then_some(Split { count, cost })
}
