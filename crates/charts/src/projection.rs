//! The three ways to draw the demand, and the range of l that each opens on.

use std::cmp::Reverse;

use cpedf_core::analysis::{Demand, HORIZON, Point};
use cpedf_core::model::{Budget, TaskSet, Ticks, work_limit};

use super::Viewport;

/// On a logarithmic axis, a factor of ten in l is this far.
pub(super) const DECADE: f64 = 100.0;
/// More steps than this of the shortest period merge into a slope.
const MOST_STEPS: f64 = 60.0;
/// The search for the tightest l tries the deadlines of at most this many tasks.
const CANDIDATES: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Projection {
    /// The demand, in layers.
    #[default]
    Stack,
    /// l − demand.
    Slack,
    /// The layers as shares of l, over a logarithmic l.
    Logarithmic,
}

impl Projection {
    /// Where `l` lies on the horizontal axis.
    pub fn place(self, l: f64) -> f64 {
        if self == Self::Logarithmic { DECADE * l.max(1.0).log10() } else { l }
    }

    /// The l at a place on the horizontal axis.
    pub fn length(self, place: f64) -> f64 {
        if self == Self::Logarithmic { 10f64.powf(place / DECADE) } else { place }
    }

    /// A range of l as a range of the axis, within its limits.
    pub fn placed(self, lengths: Viewport) -> Viewport {
        let placed = Viewport { from: self.place(lengths.from), to: self.place(lengths.to) };
        placed.within(self.place(HORIZON as f64))
    }

    /// A range of the axis as a range of l.
    pub fn lengths(self, placed: Viewport) -> Viewport {
        Viewport { from: self.length(placed.from), to: self.length(placed.to) }
    }

    /// The range of l to open on. It holds `focus`, and every deadline if their steps can be told apart.
    pub fn home(self, set: &TaskSet, demand: &Demand, focus: Ticks) -> Viewport {
        let focus_at = focus as f64;
        let longest_deadline = demand.longest_deadline() as f64;
        if self == Self::Logarithmic {
            return Viewport {
                from: demand.shortest_deadline() as f64 / 2.0,
                to: (4.0 * longest_deadline).max(2.0 * focus_at),
            };
        }
        let shortest_period = set.tasks.iter().map(|task| task.period).min().unwrap_or(1) as f64;
        // With deadlines this short there are few steps to see, so the range goes further past them.
        let reach = if longest_deadline <= 2.0 * shortest_period { 2.0 } else { 1.5 };
        let whole_span = (reach * longest_deadline).max(1.25 * focus_at);
        if whole_span <= MOST_STEPS * shortest_period {
            return Viewport::up_to(whole_span);
        }

        // Only a part around the focus is shown. The gap between the demand and l has to fit in it too.
        let gap = match demand.at(focus, &mut Budget::frame()) {
            Ok(point) => (point.lhs as f64 - focus_at).abs(),
            Err(_) => 0.0,
        };
        let span = (MOST_STEPS / 3.0 * shortest_period).max(4.0 * gap).min(whole_span);
        let from = (focus_at - 0.6 * span).max(0.0);
        Viewport { from, to: from + span }
    }
}

/// Of some early deadlines of each task, the one at which the demand is the greatest share of l.
pub fn tightest(set: &TaskSet, demand: &Demand) -> Ticks {
    let mut budget = Budget::new(work_limit::TIGHTEST_L);
    let order = set.deadline_order();
    let stride = order.len().div_ceil(CANDIDATES);
    let jobs_per_task = if order.len() <= CANDIDATES / 2 { 2 } else { 1 };

    // Of two points with the same share, the earlier one counts as tighter.
    let tightness = |point: Point| (point.lhs as f64 / point.l as f64, Reverse(point.l));
    let mut tightest: Option<Point> = None;
    for &index in order.iter().rev().step_by(stride) {
        let task = &set.tasks[index];
        for job in 0..jobs_per_task {
            let Ok(point) = demand.at(task.deadline + job * task.period, &mut budget) else { continue };
            // Where blocking fills the whole window there is nothing to learn, unless that fails.
            let is_telling = point.worst_b < point.l || point.fails();
            if is_telling && tightest.is_none_or(|so_far| tightness(point) > tightness(so_far)) {
                tightest = Some(point);
            }
        }
    }
    tightest.map_or(demand.shortest_deadline(), |point| point.l)
}
