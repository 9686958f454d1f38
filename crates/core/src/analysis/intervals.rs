//! The ranges of l over which the inequality fails.
//!
//! Where it fails at a tick, the left side is at least one tick above l. So it fails at every real l up to the
//! next tick, and an interval holds its start and not its end.

use serde::{Deserialize, Serialize};

use super::demand::{Demand, HORIZON};
use super::line::Line;
use super::theorem1::Earlier;
use crate::model::{Budget, Search, Ticks};

const MOST_LISTED: usize = 8;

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

/// Adds the first few intervals to `intervals`, which keeps them if the budget runs out. `start` is the least l that
/// fails. Returns whether there are no others.
pub fn list_failing_intervals(
    demand: &Demand,
    mut start: Ticks,
    intervals: &mut Vec<Interval>,
    budget: &mut Budget,
) -> Search<bool> {
    let above = demand.upper_line(budget)?;
    let always_fails_from = Line::below(&demand.terms, budget)?.crossing;
    while intervals.len() < MOST_LISTED {
        let end = interval_end(demand, start, always_fails_from, budget);
        intervals.push(Interval { start, end });
        let holds_again = match end {
            IntervalEnd::At(l) => l,
            IntervalEnd::Never => return Ok(true),
            IntervalEnd::Beyond(_) => return Ok(false),
        };
        let Some(next) = demand.failing_stretch(holds_again, &above, Earlier::SomeFail, budget)? else {
            return Ok(true);
        };
        start = demand.first_failure(*next.start(), *next.end(), budget)?.unwrap_or(*next.end());
    }
    Ok(false)
}

fn interval_end(
    demand: &Demand,
    start: Ticks,
    always_fails_from: Option<Ticks>,
    budget: &mut Budget,
) -> IntervalEnd {
    let mut l = start;
    loop {
        let Ok(point) = demand.at(l, budget) else { return IntervalEnd::Beyond(l.max(start + 1)) };
        if !point.fails() {
            return IntervalEnd::At(l);
        }
        // The left side never falls, so everything from l up to its value fails too, and l can jump there.
        if always_fails_from.is_some_and(|from| point.lhs >= from.into()) {
            return IntervalEnd::Never;
        }
        if point.lhs >= HORIZON.into() {
            return IntervalEnd::Beyond(l + 1);
        }
        l = point.lhs as Ticks;
    }
}
