//! The tasks as response-time analysis sees them: in order of priority, each with its cost and its blocking.

use serde::{Deserialize, Serialize};

use crate::model::{Rule, TaskSet, Ticks, Timing};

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

/// The other tasks whose jobs can go before those of the task at `place`.
pub(super) fn interfering(levels: &[Level], place: usize) -> impl Iterator<Item = &Level> + Clone {
    levels[..place].iter().chain(&levels[place + 1..levels[place].at_or_above])
}

/// The tasks from the highest priority down.
///
/// It names every field of a task, so that a new one does not compile until it is handled. To abstain on a field,
/// have `Responses::new` give each task `Bound::Unknown { at_least: 0 }`, which makes the verdict undecided, and
/// have `UtilizationBounds::of` return `None`.
pub(super) fn levels(set: &TaskSet, rule: &Rule) -> Vec<Level> {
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
                // It is read through `TaskSet::delay`.
                own_delay: _,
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
                cost: wcet + if pays { set.delay(task) } else { 0 },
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
