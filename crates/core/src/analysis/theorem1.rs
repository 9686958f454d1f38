//! Theorem 1: does the inequality hold for every l?

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::demand::{Demand, HORIZON};
use super::line::Line;
use crate::model::{Budget, OutOfWork, Search, Ticks};

/// The answer of a sufficient test. `Fails` does not by itself mean that a job can miss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Passes,
    Fails,
    /// The work budget ran out.
    Undecided,
}

impl Verdict {
    pub(crate) fn of(holds: Search<bool>) -> Self {
        match holds {
            Ok(true) => Self::Passes,
            Ok(false) => Self::Fails,
            Err(OutOfWork) => Self::Undecided,
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Passes => "passes",
            Self::Fails => "fails",
            Self::Undecided => "undecided",
        })
    }
}

/// A verdict with its witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub verdict: Verdict,
    /// `None` beside `Fails` if the least failing l is too far away to find.
    pub first_failure: Option<Ticks>,
}

/// Each stretch of l is this many times as long as the last, so that an early failure is found early.
const STRIDE: Ticks = 4;

impl Demand {
    pub fn verdict(&self, budget: &mut Budget) -> Verdict {
        Verdict::of(self.holds_from(0, budget))
    }

    /// The least l that fails. `None` if there is none, or if it is too far away to find.
    pub fn least_failure(&self, budget: &mut Budget) -> Option<Ticks> {
        self.outcome(budget).first_failure
    }

    pub(super) fn outcome(&self, budget: &mut Budget) -> Outcome {
        let line = self.upper_line(budget);
        let mut fails = line.as_ref().is_ok_and(|line| line.load == Ordering::Greater);
        let first_failure = line.and_then(|line| {
            let Some((from, to)) = self.failing_stretch(0, &line, true, budget)? else { return Ok(None) };
            fails = true;
            self.first_failure(from, to, budget)
        });
        Outcome {
            verdict: if fails { Verdict::Fails } else { Verdict::of(first_failure.map(|_| true)) },
            first_failure: first_failure.ok().flatten(),
        }
    }

    /// Whether U′ > 1, exactly.
    pub fn overloaded(&self, budget: &mut Budget) -> Search<bool> {
        Ok(self.upper_line(budget)?.load == Ordering::Greater)
    }

    /// Whether every l passes, given that every l below `from` does.
    pub(super) fn holds_from(&self, from: Ticks, budget: &mut Budget) -> Search<bool> {
        let line = self.upper_line(budget)?;
        Ok(line.load != Ordering::Greater && self.failing_stretch(from, &line, true, budget)?.is_none())
    }

    /// Bounds the demand from D_n on, where nothing blocks.
    pub(super) fn upper_line(&self, budget: &mut Budget) -> Search<Line> {
        budget.spend(2 * self.terms.len() as u64)?;
        Line::above(self.terms.iter().map(|term| (term, 0)), 0, budget)
    }

    /// A range of l that ends on a failure and holds the first one from `from` on. `None` if nothing fails there.
    ///
    /// The search ends where `line` settles. If `none_below` says that no smaller l fails, it may also end with
    /// the first busy period, within which the very first failure must lie.
    pub(super) fn failing_stretch(
        &self,
        mut from: Ticks,
        line: &Line,
        none_below: bool,
        budget: &mut Budget,
    ) -> Search<Option<(Ticks, Ticks)>> {
        let longest = self.longest_deadline();
        let last = line.settles.map(|settles| settles.max(longest));
        let mut busy_for = (none_below && line.load != Ordering::Greater).then_some(1);
        let mut to = from.max(longest);
        loop {
            to = to.saturating_mul(STRIDE).min(last.unwrap_or(HORIZON));
            if let Some(l) = self.last_failure(from, to, budget)? {
                return Ok(Some((from, l)));
            }
            if Some(to) == last {
                return Ok(None);
            }
            // The busy period costs as much as a walk, and pays only against a far-off bound.
            if let Some(length) = &mut busy_for
                && last.is_none_or(|last| last / STRIDE / STRIDE > to)
                && self.busy_period_ends_by(to, length, budget)?
            {
                return Ok(None);
            }
            if to == HORIZON {
                return Err(OutOfWork);
            }
            from = to + 1;
        }
    }

    /// Carries the iteration for the synchronous busy period on from `length`. Needs U′ ≤ 1.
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
