//! The counts of a whole sweep, as they come in.

use serde::Serialize;

use super::point::{SweepPoint, SweepSet};
use super::{Outcomes, Sweep, SweepBatch};
use crate::analysis::TestResult;
use crate::experiment::{Study, StudyProgress};
use crate::model::{Decimal, Error, Scheduler};

/// A batch holds about this many tasks, so that progress moves as often for large sets as for small ones.
const BATCH_TASKS: u32 = 2_500;

#[derive(Clone, Debug, PartialEq)]
pub struct Counts {
    pub sweep: Sweep,
    /// One for each curve.
    pub schedulers: Vec<Scheduler>,
    pub rows: Vec<PointCounts>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PointCounts {
    pub point: SweepPoint,
    /// One for each scheduler.
    pub outcomes: Vec<Outcomes>,
}

impl PointCounts {
    /// Every scheduler has seen the same sets, so any of them can tell.
    fn sets_done(&self) -> u32 {
        self.outcomes[0].sets()
    }

    fn result(&self) -> SweepRow {
        let by_scheduler = |count: fn(&Outcomes) -> u32| self.outcomes.iter().map(count).collect();
        SweepRow {
            utilization: self.point.utilization,
            alpha: self.point.alpha,
            tasks: self.point.tasks,
            passes: by_scheduler(|outcomes| outcomes.passing().count),
            guarded: by_scheduler(|outcomes| outcomes.guarded().count),
            undecided: by_scheduler(|outcomes| outcomes.count(TestResult::Undecided)),
        }
    }
}

impl Counts {
    /// With nothing counted yet. Fails on settings that are past a limit.
    pub fn new(sweep: Sweep) -> Result<Self, Error> {
        let schedulers = sweep.schedulers()?;
        let empty_row = |point| PointCounts { point, outcomes: vec![Outcomes::default(); schedulers.len()] };
        let rows = sweep.points()?.into_iter().map(empty_row).collect();
        Ok(Self { sweep, schedulers, rows })
    }

    /// The first set of a point that has this result under one curve's scheduler.
    pub fn example(&self, row: usize, curve: usize, result: TestResult) -> Option<SweepSet> {
        let row = &self.rows[row];
        let index = row.outcomes[curve].first(result)?;
        Some(SweepSet { point: row.point, index, scheduler: self.schedulers[curve] })
    }

    /// How often this result was given, over all points and schedulers.
    pub fn total(&self, result: TestResult) -> u64 {
        let all_outcomes = self.rows.iter().flat_map(|row| &row.outcomes);
        all_outcomes.map(|outcomes| u64::from(outcomes.count(result))).sum()
    }

    pub fn result(&self) -> SweepResult {
        SweepResult { sets: self.sweep.sets, rows: self.rows.iter().map(PointCounts::result).collect() }
    }
}

impl Study for Counts {
    type Batch = SweepBatch;
    type Part = Vec<Outcomes>;

    fn batches(&self) -> Vec<SweepBatch> {
        let most_tasks = self.sweep.tasks.iter().copied().max().unwrap_or(1);
        let sets_per_batch = BATCH_TASKS.div_ceil(most_tasks);
        let mut batches = Vec::new();
        for first in (0..self.sweep.sets).step_by(sets_per_batch as usize) {
            let end = self.sweep.sets.min(first + sets_per_batch);
            for (row, counts) in self.rows.iter().enumerate() {
                let schedulers = self.schedulers.clone();
                batches.push(SweepBatch { row, point: counts.point, sets: first..end, schedulers });
            }
        }
        batches
    }

    fn add(&mut self, batch: &SweepBatch, part: Vec<Outcomes>) {
        for (total, more) in self.rows[batch.row].outcomes.iter_mut().zip(&part) {
            total.merge(more);
        }
    }

    fn progress(&self) -> StudyProgress {
        StudyProgress {
            sets_done: self.rows.iter().map(|row| u64::from(row.sets_done())).sum(),
            sets_wanted: u64::from(self.sweep.sets) * self.rows.len() as u64,
            undecided: self.total(TestResult::Undecided),
        }
    }
}

/// The result of [`sweep`](crate::api::sweep()).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SweepResult {
    /// At each point.
    pub sets: u32,
    pub rows: Vec<SweepRow>,
}

/// One point. Each list has a number of sets for each of the sweep's policies.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SweepRow {
    pub utilization: f64,
    pub alpha: Decimal,
    pub tasks: u32,
    /// The sets whose `verdict` from [`check`](crate::api::check()) is a pass.
    pub passes: Vec<u32>,
    /// Those of them that pass the guarded test too, which is the count to rely on.
    pub guarded: Vec<u32>,
    /// The sets whose test ran out of budget. They count as not passed.
    pub undecided: Vec<u32>,
}
