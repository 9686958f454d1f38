//! Theorem 1: does the inequality hold for every l?
//!
//! 1. If U′, the utilization with delays, exceeds 1, it does not.
//! 2. Otherwise no l fails beyond both D_n and the point at which the line above the demand crosses y = l (`line.rs`).
//!    Nor can the first failure lie beyond the busy period of tasks that are all released together.
//! 3. Up to the nearer of those two bounds, `walk.rs` checks one stretch of l after another.

use std::ops::RangeInclusive;

use super::demand::{Demand, HORIZON};
use super::line::Line;
use super::verdict::{Judgement, Verdict};
use super::walk::Walk;
use crate::model::{Budget, OutOfWork, Search, Ticks};

/// A verdict with the l that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub verdict: Verdict,
    /// `None` beside `Fails` if the least failing l is too far away to find.
    pub first_failure: Option<Ticks>,
}

/// What is known of the l below those that a search looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Earlier {
    AllHold,
    SomeFail,
}

/// Each stretch of l ends this many times as far out as the last, so that an early failure is found early.
const STRIDE: Ticks = 4;

impl Demand {
    pub fn verdict(&self, budget: &mut Budget) -> Verdict {
        Verdict::of(self.holds_from(0, budget))
    }

    /// The verdict, and that of the guarded test.
    pub fn judge(&self, budget: &mut Budget) -> Judgement {
        if !self.is_optimistic() {
            return Judgement::safe(self.verdict(budget));
        }
        // The guarded test charges more, so its pass is a pass of Theorem 1 too, and saves that test.
        let guarded = budget.share(2, |budget| self.with_guard().verdict(budget));
        if guarded == Verdict::Passes {
            return Judgement::safe(Verdict::Passes);
        }
        match self.verdict(budget) {
            Verdict::Passes => Judgement { verdict: Verdict::Passes, guarded },
            other => Judgement::safe(other),
        }
    }

    /// The least l that fails. `None` if there is none, or if it is too far away to find.
    pub fn least_failure(&self, budget: &mut Budget) -> Option<Ticks> {
        self.outcome(budget).first_failure
    }

    pub fn outcome(&self, budget: &mut Budget) -> Outcome {
        let Ok(line) = self.upper_line(budget) else {
            return Outcome { verdict: Verdict::Undecided, first_failure: None };
        };
        let verdict = match self.failing_stretch(0, &line, Earlier::AllHold, budget) {
            Ok(Some(stretch)) => {
                let first_failure =
                    self.first_failure(*stretch.start(), *stretch.end(), budget).unwrap_or(None);
                return Outcome { verdict: Verdict::Fails, first_failure };
            }
            _ if line.is_overloaded => Verdict::Fails,
            Ok(None) => Verdict::Passes,
            Err(OutOfWork) => Verdict::Undecided,
        };
        Outcome { verdict, first_failure: None }
    }

    /// The largest l in `from..=to` at which the inequality fails.
    pub fn last_failure(&self, from: Ticks, to: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let from = from.max(self.shortest_deadline());
        if from > to {
            return Ok(None);
        }
        let walk = Walk::for_failure(self, from, to);
        let failing_s = walk.last_excess(to, budget)?;
        Ok(failing_s.map(|s| walk.worst_l(s)))
    }

    /// The least l in `from..=to` at which the inequality fails. A walk finds only the largest, so this bisects.
    pub fn first_failure(&self, mut from: Ticks, to: Ticks, budget: &mut Budget) -> Search<Option<Ticks>> {
        let Some(mut failure) = self.last_failure(from, to, budget)? else { return Ok(None) };
        while from < failure {
            let middle = from + (failure - 1 - from) / 2;
            match self.last_failure(from, middle, budget)? {
                Some(earlier) => failure = earlier,
                None => from = middle + 1,
            }
        }
        Ok(Some(failure))
    }

    /// Whether U′ > 1, exactly.
    pub fn overloaded(&self, budget: &mut Budget) -> Search<bool> {
        Ok(self.upper_line(budget)?.is_overloaded)
    }

    /// Whether every l passes, given that every l below `from` does.
    pub(crate) fn holds_from(&self, from: Ticks, budget: &mut Budget) -> Search<bool> {
        let line = self.upper_line(budget)?;
        if line.is_overloaded {
            return Ok(false);
        }
        Ok(self.failing_stretch(from, &line, Earlier::AllHold, budget)?.is_none())
    }

    /// Bounds the demand from D_n on, where nothing blocks.
    pub(super) fn upper_line(&self, budget: &mut Budget) -> Search<Line> {
        budget.spend(2 * self.terms.len() as u64)?;
        Line::above(self.terms.iter(), 0, 0, budget)
    }

    /// The stretch that holds the first failure from `from` on. Its last l fails. `None` if nothing fails there.
    /// `line` is the [`upper_line`](Self::upper_line).
    pub(super) fn failing_stretch(
        &self,
        mut from: Ticks,
        line: &Line,
        earlier: Earlier,
        budget: &mut Budget,
    ) -> Search<Option<RangeInclusive<Ticks>>> {
        let longest = self.longest_deadline();
        let last = line.crossing.map(|crossing| crossing.max(longest));
        // The busy period bounds only the very first failure, and with U′ > 1 it never ends.
        let busy_period_is_a_bound = earlier == Earlier::AllHold && !line.is_overloaded;
        let mut busy_for = 1;
        let mut to = from.max(longest);
        loop {
            to = to.saturating_mul(STRIDE).min(last.unwrap_or(HORIZON));
            if let Some(l) = self.last_failure(from, to, budget)? {
                return Ok(Some(from..=l));
            }
            if Some(to) == last {
                return Ok(None);
            }
            // Finding the busy period costs as much as a walk, so it pays only while the other bound is far off.
            if busy_period_is_a_bound
                && last.is_none_or(|last| last / STRIDE / STRIDE > to)
                && self.busy_period_ends_by(to, &mut busy_for, budget)?
            {
                return Ok(None);
            }
            if to == HORIZON {
                return Err(OutOfWork);
            }
            from = to + 1;
        }
    }

    /// Whether the busy period of tasks that are all released together ends by `limit`. It needs U′ ≤ 1.
    /// `length` is how long it is known to last, and grows, so that the next call can go on from there.
    fn busy_period_ends_by(&self, limit: Ticks, length: &mut Ticks, budget: &mut Budget) -> Search<bool> {
        while *length <= limit {
            budget.spend(self.terms.len() as u64 + 1)?;
            let work = self.terms.iter().map(|term| length.div_ceil(term.period) * term.cost).sum();
            if work == *length {
                return Ok(true);
            }
            *length = work;
        }
        Ok(false)
    }
}
