//! The inequality at one l, with all its numbers.

use super::demand::Demand;
use super::peak::highest_peak;
use crate::model::{Budget, Search, Ticks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub l: Ticks,
    /// The left side of Eq. (9).
    pub lhs: u128,
    /// B, from Eq. (7).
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

/// The jobs of one task that a test counts. Times are from the start of the interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charge {
    pub task: usize,
    pub preempts: bool,
    pub first_release: Ticks,
    pub period: Ticks,
    pub deadline: Ticks,
    pub jobs: u64,
    pub wcet: Ticks,
    /// The delay that each job is charged.
    pub delay: Ticks,
}

impl Charge {
    pub fn work(&self) -> u128 {
        u128::from(self.jobs) * u128::from(self.wcet)
    }

    pub fn delays(&self) -> u128 {
        u128::from(self.jobs) * u128::from(self.delay)
    }

    pub fn amount(&self) -> u128 {
        self.work() + self.delays()
    }
}

impl Demand {
    pub fn at(&self, l: Ticks, budget: &mut Budget) -> Search<Point> {
        budget.spend(self.due(l).len() as u64 + 1)?;
        let longest_block = self.longest_block(l);
        let most_blocking = longest_block.min(l);
        let peak = highest_peak(self, l - most_blocking, l, budget)?;
        let worst_b = l - peak.s;
        let waiting = self.due(l).iter().filter(|term| !term.preempts);
        let waiting_demand: i128 = waiting.map(|term| term.demand(l)).sum();
        let lhs = (i128::from(l) + peak.height + waiting_demand) as u128;
        Ok(Point { l, lhs, most_blocking, worst_b, climbs: worst_b < longest_block })
    }

    /// The tasks with D ≤ l, in deadline order.
    pub fn charges(&self, point: &Point) -> impl Iterator<Item = Charge> + use<'_> {
        let Point { l, worst_b, .. } = *point;
        self.due(l).iter().map(move |term| {
            let length = if term.preempts { l - worst_b } else { l };
            Charge {
                task: term.task,
                preempts: term.preempts,
                first_release: l - length,
                period: term.period,
                deadline: term.deadline,
                jobs: term.jobs(length),
                wcet: term.wcet,
                delay: term.cost - term.wcet,
            }
        })
    }

    /// The sum inside the maximum of Eq. (9), at `point.worst_b` whether or not that is the worst.
    pub fn sum(&self, point: &Point) -> u128 {
        let demand: u128 = self.charges(point).map(|charge| charge.amount()).sum();
        u128::from(point.worst_b) + demand
    }

    /// The table row of the task that sets B at l.
    pub fn blocker(&self, l: Ticks) -> Option<usize> {
        let longest = self.longest_block(l);
        if longest == 0 {
            return None;
        }
        let later = &self.terms[self.due(l).len()..];
        later.iter().find(|term| term.blocks == longest).map(|term| term.task)
    }
}
