//! How Eq. (9) is checked without visiting every l and b: QPA (Zhang and Burns, 2009), extended to blocking.
//!
//! Let W be the demand of the tasks with X = 1, delays included, and N that of the others. Eq. (9) asks that
//! b + W(l − b) + N(l) ≤ l. Writing s for l − b, it fails exactly where W(s) + N(l) > s.
//!
//! For a given s the worst l is the largest that blocking can reach, so the left side is a function of s alone,
//! and it never falls as s grows. If it is h ≤ s at s, nothing from h to s can fail, and the walk jumps below h.

use std::cmp::Ordering;

use super::demand::{Demand, Term};
use super::line::Line;
use crate::model::{Budget, Search, Ticks, hyperperiod};

/// Steps that a walk takes before it looks for a way to skip ahead.
const PATIENCE: u32 = 16;
/// The work of a step besides its terms.
const STEP_WORK: u64 = 4;

/// A search, from large s to small, for W(s) + N(l) + constant > s.
#[derive(Clone, Copy)]
struct Walk<'a> {
    demand: &'a Demand,
    lowest_s: Ticks,
    lowest_l: Ticks,
    /// With 0, N(l) is always 0, and the walk looks at W alone.
    highest_l: Ticks,
    /// 0 for Eq. (9) itself. Other values ask whether W(s) − s reaches some height.
    constant: i128,
}

impl Walk<'_> {
    /// The worst l for this s: the largest in range with l − B(l) ≤ s. B is constant between two deadlines D.
    fn reach(&self, s: Ticks) -> Ticks {
        let terms = &self.demand.terms;
        let bands = terms.partition_point(|term| term.deadline <= s + term.blocked_for);
        let blocked_for = terms[..bands].last().map_or(0, |term| term.blocked_for);
        let band_end = terms.get(bands).map_or(Ticks::MAX, |next| next.deadline - 1);
        (s + blocked_for).min(band_end).min(self.highest_l)
    }

    /// The largest s up to `highest_s` at which the left side exceeds s.
    fn last(&self, highest_s: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let (mut s, mut steps, mut skipped_with) = (highest_s, 0, usize::MAX);
        while s >= self.lowest_s {
            let l = self.reach(s);
            let due = self.demand.due(l.max(s));
            budget.spend(due.len() as u64 + STEP_WORK)?;
            let (mut total, mut active) = (self.constant, 0);
            for term in due {
                let demand = term.demand(if term.preempts { s } else { l });
                total += demand;
                active += usize::from(demand > 0);
            }
            if total > s.into() {
                return Ok(Some(s));
            }
            // The demand never falls, so nothing from `total` up to s can exceed its own s.
            let mut cleared_from = total.max(0) as Ticks;
            steps += 1;
            if steps >= PATIENCE && active < skipped_with {
                (steps, skipped_with) = (0, active);
                cleared_from = cleared_from.min(self.skip(due, s, l, budget)?);
            }
            let Some(next) = cleared_from.checked_sub(1) else { break };
            s = next;
        }
        Ok(None)
    }

    /// With a load near 1 the jumps are tiny. This finds a point further down from which nothing fails up to s,
    /// from the straight line above the tasks that have a job due by s, or from their hyperperiod.
    fn skip(&self, due: &[Term], s: Ticks, l: Ticks, budget: &mut Budget) -> Search<Ticks> {
        budget.spend(2 * due.len() as u64)?;
        let active = due.iter().filter(|term| term.deadline <= if term.preempts { s } else { l });
        let longest_block = self.demand.terms[0].blocked_for;
        let windows = active.clone().map(|term| (term, if term.preempts { 0 } else { longest_block }));
        let line = Line::above(windows, self.constant, budget)?;
        if line.load == Ordering::Greater {
            return Ok(s);
        }
        let cleared_from = line.settles.map_or(s, |settles| settles.min(s));
        // With a load of at most 1, whatever fails also fails one hyperperiod earlier. So one hyperperiod is enough.
        let first_cycle_end =
            hyperperiod(active.map(|term| term.period)).and_then(|length| length.checked_add(self.lowest_l));
        match first_cycle_end {
            Some(end) if end < cleared_from / 2 && self.last(end, budget)?.is_none() => Ok(0),
            _ => Ok(cleared_from),
        }
    }
}

impl Demand {
    /// The largest l in `from..=to` at which the inequality fails.
    pub fn last_failure(&self, from: Ticks, to: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let from = from.max(self.shortest_deadline());
        if from > to {
            return Ok(None);
        }
        let lowest_s = from.saturating_sub(self.longest_block(from));
        let walk = Walk { demand: self, lowest_s, lowest_l: from, highest_l: to, constant: 0 };
        Ok(walk.last(to, budget)?.map(|s| walk.reach(s)))
    }

    /// The least l in `from..=to` at which the inequality fails.
    pub fn first_failure(&self, mut from: Ticks, to: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let Some(mut found) = self.last_failure(from, to, budget)? else { return Ok(None) };
        while from < found {
            let middle = from + (found - 1 - from) / 2;
            match self.last_failure(from, middle, budget)? {
                Some(earlier) => found = earlier,
                None => from = middle + 1,
            }
        }
        Ok(Some(found))
    }

    /// The greatest W(s) − s over `from..=to` and the largest s that gives it, if it reaches `at_least`.
    pub(super) fn peak(
        &self,
        from: Ticks,
        to: Ticks,
        at_least: i128,
        budget: &mut Budget,
    ) -> Search<Option<(Ticks, i128)>> {
        let mut last_reaching = |to: Ticks, height: i128| -> Search<Option<(Ticks, i128)>> {
            let walk =
                Walk { demand: self, lowest_s: from, lowest_l: from, highest_l: 0, constant: 1 - height };
            let Some(s) = walk.last(to, budget)? else { return Ok(None) };
            budget.spend(2 * self.due(s).len() as u64)?;
            let steps = self.due(s).iter().filter(|term| term.preempts).filter_map(|term| term.last_step(s));
            let step = steps.fold(from, Ticks::max);
            Ok(Some((step, self.preempting_demand(step) - i128::from(step))))
        };
        let Some(mut best) = last_reaching(to, at_least)? else { return Ok(None) };
        // Look for a higher peak again and again. Asking for ever more at once keeps the number of walks small.
        let mut leap = 1;
        while best.0 > from {
            match last_reaching(best.0 - 1, best.1 + leap)? {
                Some(higher) => (leap, best) = (2 * (higher.1 - best.1), higher),
                None if leap == 1 => break,
                None => leap = (leap / 4).max(1),
            }
        }
        Ok(Some(best))
    }

    /// W(s).
    pub(super) fn preempting_demand(&self, s: Ticks) -> i128 {
        self.due(s).iter().filter(|term| term.preempts).map(|term| term.demand(s)).sum()
    }
}
