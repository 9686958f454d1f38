//! Judges some of a point's sets under every scheduler.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::point::SweepPoint;
use crate::analysis::TestResult;
use crate::experiment::{Counted, Proportion};
use crate::model::{Budget, Error, Scheduler, TaskSet, work_limit};
use crate::policy::assess;

/// With n tasks, n² times this much work is enough to analyse the first job or so of every task.
const FIRST_JOBS_WORK: u64 = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepBatch {
    /// The point's place in the sweep.
    pub(super) row: usize,
    pub(super) point: SweepPoint,
    /// The indices of the sets, among those of the point.
    pub(super) sets: Range<u32>,
    pub(super) schedulers: Vec<Scheduler>,
}

impl SweepBatch {
    /// One result for each scheduler.
    pub fn run(&self) -> Result<Vec<Outcomes>, Error> {
        let mut by_scheduler = vec![Outcomes::default(); self.schedulers.len()];
        for index in self.sets.clone() {
            let set = self.point.set(index);
            for (outcomes, &scheduler) in by_scheduler.iter_mut().zip(&self.schedulers) {
                outcomes.add(result(&set, scheduler)?, index);
            }
        }
        Ok(by_scheduler)
    }
}

/// What [`check`](crate::api::check()) says, with less work to spend.
fn result(set: &TaskSet, scheduler: Scheduler) -> Result<TestResult, Error> {
    // Response-time analysis goes on to the end of a busy period, which near U = 1 is long after the first miss.
    // A small budget stops it early, and a miss that it has found by then stands.
    if scheduler.priorities.is_fixed() {
        let first_jobs = FIRST_JOBS_WORK * (set.tasks.len() as u64).pow(2);
        let early = result_within(set, scheduler, first_jobs.min(work_limit::EXPERIMENT_TEST))?;
        if early != TestResult::Undecided {
            return Ok(early);
        }
    }
    result_within(set, scheduler, work_limit::EXPERIMENT_TEST)
}

fn result_within(set: &TaskSet, scheduler: Scheduler, work: u64) -> Result<TestResult, Error> {
    let assessment = assess(set, scheduler, &mut Budget::new(work))?;
    Ok(assessment.judgement.result())
}

/// How the sets of one point fared under one scheduler.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Outcomes {
    /// The example is the index of a set, from which its point can draw it again.
    by_result: [Counted<u32>; TestResult::VARIANTS.len()],
}

impl Outcomes {
    pub fn count(&self, result: TestResult) -> u32 {
        self.by_result[result as usize].count
    }

    /// The index of the first set with this result.
    pub(super) fn first(&self, result: TestResult) -> Option<u32> {
        self.by_result[result as usize].example
    }

    pub(super) fn sets(&self) -> u32 {
        self.by_result.iter().map(|counted| counted.count).sum()
    }

    /// The sets that pass the test as it is published. That includes those with a caution.
    pub fn passing(&self) -> Proportion {
        Proportion {
            count: self.count(TestResult::Passes) + self.count(TestResult::Caution),
            of: self.sets(),
        }
    }

    /// The sets that pass the guarded test too.
    pub fn guarded(&self) -> Proportion {
        Proportion { count: self.count(TestResult::Passes), of: self.sets() }
    }

    pub(super) fn add(&mut self, result: TestResult, index: u32) {
        self.by_result[result as usize].add(&index);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (counted, more) in self.by_result.iter_mut().zip(&other.by_result) {
            counted.merge(more);
        }
    }
}
