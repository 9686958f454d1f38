//! The demand over a window, sampled so that the work follows pixels and not ticks.

use cpedf_core::analysis::{Demand, Point};
use cpedf_core::model::{Budget, Search, Ticks};

use super::{Projection, Window};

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
    pub projection: Projection,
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
    /// `window` is a range of the projection's axis.
    pub fn sample(
        demand: &Demand,
        tasks: usize,
        projection: Projection,
        window: Window,
        columns: u64,
        budget: &mut Budget,
    ) -> Self {
        let ends = column_ends(projection, window, columns.max(1));
        let (first, last) = (ends[0], ends[ends.len() - 1]);
        let mut worst = vec![None; ends.len()];
        let bounds =
            |column: usize| (column.checked_sub(1).map_or(first, |before| ends[before] + 1), ends[column]);
        let shaded = budget.share(2, |budget| -> Search<()> {
            let mut to = last;
            while let Some(l) = demand.last_failure(first, to, budget)? {
                let column = ends.partition_point(|&end| end < l);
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
        Self { projection, window, every_tick: samples.len() as u64 > last - first, samples, failing, coarse }
    }
}

/// The last tick of each column, rising. The first column is the window's first tick alone.
fn column_ends(projection: Projection, window: Window, columns: u64) -> Vec<Ticks> {
    let (first, last) = projection.lengths(window).ticks();
    let width = (last - first).div_ceil(columns).max(1);
    let end = |column: u64| match projection {
        Projection::Logarithmic => {
            projection.length(window.from + window.span() * column as f64 / columns as f64) as Ticks
        }
        _ => first + column * width,
    };
    let mut ends: Vec<_> = (0..columns).map(|column| end(column).clamp(first, last)).chain([last]).collect();
    ends.dedup();
    ends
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
