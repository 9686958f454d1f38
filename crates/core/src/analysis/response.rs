//! Response-time bounds under fixed priorities, for any X and α.
//!
//! With every X = 1 this is the analysis of Joseph and Pandya, extended by Lehoczky to every job of the
//! busy period. With every X = 0 it is that of George et al. The cases in between are ours; see docs/theory.md.
//!
//! It assumes that a task's jobs run in the order of their release, and that a job may be released at any real time.
//! Tasks that share a priority count each other as higher, which is safe and not exact. From the highest priority down:
//!
//! 1. Each task becomes a [`Level`], with the cost of its jobs and the blocking that it can suffer.
//! 2. If the load at that level and above exceeds 1, the task has no bound.
//! 3. Otherwise its bound is the longest response in its busy period, which `busy_period.rs` follows.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Verdict;
use super::busy_period::{BusyPeriod, HeadStart};
use super::load::LoadSum;
use crate::model::{Budget, OutOfWork, Rule, TaskSet, Ticks, Timing};

/// One task at its priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Level {
    /// The table row.
    pub task: usize,
    pub period: Ticks,
    pub deadline: Ticks,
    /// C, and α too if it can preempt.
    pub cost: Ticks,
    /// B: the greatest cost below it, or 0 if it and all above it have X = 1.
    pub blocking: Ticks,
    /// The table row of the task that sets B.
    pub blocker: Option<usize>,
    /// Whether some task above it has X = 1. If none has, a job that has started runs to its end.
    pub preemptible: bool,
    /// How many tasks have a higher priority. They stand before it and its equals in the list of levels.
    pub above: usize,
    /// How many tasks have its priority or a higher one, itself included.
    pub at_or_above: usize,
}

impl Level {
    pub fn has_equals(&self) -> bool {
        self.at_or_above > self.above + 1
    }

    /// Whether the iteration counts a higher job that is released at the very instant t.
    ///
    /// Such a job goes before one that would start at t. But a blocker has to start a moment before the others,
    /// so with blocking the job starts a moment before t, and a release at t comes too late.
    pub fn counts_release_at_t(&self) -> bool {
        !self.preemptible && self.blocking == 0
    }

