//! The ranges of l over which the inequality fails.
//!
//! Where it fails at a tick, the left side is at least one tick above l. So it fails at every real l up to the
//! next tick, and an interval holds its start and not its end.

use serde::{Deserialize, Serialize};

use super::demand::{Demand, HORIZON};
use super::line::Line;
use super::theorem1::Earlier;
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

/// The first few failing intervals.
pub struct IntervalList {
    pub intervals: Vec<Interval>,
    /// Whether it is known that there are no others.
    pub is_complete: bool,
}

/// Up to `most` intervals. `first` is the least l that fails.
pub fn failing_intervals(demand: &Demand, first: Ticks, most: usize, budget: &mut Budget) -> IntervalList {
    let mut intervals = Vec::new();
    let is_complete = list_intervals(demand, first, most, &mut intervals, budget) == Ok(true);
    IntervalList { intervals, is_complete }
}

/// Adds to `intervals`, which keeps what was found if the budget runs out. Returns whether they are all.
fn list_intervals(
    demand: &Demand,
    mut start: Ticks,
    most: usize,
    intervals: &mut Vec<Interval>,
    budget: &mut Budget,
) -> Search<bool> {
    let above = demand.upper_line(budget)?;
    let always_fails_from = Line::below(&demand.terms, budget)?.crossing;
    while intervals.len() < most {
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
        start = demand.first_failure(next.from, next.to, budget)?.unwrap_or(next.to);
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
