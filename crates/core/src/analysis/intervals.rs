//! The ranges of l over which the inequality fails.
//!
//! Where it fails at a tick, the left side is at least one tick above l. So it fails at every real l up to the
//! next tick, and an interval holds its start and not its end.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::demand::{Demand, HORIZON};
use super::line::Line;
use crate::model::{Budget, Search, Ticks};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interval {
    pub start: Ticks,
    pub end: IntervalEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum IntervalEnd {
    /// The first l at which it holds again.
    At(Ticks),
    Never,
    /// It fails at least up to here; the budget ran out there.
    Beyond(Ticks),
}

impl Demand {
    /// Up to `most` intervals from the first failure on, and whether they are known to be all.
    pub fn failing_intervals(&self, first: Ticks, most: usize, budget: &mut Budget) -> (Vec<Interval>, bool) {
        let mut intervals = Vec::new();
        let complete = self.list_intervals(first, most, &mut intervals, budget);
        (intervals, complete == Ok(true))
    }

    fn list_intervals(
        &self,
        mut start: Ticks,
        most: usize,
        intervals: &mut Vec<Interval>,
        budget: &mut Budget,
    ) -> Search<bool> {
        let above = self.upper_line(budget)?;
        let below = Line::new(self.terms.iter().map(|term| (term, -(term.deadline as i64))), 0, budget)?;
        let always_fails_from = below.settles.filter(|_| below.load == Ordering::Greater);
        while intervals.len() < most {
            let end = self.interval_end(start, always_fails_from, budget);
            intervals.push(Interval { start, end });
            let IntervalEnd::At(holds) = end else { return Ok(end == IntervalEnd::Never) };
            let Some((from, to)) = self.failing_stretch(holds, &above, false, budget)? else {
                return Ok(true);
            };
            start = self.first_failure(from, to, budget)?.unwrap_or(to);
        }
        Ok(false)
    }

    fn interval_end(
        &self,
        start: Ticks,
        always_fails_from: Option<Ticks>,
        budget: &mut Budget,
    ) -> IntervalEnd {
        let mut l = start;
        loop {
            let Ok(point) = self.at(l, budget) else { return IntervalEnd::Beyond(l.max(start + 1)) };
            if !point.fails() {
                return IntervalEnd::At(l);
            }
            // The left side never falls, so every tick below it fails too.
            if always_fails_from.is_some_and(|from| point.lhs >= from.into()) {
                return IntervalEnd::Never;
            }
            if point.lhs >= HORIZON.into() {
                return IntervalEnd::Beyond(l + 1);
            }
            l = point.lhs as Ticks;
        }
    }
}
