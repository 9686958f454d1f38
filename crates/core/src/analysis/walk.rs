//! How Eq. (9) is checked without visiting every l and b: the quick processor-demand analysis (QPA) of
//! Zhang and Burns (2009), extended to blocking.
//!
//! Let W be the demand of the tasks with X = 1, delays included, and N that of the others. Eq. (9) asks that
//! b + W(l − b) + N(l) ≤ l. The walk assumes only that W and N never fall, and that times are whole ticks.
//!
//! 1. Write s for l − b. The inequality then fails exactly where W(s) + N(l) > s.
//! 2. For a given s, the worst l is the largest that blocking can reach. So the left side is a function of s
//!    alone, and it never falls as s grows.
//! 3. Start at the largest s. If the left side there is some h ≤ s, it is at most h for every smaller s too.
//!    So nothing from h to s can fail, and the walk jumps to h − 1.
//! 4. With a utilization near 1 those jumps are tiny. After many of them, the walk tries to skip further ahead.
//!
//! With a constant added to the left side, the same walk also finds how high W(s) − s rises.

use super::demand::{Demand, Term};
use super::line::Line;
use crate::model::{Budget, Search, Ticks, hyperperiod};

/// Steps that a walk takes before it looks for a way to skip ahead.
const PATIENCE: u32 = 16;
/// The work of a step besides its terms.
const STEP_WORK: u64 = 4;

/// A search, from large s to small, for W(s) + N(l) + constant > s.
#[derive(Clone, Copy)]
pub(super) struct Walk<'a> {
    demand: &'a Demand,
    lowest_s: Ticks,
    lowest_l: Ticks,
    highest_l: Ticks,
    constant: i128,
}

impl<'a> Walk<'a> {
    /// Looks for a failure of Eq. (9) with l in `from..=to`.
    pub fn for_failure(demand: &'a Demand, from: Ticks, to: Ticks) -> Self {
        let lowest_s = from.saturating_sub(demand.longest_block(from));
        Self { demand, lowest_s, lowest_l: from, highest_l: to, constant: 0 }
    }

    /// Looks for an s from `from` on with W(s) − s ≥ `height`. It holds l at 0, so that N(l) drops out.
    /// On whole ticks, what it looks for is then W(s) + 1 − `height` > s.
    pub fn for_height(demand: &'a Demand, from: Ticks, height: i128) -> Self {
        Self { demand, lowest_s: from, lowest_l: from, highest_l: 0, constant: 1 - height }
    }

    /// The largest l in range with l − B(l) ≤ s.
    ///
    /// Eq. (7) is the lesser of l and the longest C that can block. The first part only keeps s from going below 0.
    /// The second is constant in each band from one relative deadline to the next. So this finds the last band
    /// whose start is within reach of s, and goes as far into it as that band's blocker allows.
    pub fn worst_l(&self, s: Ticks) -> Ticks {
        let terms = &self.demand.terms;
        let reached = terms.partition_point(|term| term.deadline <= s + term.blocked_for);
        let blocked_for = terms[..reached].last().map_or(0, |term| term.blocked_for);
        let band_end = terms.get(reached).map_or(Ticks::MAX, |next| next.deadline - 1);
        (s + blocked_for).min(band_end).min(self.highest_l)
    }

    /// The largest s up to `highest_s` at which the left side exceeds s.
    pub fn last_excess(&self, highest_s: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let mut s = highest_s;
        let mut steps_since_skip = 0;
        let mut active_at_skip = usize::MAX;
        while s >= self.lowest_s {
            let l = self.worst_l(s);
            // l is below s only in a walk for a height.
            let due = self.demand.due(l.max(s));
            budget.spend(due.len() as u64 + STEP_WORK)?;
            let mut left_side = self.constant;
            // A task is active as long as it has a job in its interval.
            let mut active = 0;
            for term in due {
                let demand = term.demand(term.counted_length(s, l));
                left_side += demand;
                active += usize::from(demand > 0);
            }
            if left_side > s.into() {
                return Ok(Some(s));
            }

            let mut cleared_from = left_side.max(0) as Ticks;
            steps_since_skip += 1;
            // The same active tasks would give the same line, so another try has to wait until one drops out.
            if steps_since_skip >= PATIENCE && active < active_at_skip {
                steps_since_skip = 0;
                active_at_skip = active;
                cleared_from = cleared_from.min(self.skip(due, s, l, budget)?);
            }
            if cleared_from == 0 {
                break;
            }
            s = cleared_from - 1;
        }
        Ok(None)
    }

    /// A point from which nothing fails up to s. It comes from a straight line above the active tasks' demand,
    /// or from their hyperperiod. It is s itself if neither helps.
    fn skip(&self, due: &[Term], s: Ticks, l: Ticks, budget: &mut Budget) -> Search<Ticks> {
        budget.spend(2 * due.len() as u64)?;
        let active = due.iter().filter(|term| term.deadline <= term.counted_length(s, l));
        // No l lies further above its s than the longest C that can block, which is the first band's.
        let longest_block = self.demand.terms[0].blocked_for;
        let line = Line::above(active.clone(), longest_block, self.constant, budget)?;
        if line.is_overloaded {
            return Ok(s);
        }
        let cleared_from = line.crossing.map_or(s, |crossing| crossing.min(s));

        // With a utilization of at most 1, whatever fails also fails one hyperperiod earlier. So if the first
        // hyperperiod holds, everything does. That is worth a walk of its own if it is much the shorter.
        // That walk may skip in its turn, and ends since its range is less than half of this one.
        if let Some(cycle) = hyperperiod(active.map(|term| term.period))
            && let Some(first_cycle_end) = cycle.checked_add(self.lowest_l)
            && first_cycle_end < cleared_from / 2
            && self.last_excess(first_cycle_end, budget)?.is_none()
        {
            return Ok(0);
        }
        Ok(cleared_from)
    }
}
