//! The demand over a viewport, sampled so that the work follows pixels and not ticks.
//!
//! The viewport is cut into columns, and each gets one sample. A search first finds every column in which the test
//! fails, and such a column is sampled at its failure. So no failure falls between two samples.

use std::ops::Range;

use cpedf_core::analysis::{Demand, Point};
use cpedf_core::model::{Budget, Search, Ticks};

use super::{Projection, Viewport};

/// The first so many tasks of the table have a layer each, and the rest share one.
pub(super) const OWN_LAYERS: usize = 24;

#[derive(Debug, PartialEq)]
pub struct Sample {
    pub point: Point,
    /// The top of each layer of the stack: the tasks that have their own, and then all the others.
    pub(super) work_tops: Vec<f64>,
    /// The top of the delays, which lie on the work.
    pub(super) delays_top: f64,
}

impl Sample {
    fn new(demand: &Demand, tasks: usize, point: Point) -> Self {
        let mut layers = vec![0.0; tasks.min(OWN_LAYERS + 1)];
        let mut delays = 0.0;
        for charge in demand.charges(&point) {
            layers[charge.task.min(OWN_LAYERS)] += charge.jobs as f64 * charge.wcet as f64;
            delays += charge.jobs as f64 * charge.delay as f64;
        }
        // Stacking turns each layer's thickness into its top.
        let mut top = 0.0;
        for layer in &mut layers {
            top += *layer;
            *layer = top;
        }
        Self { point, work_tops: layers, delays_top: top + delays }
    }

    pub(super) fn has_delays(&self) -> bool {
        self.work_tops.last() != Some(&self.delays_top)
    }

    pub(super) fn has_blocking(&self) -> bool {
        self.point.worst_b > 0 || self.point.climbs
    }
}

#[derive(Debug, PartialEq)]
pub struct Curve {
    pub projection: Projection,
    pub viewport: Viewport,
    pub samples: Vec<Sample>,
    /// Whether there is a sample at each tick.
    pub every_tick: bool,
    /// The ranges of l in which the test fails. One may be widened to a column, but none is lost.
    pub failing: Vec<Range<Ticks>>,
    /// Whether the budget cut the sampling or the search for failures short.
    pub coarse: bool,
}

impl Curve {
    /// `viewport` is a range of the projection's axis.
    pub fn sample(
        demand: &Demand,
        tasks: usize,
        projection: Projection,
        viewport: Viewport,
        columns: u64,
        budget: &mut Budget,
    ) -> Self {
        let mut columns = cut_into_columns(projection, viewport, columns.max(1));
        let failure_search = budget.share(2, |budget| find_failures(demand, &mut columns, budget));
        let samples = sample_columns(demand, tasks, &columns, budget);
        let ticks = columns[columns.len() - 1].last - columns[0].first + 1;
        Self {
            projection,
            viewport,
            every_tick: samples.len() as u64 >= ticks,
            samples,
            failing: failing_ranges(&columns),
            coarse: failure_search.is_err() || budget.ran_out(),
        }
    }
}

/// The values of l, from `first` to `last`, that one sample stands for.
struct Column {
    first: Ticks,
    last: Ticks,
    /// The greatest of them at which the test fails.
    last_failure: Option<Ticks>,
}

impl Column {
    /// The l that a reader must not miss: a failure, or else a deadline, because that is where slack is least.
    fn most_telling_l(&self, demand: &Demand) -> Ticks {
        if let Some(failure) = self.last_failure {
            return failure;
        }
        match demand.last_deadline(self.last) {
            Some(deadline) if deadline >= self.first => deadline,
            _ => self.last,
        }
    }
}

/// A column for the viewport's first tick alone, and then up to `count` more, of equal width on the screen.
fn cut_into_columns(projection: Projection, viewport: Viewport, count: u64) -> Vec<Column> {
    let (first_tick, last_tick) = projection.lengths(viewport).ticks();
    let width = (last_tick - first_tick).div_ceil(count).max(1);
    let end_of = |index: u64| match projection {
        Projection::Stack | Projection::Slack => first_tick + index * width,
        Projection::Logarithmic => {
            let place = viewport.from + viewport.span() * index as f64 / count as f64;
            projection.length(place) as Ticks
        }
    };
    let mut columns = Vec::with_capacity(count as usize + 1);
    let mut first = first_tick;
    for index in 0..=count {
        let last = if index == count { last_tick } else { end_of(index).min(last_tick) };
        // Where ticks are wider than columns, some columns would be empty.
        if first <= last {
            columns.push(Column { first, last, last_failure: None });
            first = last + 1;
        }
    }
    columns
}

/// Fills in each column's last failure, from right to left. What is found stays, even if the budget runs out.
fn find_failures(demand: &Demand, columns: &mut [Column], budget: &mut Budget) -> Search<()> {
    let from = columns[0].first;
    let mut to = columns[columns.len() - 1].last;
    while let Some(l) = demand.last_failure(from, to, budget)? {
        let index = columns.partition_point(|column| column.last < l);
        columns[index].last_failure = Some(l);
        if index == 0 {
            break;
        }
        to = columns[index - 1].last;
    }
    Ok(())
}

/// One sample of each column that the budget reaches, from left to right.
fn sample_columns(demand: &Demand, tasks: usize, columns: &[Column], budget: &mut Budget) -> Vec<Sample> {
    let final_index = columns.len() - 1;
    let mut samples: Vec<Option<Sample>> = columns.iter().map(|_| None).collect();
    for index in coarse_to_fine(final_index) {
        let column = &columns[index];
        // The curve has to reach the viewport's end.
        let l = if index == final_index { column.last } else { column.most_telling_l(demand) };
        if budget.spend(2 * tasks as u64).is_err() {
            break;
        }
        let Ok(point) = demand.at(l, budget) else { break };
        samples[index] = Some(Sample::new(demand, tasks, point));
    }
    samples.into_iter().flatten().collect()
}

/// The indices up to `last`: the two ends, and then the odd multiples of ever smaller powers of two.
/// In this order, a spent budget costs detail and not a part of the range.
fn coarse_to_fine(last: usize) -> impl Iterator<Item = usize> {
    let binary_digits = usize::BITS - last.leading_zeros();
    let strides = (0..binary_digits).rev().map(|exponent| 1 << exponent);
    let between = strides.flat_map(move |stride| (stride..last).step_by(2 * stride));
    [0, last].into_iter().chain(between)
}

/// Joins neighbouring columns that fail. A range goes from the start of the first to the failure in the last.
fn failing_ranges(columns: &[Column]) -> Vec<Range<Ticks>> {
    let mut ranges: Vec<Range<Ticks>> = Vec::new();
    let mut previous_fails = false;
    for column in columns {
        if let Some(failure) = column.last_failure {
            match ranges.last_mut() {
                Some(range) if previous_fails => range.end = failure + 1,
                _ => ranges.push(column.first..failure + 1),
            }
        }
        previous_fails = column.last_failure.is_some();
    }
    ranges
}