    /// ⌈t / T⌉: its jobs released before t.
    #[inline(always)]
    pub fn jobs_before(&self, t: Ticks) -> u64 {
        // Division is most of the work, so it is avoided or done in 32 bits where that is possible.
        if t <= self.period {
            u64::from(t > 0)
        } else if t >> 32 == 0 {
            u64::from((t as u32 - 1) / self.period as u32) + 1
        } else {
            t.div_ceil(self.period)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// The longest response, and which job of the busy period has it, counted from 0.
    At { response: Ticks, job: u64 },
    /// The load at this level and above exceeds 1.
    Overloaded,
    /// The work budget ran out.
    Unknown { at_least: Ticks },
}

impl Bound {
    pub fn response(self) -> Option<Ticks> {
        if let Self::At { response, .. } = self { Some(response) } else { None }
    }

    pub fn verdict(self, deadline: Ticks) -> Verdict {
        match self {
            Self::At { response, .. } if response <= deadline => Verdict::Passes,
            Self::Unknown { at_least } if at_least <= deadline => Verdict::Undecided,
            _ => Verdict::Fails,
        }
    }
}

/// Every task's bound. Both lists run from the highest priority down.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Responses {
    pub levels: Vec<Level>,
    pub bounds: Vec<Bound>,
}

impl Responses {
    /// The order of `rule` must be a fixed one.
    pub fn new(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Self {
        let levels = levels(set, rule);
        let mut load = LoadSum::default();
        let mut head_start = HeadStart::default();
        let mut bounds = Vec::with_capacity(levels.len());
        for equals in levels.chunk_by(|level, next| level.above == next.above) {
            for level in equals {
                load.add(level.cost, level.period);
            }
            let load_against_one = budget.share(2, |budget| load.against_one(budget));
            for _ in equals {
                let busy_period = BusyPeriod::new(&levels, bounds.len());
                bounds.push(match load_against_one {
                    Ok(Ordering::Greater) => Bound::Overloaded,
                    // Each task gets half of what is left, so that a hard one cannot starve those below it.
                    Ok(_) => budget.share(2, |budget| busy_period.bound(&mut head_start, budget)),
                    Err(OutOfWork) => Bound::Unknown { at_least: 0 },
                });
            }
        }
        Self { levels, bounds }
    }

    /// The other tasks whose jobs can go before those of the task at `place`.
    pub fn interfering(&self, place: usize) -> impl Iterator<Item = &Level> + Clone {
        interfering(&self.levels, place)
    }

    /// The verdict on one task. A place is an index into `levels`.
    pub fn verdict_at(&self, place: usize) -> Verdict {
        self.bounds[place].verdict(self.levels[place].deadline)
    }

    /// The place of the highest task with this verdict.
    pub fn first(&self, verdict: Verdict) -> Option<usize> {
        (0..self.levels.len()).find(|&place| self.verdict_at(place) == verdict)
    }

    pub fn verdict(&self) -> Verdict {
        if self.first(Verdict::Fails).is_some() {
            Verdict::Fails
        } else if self.first(Verdict::Undecided).is_some() {
            Verdict::Undecided
        } else {
            Verdict::Passes
        }
    }

    pub fn place_of(&self, task: usize) -> Option<usize> {
        self.levels.iter().position(|level| level.task == task)
    }
}

pub(super) fn interfering(levels: &[Level], place: usize) -> impl Iterator<Item = &Level> + Clone {
    levels[..place].iter().chain(&levels[place + 1..levels[place].at_or_above])
}

/// The tasks from the highest priority down.
///
/// It names every field of a task, so that a new one does not compile until it is handled. To abstain on a field,
/// have `Responses::new` give each task `Bound::Unknown { at_least: 0 }`, which makes the verdict undecided, and
/// have `UtilizationBounds::of` return `None`.
fn levels(set: &TaskSet, rule: &Rule) -> Vec<Level> {
    let x = &rule.control.x;
    let order = rule.order.tasks(set);
    let first_preempting = order.iter().position(|&task| x[task]).unwrap_or(order.len());
    let first_waiting = order.iter().position(|&task| !x[task]).unwrap_or(order.len());
    let are_equals =
        |&one: &usize, &other: &usize| rule.order.urgency(one, 0) == rule.order.urgency(other, 0);

    // Blocking comes from below, so the levels are made from the lowest up.
    let mut levels: Vec<Level> = Vec::with_capacity(order.len());
    let mut costliest_so_far: Option<Level> = None;
    for equals in order.chunk_by(are_equals).rev() {
        let is_lowest = levels.is_empty();
        let at_or_above = order.len() - levels.len();
        let above = at_or_above - equals.len();
        let blocker = if first_waiting < at_or_above { costliest_so_far } else { None };
        for &task in equals.iter().rev() {
            let Timing {
                period,
                wcet,
                deadline,
                own_delay,
                // No first releases are worse than the critical instant.
                offset: _,
                // The rule holds the X and the order that the scheduler has made of these two.
                preempts: _,
                priority: _,
                // No policy with chunks goes with fixed priorities.
                own_chunk: _,
            } = set.tasks[task];
            // The lowest priority never preempts, so it never pays.
            let pays = x[task] && !is_lowest;
            let level = Level {
                task,
                period,
                deadline,
                cost: wcet + if pays { own_delay.unwrap_or(set.alpha) } else { 0 },
                blocking: blocker.map_or(0, |blocker| blocker.cost),
                blocker: blocker.map(|blocker| blocker.task),
                preemptible: first_preempting < above,
                above,
                at_or_above,
            };
            if costliest_so_far.is_none_or(|costliest| level.cost >= costliest.cost) {
                costliest_so_far = Some(level);
            }
            levels.push(level);
        }
    }
    levels.reverse();
    levels
}
