//! The inequality at one l, with all its numbers.

use super::demand::Demand;
use crate::model::{Budget, Search, Ticks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub l: Ticks,
    pub lhs: u128,
    /// Eq. (7).
    pub most_blocking: Ticks,
    /// The least b that gives the maximum.
    pub worst_b: Ticks,
    /// Whether the left side rises with slope 1 between l and the next tick.
    pub climbs: bool,
}

impl Point {
    pub fn fails(&self) -> bool {
        self.lhs > self.l.into()
    }
}

/// What one task adds at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub task: usize,
    /// l − b or l.
    pub window: Ticks,
    pub preempts: bool,
    pub jobs: u64,
    pub wcet: Ticks,
    /// For each job.
    pub delay: Ticks,
}

impl Share {
    pub fn work(&self) -> u128 {
        u128::from(self.jobs) * u128::from(self.wcet)
    }

    pub fn delays(&self) -> u128 {
        u128::from(self.jobs) * u128::from(self.delay)
    }
}

impl Demand {
    pub fn at(&self, l: Ticks, budget: &mut Budget) -> Search<Point> {
        budget.spend(self.due(l).len() as u64 + 1)?;
        let longest_block = self.longest_block(l);
        let most_blocking = longest_block.min(l);
        let earliest = l - most_blocking;
        let (s, height) = match self.peak_among_steps(earliest, l, budget)? {
            Some(peak) => peak,
            None => {
                let fully_blocked = (earliest, self.preempting_demand(earliest) - i128::from(earliest));
                self.peak(earliest, l, fully_blocked.1, budget)?.unwrap_or(fully_blocked)
            }
        };
        let waiting: i128 = self.due(l).iter().filter(|term| !term.preempts).map(|term| term.demand(l)).sum();
        let lhs = (i128::from(l) + height + waiting) as u128;
        Ok(Point { l, lhs, most_blocking, worst_b: l - s, climbs: l - s < longest_block })
    }

    /// The tasks with D ≤ l, in deadline order.
    pub fn shares(&self, point: &Point) -> impl Iterator<Item = Share> + use<'_> {
        let (l, b) = (point.l, point.worst_b);
        self.due(l).iter().map(move |term| {
            let window = if term.preempts { l - b } else { l };
            Share {
                task: term.task,
                window,
                preempts: term.preempts,
                jobs: term.jobs(window),
                wcet: term.wcet,
                delay: term.cost - term.wcet,
            }
        })
    }

    /// The sum inside the maximum of Eq. (9), at `point.worst_b` whether or not that is the worst.
    pub fn sum(&self, point: &Point) -> u128 {
        self.shares(point).map(|share| share.work() + share.delays()).sum::<u128>()
            + u128::from(point.worst_b)
    }

    /// The table row of the task that sets B at l.
    pub fn blocker(&self, l: Ticks) -> Option<usize> {
        let longest = Some(self.longest_block(l)).filter(|&longest| longest > 0)?;
        self.terms[self.due(l).len()..].iter().find(|term| term.blocks == longest).map(|term| term.task)
    }
}
