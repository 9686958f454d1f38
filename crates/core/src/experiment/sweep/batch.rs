//! Judges some of a point's sets under every scheduler.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::point::SweepPoint;
use crate::analysis::Mark;
use crate::experiment::Proportion;
use crate::model::{Budget, Error, Scheduler, TaskSet, allowance};
use crate::policy::assess;

/// Enough for the first job or so of every task, times the square of the number of tasks.
const FIRST_JOBS_WORK: u64 = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepBatch {
    /// The point's place in the sweep.
    pub(super) row: usize,
    pub(super) point: SweepPoint,
    pub(super) sets: Range<u32>,
    pub(super) schedulers: Vec<Scheduler>,
}

impl SweepBatch {
    /// One result for each scheduler.
    pub fn run(&self) -> Result<Vec<Outcomes>, Error> {
        let mut all = vec![Outcomes::default(); self.schedulers.len()];
        for index in self.sets.clone() {
            let set = self.point.set(index);
            for (outcomes, &scheduler) in all.iter_mut().zip(&self.schedulers) {
                outcomes.add(mark(&set, scheduler)?, 1, index);
            }
        }
        Ok(all)
    }
}

/// What [`check`](crate::check) says, with less work to spend.
fn mark(set: &TaskSet, scheduler: Scheduler) -> Result<Mark, Error> {
    let within = |work| Ok(assess(set, scheduler, &mut Budget::new(work))?.judgement.mark());
    // Response-time analysis goes on to the end of a busy period, which near U = 1 is long after the first miss.
    if scheduler.priorities.is_fixed() {
        let early =
            within((FIRST_JOBS_WORK * (set.tasks.len() as u64).pow(2)).min(allowance::EXPERIMENT_TEST))?;
        if early != Mark::Undecided {
            return Ok(early);
        }
    }
    within(allowance::EXPERIMENT_TEST)
}

/// How the sets of one point fared under one scheduler. Both lists are indexed by [`Mark`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcomes {
    counts: [u32; Outcomes::MARKS.len()],
    firsts: [u32; Outcomes::MARKS.len()],
}

impl Outcomes {
    pub const MARKS: [Mark; 4] = [Mark::Passes, Mark::Caution, Mark::Fails, Mark::Undecided];

    pub fn count(&self, mark: Mark) -> u32 {
        self.counts[mark as usize]
    }

    /// The index of the first set with this mark.
    pub fn first(&self, mark: Mark) -> Option<u32> {
        (self.count(mark) > 0).then_some(self.firsts[mark as usize])
    }

    /// By the test as it is published, which counts a pass with a caution.
    pub fn passing(&self) -> Proportion {
        Proportion {
            count: self.count(Mark::Passes) + self.count(Mark::Caution),
            of: self.counts.iter().sum(),
        }
    }

    /// By the test that is safe.
    pub fn guarded(&self) -> Proportion {
        Proportion { count: self.count(Mark::Passes), ..self.passing() }
    }

    fn add(&mut self, mark: Mark, count: u32, first: u32) {
        self.firsts[mark as usize] = self.first(mark).map_or(first, |known| known.min(first));
        self.counts[mark as usize] += count;
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for mark in Self::MARKS {
            if let Some(first) = other.first(mark) {
                self.add(mark, other.count(mark), first);
            }
        }
    }
}
