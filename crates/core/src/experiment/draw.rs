//! The random draws that the generators share. Each gives the same value on every platform.

use rand::Rng;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use crate::model::limits::MAX_TASKS;
use crate::model::{Document, Error, Task, TaskSet, Ticks, Timing, bail, default_name, named_variants};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Deadlines {
    /// D is uniform in [C, T].
    Constrained,
    /// D = T.
    Implicit,
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Deadlines {
    named_variants!();

    pub fn label(self) -> &'static str {
        match self {
            Self::Constrained => "constrained: C ≤ D ≤ T",
            Self::Implicit => "implicit: D = T",
        }
    }

    /// A task with C = round(u T), kept within [1, T].
    pub(super) fn rounded_task(self, period: Ticks, utilization: f64, rng: &mut impl Rng) -> Timing {
        self.task(period, (utilization * period as f64).round() as Ticks, rng)
    }

    /// A task with this kind of deadline, and with C kept within [1, T].
    pub(super) fn task(self, period: Ticks, wcet: Ticks, rng: &mut impl Rng) -> Timing {
        let wcet = wcet.clamp(1, period);
        let deadline = match self {
            Self::Constrained => rng.random_range(wcet..=period),
            Self::Implicit => period,
        };
        Timing::new(period, wcet, deadline)
    }
}

/// One step of UUniFast (Bini and Buttazzo): how much of the utilization `left` goes to the tasks still to come.
pub(super) fn uunifast_rest(left: f64, to_come: u64, rng: &mut impl Rng) -> f64 {
    if to_come == 0 {
        return 0.0;
    }
    left * libm::pow(rng.random(), 1.0 / to_come as f64)
}

/// A number in [low, high] whose logarithm is uniform, rounded to a whole one.
pub(super) fn log_uniform(low: Ticks, high: Ticks, rng: &mut impl Rng) -> Ticks {
    let drawn = low as f64 * libm::pow(high as f64 / low as f64, rng.random());
    (drawn.round() as Ticks).clamp(low, high)
}

/// The set as the playground takes it, with tasks named τ1, τ2, ...
pub(super) fn document(set: &TaskSet) -> Document {
    let time = |ticks: Ticks| set.scale.decimal(ticks);
    let tasks = set.tasks.iter().enumerate().map(|(index, task)| {
        Task::new(default_name(index), time(task.period), time(task.wcet), time(task.deadline))
    });
    Document::new(time(set.alpha), tasks.collect()).with_x(&set.x())
}

/// Fails unless UUniFast can share out this utilization among so many tasks, for one processor.
pub(super) fn check_size(tasks: u64, utilization: f64) -> Result<(), Error> {
    if !(1..=MAX_TASKS as u64).contains(&tasks) {
        bail!("The number of tasks must be from 1 to {MAX_TASKS}.");
    }
    let is_in_range = utilization > 0.0 && utilization <= 1.0;
    if !is_in_range {
        bail!("The utilization must be above 0 and at most 1.");
    }
    Ok(())
}
