//! The maximum over b in Eq. (9).
//!
//! Let W be the demand of the tasks with X = 1, delays included, and write s for l − b. Inside the maximum stands
//! b + W(l − b), which is l + W(s) − s. So the worst b is where W(s) − s peaks, for s from l − B to l.
//!
//! W(s) − s steps up at each deadline of such a task, and falls in between. So the peak is at a deadline, or at the
//! start of the range. With many tasks, few have a deadline in so short a range, and listing those is cheaper than a
//! walk. A range that holds too many to list is walked.

use super::demand::Demand;
use super::walk::Walk;
use crate::model::{Budget, Search, Ticks};

/// A point of the curve W(s) − s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Peak {
    pub s: Ticks,
    pub height: i128,
}

/// The highest point over `from..=to`: from a list of the steps if they are few, and else by walking.
pub(super) fn highest_peak(demand: &Demand, from: Ticks, to: Ticks, budget: &mut Budget) -> Search<Peak> {
    if let Some(peak) = peak_among_steps(demand, from, to, budget)? {
        return Ok(peak);
    }
    let fully_blocked = height_at(demand, from);
    Ok(peak_by_walking(demand, from, to, fully_blocked.height, budget)?.unwrap_or(fully_blocked))
}

/// The highest point over `from..=to`, if its height is `at_least`. Of several, it is the one with the largest s.
pub(super) fn peak_by_walking(
    demand: &Demand,
    from: Ticks,
    to: Ticks,
    at_least: i128,
    budget: &mut Budget,
) -> Search<Option<Peak>> {
    let Some(mut best) = last_peak_reaching(demand, from, to, at_least, budget)? else { return Ok(None) };
    // Any higher peak lies further left. To climb in few walks, ask for twice the last gain,
    // and for less whenever that was too much.
    let mut gain = 1;
    while best.s > from {
        match last_peak_reaching(demand, from, best.s - 1, best.height + gain, budget)? {
            Some(higher) => {
                gain = 2 * (higher.height - best.height);
                best = higher;
            }
            None if gain == 1 => break,
            None => gain = (gain / 4).max(1),
        }
    }
    Ok(Some(best))
}

/// The last local peak in `from..=to` that is at least as high as `height`.
fn last_peak_reaching(
    demand: &Demand,
    from: Ticks,
    to: Ticks,
    height: i128,
    budget: &mut Budget,
) -> Search<Option<Peak>> {
    let Some(s) = Walk::for_height(demand, from, height).last_excess(to, budget)? else { return Ok(None) };
    // The walk stops on a falling slope, whose top is at the deadline before.
    let due = demand.due(s);
    budget.spend(2 * due.len() as u64)?;
    let deadlines = due.iter().filter(|term| term.preempts).filter_map(|term| term.last_step(s));
    Ok(Some(height_at(demand, deadlines.fold(from, Ticks::max))))
}

fn height_at(demand: &Demand, s: Ticks) -> Peak {
    let preempting = demand.due(s).iter().filter(|term| term.preempts);
    let w: i128 = preempting.map(|term| term.demand(s)).sum();
    Peak { s, height: w - i128::from(s) }
}

/// With more steps than this for each task, a walk is the cheaper.
const STEPS_PER_TERM: usize = 16;
const STEPS_PER_BUCKET: usize = 4;

/// The deadline of one job of a task with X = 1, at which W rises.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    /// How long after the start of the range it comes.
    offset: Ticks,
    cost: Ticks,
}

/// The highest point over `from..=to`. Of several, it is the one with the largest s.
///
/// 1. List the steps in the range, and return `None` if they are too many.
/// 2. Drop those that lie where the peak cannot be, which spares most of the sorting.
/// 3. Sort the rest, and follow the curve along them.
pub(super) fn peak_among_steps(
    demand: &Demand,
    from: Ticks,
    to: Ticks,
    budget: &mut Budget,
) -> Search<Option<Peak>> {
    let due = demand.due(to);
    let most_steps = STEPS_PER_TERM * due.len();
    budget.spend(due.len() as u64)?;
    let mut height_at_start = -i128::from(from);
    let mut steps = Vec::with_capacity(due.len());
    for term in due.iter().filter(|term| term.preempts) {
        let jobs = term.jobs(from);
        height_at_start += term.cost_of(jobs);
        let mut deadline = term.deadline + jobs * term.period;
        while deadline <= to && steps.len() <= most_steps {
            steps.push(Step { offset: deadline - from, cost: term.cost });
            deadline += term.period;
        }
    }
    budget.spend(steps.len() as u64)?;
    if steps.len() > most_steps {
        return Ok(None);
    }

    let mut risen = drop_hopeless(&mut steps, to - from);
    steps.sort_unstable();
    let mut best = Peak { s: from, height: height_at_start };
    for step in steps {
        risen += i128::from(step.cost);
        let height = height_at_start + risen - i128::from(step.offset);
        if height >= best.height {
            best = Peak { s: from + step.offset, height };
        }
    }
    Ok(Some(best))
}

/// Drops steps from both ends of a range of length `span`, where the peak cannot be.
/// Returns the cost of those that it dropped from the start.
///
/// The range is cut into buckets of equal width. Let R be how far W has risen by the end of a bucket. Measured from
/// its height at the start of the range, the curve is nowhere in that bucket above R minus the bucket's start, and it
/// does reach R minus the bucket's end. A bucket is hopeless if its upper bound is below what another reaches.
fn drop_hopeless(steps: &mut Vec<Step>, span: Ticks) -> i128 {
    // The width is a power of two, so that a shift finds a step's bucket.
    let wanted_buckets = (steps.len() / STEPS_PER_BUCKET + 1) as Ticks;
    let width_bits = (span / wanted_buckets + 1).ilog2();
    let bucket_of = |offset: Ticks| (offset >> width_bits) as usize;
    let start_of = |bucket: usize| i128::from((bucket as Ticks) << width_bits);

    // Each bucket first gets the cost of its own steps, and then the running total, which is R.
    let mut risen = vec![0; bucket_of(span) + 1];
    for step in steps.iter() {
        risen[bucket_of(step.offset)] += i128::from(step.cost);
    }
    let mut total = 0;
    let mut surely_reached = 0;
    for (bucket, rise) in risen.iter_mut().enumerate() {
        total += *rise;
        *rise = total;
        surely_reached = surely_reached.max(total - start_of(bucket + 1));
    }

    let is_hopeful = |&bucket: &usize| risen[bucket] - start_of(bucket) >= surely_reached;
    let first = (0..risen.len()).find(is_hopeful).unwrap_or(0);
    let last = (0..risen.len()).rfind(is_hopeful).unwrap_or(0);
    steps.retain(|step| (first..=last).contains(&bucket_of(step.offset)));
    if first == 0 { 0 } else { risen[first - 1] }
}
