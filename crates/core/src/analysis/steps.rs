//! The worst b of Eq. (9), from a list of the deadlines between l − B and l.
//!
//! W(s) − s falls between deadlines and steps up at each, so its peak is at l − B or at one of them. With many
//! tasks, few have a deadline in so short a range, and listing those is cheaper than the walk of `walk.rs`.

use super::demand::Demand;
use crate::model::{Budget, Search, Ticks};

/// With more steps than this for each task, a walk is the cheaper.
const STEPS_PER_TERM: usize = 16;
const STEPS_PER_BUCKET: usize = 4;

/// How long after the start of the range a job is due, and the position of its term.
type DueJob = (Ticks, usize);

impl Demand {
    /// The greatest W(s) − s over `from..=to` and the largest s that gives it.
    /// `None` if the steps are too many to list.
    pub(super) fn peak_among_steps(
        &self,
        from: Ticks,
        to: Ticks,
        budget: &mut Budget,
    ) -> Search<Option<(Ticks, i128)>> {
        let due = self.due(to);
        let most = STEPS_PER_TERM * due.len();
        budget.spend(due.len() as u64)?;
        let (mut at_start, mut steps) = (-i128::from(from), Vec::with_capacity(due.len()));
        for (position, term) in due.iter().enumerate() {
            if !term.preempts {
                continue;
            }
            let jobs = term.jobs(from);
            at_start += term.cost_of(jobs);
            let mut deadline = term.deadline + jobs * term.period;
            while deadline <= to && steps.len() <= most {
                steps.push((deadline - from, position));
                deadline += term.period;
            }
        }
        budget.spend(steps.len() as u64)?;
        if steps.len() > most {
            return Ok(None);
        }
        let mut risen = self.drop_hopeless(&mut steps, to - from);
        steps.sort_unstable();
        let mut best = (0, 0);
        for (offset, position) in steps {
            risen += i128::from(due[position].cost);
            if risen - i128::from(offset) >= best.1 {
                best = (offset, risen - i128::from(offset));
            }
        }
        Ok(Some((from + best.0, at_start + best.1)))
    }

    /// Spares most of the sorting. The range is cut into buckets, and W is summed up to the end of each. A bucket
    /// whose best case is below another's worst case cannot hold the peak. This keeps the run of buckets that
    /// can, and returns the cost of the steps before them.
    fn drop_hopeless(&self, steps: &mut Vec<DueJob>, span: Ticks) -> i128 {
        let shift = (span / (steps.len() / STEPS_PER_BUCKET + 1) as Ticks + 1).ilog2();
        let bucket = |step: &DueJob| (step.0 >> shift) as usize;
        let start = |bucket: usize| i128::from((bucket as Ticks) << shift);
        let mut risen = vec![0; (span >> shift) as usize + 1];
        for step in &*steps {
            risen[bucket(step)] += i128::from(self.terms[step.1].cost);
        }
        let (mut total, mut reached) = (0, 0);
        for (bucket, risen) in risen.iter_mut().enumerate() {
            total += *risen;
            *risen = total;
            reached = reached.max(total - start(bucket + 1));
        }
        let hopeful = |bucket: &usize| risen[*bucket] - start(*bucket) >= reached;
        let first = (0..risen.len()).find(hopeful).unwrap_or(0);
        let last = (0..risen.len()).rfind(hopeful).unwrap_or(0);
        steps.retain(|step| first <= bucket(step) && bucket(step) <= last);
        risen[..first].last().copied().unwrap_or(0)
    }
}
