//! The maximum over b in Eq. (9), found from a list of the deadlines between l − B and l.
//!
//! As `peak.rs` explains, the worst b is where W(s) − s peaks: at l − B, or at one of the steps of W after it.
//! With many tasks, few have a deadline in so short a range, and listing those is cheaper than a walk.
//!
//! 1. List the steps in the range, and give up if they are too many.
//! 2. Drop those that lie where the peak cannot be, which spares most of the sorting.
//! 3. Sort the rest, and follow the curve along them.

use super::demand::Demand;
use super::peak::Peak;
use crate::model::{Budget, Search, Ticks};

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

impl Demand {
    /// The highest point over `from..=to`. Of several, it is the one with the largest s.
    /// `None` if the steps are too many to list.
    pub(super) fn peak_among_steps(
        &self,
        from: Ticks,
        to: Ticks,
        budget: &mut Budget,
    ) -> Search<Option<Peak>> {
        let due = self.due(to);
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
