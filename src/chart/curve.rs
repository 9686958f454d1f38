//! The demand over a window, sampled so that the work follows pixels and not ticks.

use super::Window;
use crate::analysis::{Demand, Point};
use crate::model::{Budget, Search, Ticks};

/// Later table rows share one layer.
pub(super) const OWN_LAYERS: usize = 24;

#[derive(Debug, PartialEq)]
pub struct Sample {
    pub point: Point,
    /// The top of each layer of the stack: the tasks that have their own, and then all the others.
    pub(super) work: Vec<f64>,
    /// The top of the delays, which lie on the work.
    pub(super) delays: f64,
}

#[derive(Debug, PartialEq)]
pub struct Curve {
    pub window: Window,
    pub samples: Vec<Sample>,
    /// Whether there is a sample at each tick.
    pub every_tick: bool,
    /// Half-open ranges of l. One may be widened to a column, but none is lost.
    pub failing: Vec<(Ticks, Ticks)>,
    /// Whether the budget cut the sampling or the shading short.
    pub coarse: bool,
}

impl Curve {
    /// What the page spends on one curve.
    pub const WORK: u64 = 3 * Budget::FRAME;

    pub fn sample(demand: &Demand, tasks: usize, window: Window, columns: u64, budget: &mut Budget) -> Self {
        let (first, last) = window.ticks();
        let width = (last - first).div_ceil(columns.max(1)).max(1);
        let mut worst = vec![None; (last - first).div_ceil(width) as usize + 1];
        let bounds = |column: usize| {
            let end = (first + column as Ticks * width).min(last);
            ((end + 1).saturating_sub(width).max(first), end)
        };
        let shaded = budget.share(2, |budget| -> Search<()> {
            let mut to = last;
            while let Some(l) = demand.last_failure(first, to, budget)? {
                let column = (l - first).div_ceil(width) as usize;
                worst[column] = Some(l);
                let Some(before) = column.checked_sub(1) else { break };
                to = bounds(before).1;
            }
            Ok(())
        });

        // Coarse to fine, so that a spent budget costs detail and not a part of the range.
        let final_column = worst.len() - 1;
        let strides = (0..usize::BITS - final_column.leading_zeros()).rev().map(|power| 1 << power);
        let between = strides.flat_map(|stride| (stride..final_column).step_by(2 * stride));
        let mut samples: Vec<_> = worst.iter().map(|_| None).collect();
        for column in [0, final_column].into_iter().chain(between) {
            let (start, end) = bounds(column);
            // Slack is least at a deadline, so that is the sample that a reader must not miss.
            let deadline = || demand.last_deadline(end).filter(|&l| l >= start);
            let l = if column == final_column { end } else { worst[column].or_else(deadline).unwrap_or(end) };
            let Ok(point) = budget.spend(2 * tasks as u64).and_then(|()| demand.at(l, budget)) else { break };
            samples[column] = Some(Sample::new(demand, tasks, point));
        }
        let samples: Vec<_> = samples.into_iter().flatten().collect();

        let mut failing: Vec<(Ticks, Ticks)> = Vec::new();
        for (column, l) in worst.iter().enumerate().filter_map(|(column, l)| Some((column, (*l)?))) {
            match failing.last_mut() {
                Some(range) if column > 0 && worst[column - 1].is_some() => range.1 = l + 1,
                _ => failing.push((bounds(column).0, l + 1)),
            }
        }
        let coarse = shaded.is_err() || budget.ran_out();
        Self { window, every_tick: width == 1 && samples.len() == worst.len(), samples, failing, coarse }
    }
}

impl Sample {
    fn new(demand: &Demand, tasks: usize, point: Point) -> Self {
        let (mut work, mut delays) = (vec![0.0; tasks.min(OWN_LAYERS + 1)], 0.0);
        for share in demand.shares(&point) {
            work[share.task.min(OWN_LAYERS)] += share.jobs as f64 * share.wcet as f64;
            delays += share.jobs as f64 * share.delay as f64;
        }
        let mut top = 0.0;
        for layer in &mut work {
            top += *layer;
            *layer = top;
        }
        Self { point, work, delays: top + delays }
    }
}
