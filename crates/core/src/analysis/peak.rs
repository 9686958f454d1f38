//! The maximum over b in Eq. (9), found by walking.
//!
//! Let W be the demand of the tasks with X = 1, delays included, and write s for l − b. Inside the maximum stands
//! b + W(l − b), which is l + W(s) − s. So the worst b is where W(s) − s peaks, for s from l − B to l.
//!
//! W(s) − s steps up at each deadline of such a task, and falls in between. So the peak is at a deadline, or at the
//! start of the range. `steps.rs` lists those deadlines. This module is for ranges that hold too many to list.

use super::demand::Demand;
use super::walk::Walk;
use crate::model::{Budget, Search, Ticks};

/// A point of the curve W(s) − s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Peak {
    pub s: Ticks,
    pub height: i128,
}

impl Demand {
    /// The highest point over `from..=to`, if its height is `at_least`. Of several, it is the one with the largest s.
    pub(super) fn peak(
        &self,
        from: Ticks,
        to: Ticks,
        at_least: i128,
        budget: &mut Budget,
    ) -> Search<Option<Peak>> {
        let Some(mut best) = self.last_peak_reaching(from, to, at_least, budget)? else { return Ok(None) };
        // Any higher peak lies further left. To climb in few walks, ask for twice the last gain,
        // and for less whenever that was too much.
        let mut gain = 1;
        while best.s > from {
            match self.last_peak_reaching(from, best.s - 1, best.height + gain, budget)? {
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
        &self,
        from: Ticks,
        to: Ticks,
        height: i128,
        budget: &mut Budget,
    ) -> Search<Option<Peak>> {
        let Some(s) = Walk::for_height(self, from, height).last_excess(to, budget)? else { return Ok(None) };
        // The walk stops on a falling slope, whose top is at the deadline before.
        let due = self.due(s);
        budget.spend(2 * due.len() as u64)?;
        let deadlines = due.iter().filter(|term| term.preempts).filter_map(|term| term.last_step(s));
        Ok(Some(self.height_at(deadlines.fold(from, Ticks::max))))
    }

    pub(super) fn height_at(&self, s: Ticks) -> Peak {
        let preempting = self.due(s).iter().filter(|term| term.preempts);
        let demand: i128 = preempting.map(|term| term.demand(s)).sum();
        Peak { s, height: demand - i128::from(s) }
    }
}
