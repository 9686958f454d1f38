//! The counts of a whole sweep, as they come in.

use std::fmt::Write;

use serde::Serialize;

use super::point::{SweepPoint, SweepSet};
use super::{Outcomes, Sweep, SweepBatch};
use crate::analysis::Mark;
use crate::experiment::{Progress, Study};
use crate::model::{Decimal, Error, Scheduler};

/// A batch holds about this many tasks, so that progress moves as often for large sets as for small ones.
const BATCH_TASKS: u32 = 2_500;

#[derive(Clone, Debug, PartialEq)]
pub struct Counts {
    pub sweep: Sweep,
    pub schedulers: Vec<Scheduler>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub point: SweepPoint,
    /// One for each scheduler.
    pub outcomes: Vec<Outcomes>,
}

impl Counts {
    /// With nothing counted yet. Fails on settings that are past a limit.
    pub fn new(sweep: Sweep) -> Result<Self, Error> {
        let schedulers = sweep.schedulers()?;
        let row = |point| Row { point, outcomes: vec![Outcomes::default(); schedulers.len()] };
        Ok(Self { rows: sweep.points()?.into_iter().map(row).collect(), schedulers, sweep })
    }

    /// The first set of a point that has this mark under one curve's scheduler.
    pub fn example(&self, row: usize, curve: usize, mark: Mark) -> Option<SweepSet> {
        let Row { point, outcomes } = &self.rows[row];
        Some(SweepSet {
            point: *point,
            index: outcomes[curve].first(mark)?,
            scheduler: self.schedulers[curve],
        })
    }

    pub fn result(&self) -> SweepResult {
        let rows = self.rows.iter().map(|Row { point, outcomes }| {
            let each = |count: fn(&Outcomes) -> u32| outcomes.iter().map(count).collect();
            SweepRow {
                utilization: point.utilization,
                alpha: point.alpha,
                tasks: point.tasks,
                passes: each(|it| it.passing().count),
                guarded: each(|it| it.guarded().count),
                undecided: each(|it| it.count(Mark::Undecided)),
            }
        });
        SweepResult { sets: self.sweep.sets, rows: rows.collect() }
    }

    /// A line for each point and scheduler, with all that is needed to draw its sets again.
    pub fn csv(&self) -> String {
        let mut csv = String::from(
            "utilization,alpha,tasks,priorities,policy,sets,passes,guarded,undecided,percent,low,high,\
             shortest,longest,deadlines,seed\n",
        );
        let Sweep { periods: [shortest, longest], deadlines, seed, .. } = self.sweep;
        for Row { point: SweepPoint { utilization, alpha, tasks, .. }, outcomes } in &self.rows {
            for (scheduler, outcomes) in
                self.schedulers.iter().zip(outcomes).filter(|it| it.1.passing().of > 0)
            {
                let (priorities, policy) = (scheduler.priorities.key(), scheduler.policy.key());
                let (passing, guarded) = (outcomes.passing(), outcomes.guarded().count);
                let (sets, passes, undecided) = (passing.of, passing.count, outcomes.count(Mark::Undecided));
                let (percent, (low, high), deadlines) =
                    (passing.percent(), passing.interval(), deadlines.key());
                let _ = writeln!(
                    csv,
                    "{utilization},{alpha},{tasks},{priorities},{policy},{sets},{passes},{guarded},{undecided},\
                     {percent:.3},{low:.3},{high:.3},{shortest},{longest},{deadlines},{seed}"
                );
            }
        }
        csv
    }
}

impl Study for Counts {
    type Batch = SweepBatch;
    type Part = Vec<Outcomes>;

    fn batches(&self) -> Vec<SweepBatch> {
        let most_tasks = self.sweep.tasks.iter().copied().max().unwrap_or(1);
        let size = BATCH_TASKS.div_ceil(most_tasks);
        let rounds = (0..self.sweep.sets).step_by(size as usize).flat_map(|first| {
            self.rows.iter().enumerate().map(move |(row, &Row { point, .. })| SweepBatch {
                row,
                point,
                sets: first..self.sweep.sets.min(first + size),
                schedulers: self.schedulers.clone(),
            })
        });
        rounds.collect()
    }

    fn add(&mut self, batch: &SweepBatch, part: Vec<Outcomes>) {
        self.rows[batch.row].outcomes.iter_mut().zip(&part).for_each(|(total, more)| total.merge(more));
    }

    fn progress(&self) -> Progress {
        let outcomes = self.rows.iter().flat_map(|row| &row.outcomes);
        Progress {
            done: self.rows.iter().map(|row| u64::from(row.outcomes[0].passing().of)).sum(),
            wanted: u64::from(self.sweep.sets) * self.rows.len() as u64,
            undecided: outcomes.map(|it| u64::from(it.count(Mark::Undecided))).sum(),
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
    /// The sets whose `verdict` from [`check`](crate::check) is a pass.
    pub passes: Vec<u32>,
    /// Those of them that pass the guarded test too, which is the count to rely on.
    pub guarded: Vec<u32>,
    /// The sets whose test ran out of budget. They count as not passed.
    pub undecided: Vec<u32>,
}
