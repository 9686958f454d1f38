//! The three ways to draw the demand, and the range of l that each opens on.

use cpedf_core::analysis::{Demand, HORIZON};
use cpedf_core::model::{Budget, TaskSet, Ticks, allowance};

use super::Window;

/// On a logarithmic axis, a factor of ten in l is this far.
pub(super) const DECADE: f64 = 100.0;
/// More steps than this of the shortest period merge into a slope.
const MOST_STEPS: f64 = 60.0;
/// The tasks whose first deadlines are tried in the search for the tightest l.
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
    pub fn placed(self, lengths: Window) -> Window {
        Window { from: self.place(lengths.from), to: self.place(lengths.to) }
            .within(self.place(HORIZON as f64))
    }

    pub fn lengths(self, placed: Window) -> Window {
        Window { from: self.length(placed.from), to: self.length(placed.to) }
    }

    /// The range of l to open on. It holds `focus`, and every deadline if their steps can be told apart.
    pub fn home(self, set: &TaskSet, demand: &Demand, focus: Ticks) -> Window {
        let (focus_at, longest) = (focus as f64, demand.longest_deadline() as f64);
        if self == Self::Logarithmic {
            return Window {
                from: demand.shortest_deadline() as f64 / 2.0,
                to: (4.0 * longest).max(2.0 * focus_at),
            };
        }
        let shortest_period = set.tasks.iter().map(|task| task.period).min().unwrap_or(1) as f64;
        let past_deadlines = if longest <= 2.0 * shortest_period { 2.0 } else { 1.5 };
        let whole = (past_deadlines * longest).max(1.25 * focus_at);
        if whole <= MOST_STEPS * shortest_period {
            return Window::up_to(whole);
        }
        // The gap between the demand and l has to fit in the picture too.
        let gap =
            demand.at(focus, &mut Budget::frame()).map_or(0.0, |point| (point.lhs as f64 - focus_at).abs());
        let span = (MOST_STEPS / 3.0 * shortest_period).max(4.0 * gap).min(whole);
        let from = (focus_at - 0.6 * span).max(0.0);
        Window { from, to: from + span }
    }
}

/// Of some early deadlines of each task, the one at which the demand is the greatest share of l.
pub fn tightest(set: &TaskSet, demand: &Demand) -> Ticks {
    let (order, budget) = (set.deadline_order(), &mut Budget::new(allowance::TIGHTEST_L));
    let tasks = order.iter().rev().step_by(order.len().div_ceil(CANDIDATES)).map(|&task| &set.tasks[task]);
    let jobs = if order.len() <= CANDIDATES / 2 { 2 } else { 1 };
    let lengths = tasks.flat_map(|task| (0..jobs).map(|job| task.deadline + job * task.period));
    // Where blocking fills the whole window there is nothing to learn, unless that fails.
    let points =
        lengths.filter_map(|l| demand.at(l, budget).ok()).filter(|it| it.worst_b < it.l || it.fails());
    let shares = points.map(|point| (point.lhs as f64 / point.l as f64, point.l));
    let tightest = shares.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    tightest.map_or(demand.shortest_deadline(), |(_, l)| l)
}
