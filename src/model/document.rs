//! The document: what a file, a link or a script holds, in the user's own unit.

use serde::{Deserialize, Serialize};

use super::{
    Decimal, Policy, Priorities, Problem, Scale, Scheduler, Ticks, Unit, default_name, stored::Stored,
};

/// A task set with its preemption delay. It is checked when it becomes a [`TaskSet`](super::TaskSet).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
#[non_exhaustive]
pub struct Document {
    pub alpha: Decimal,
    pub tasks: Vec<Task>,
    pub pattern: Pattern,
    pub priorities: Priorities,
    pub policy: Policy,
    pub unit: Option<Unit>,
}

/// A sporadic task.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    pub name: String,
    pub period: Decimal,
    pub wcet: Decimal,
    pub deadline: Decimal,
    pub offset: Decimal,
    /// The paper's X.
    pub preempts: bool,
    /// Overrides α for this task.
    pub delay: Option<Decimal>,
    /// 1 is the highest. Only [`Priorities::Given`] looks at it.
    pub priority: Option<u32>,
}

/// When the schedule releases jobs. The tests hold for every pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Pattern {
    #[default]
    Periodic,
    Sporadic {
        seed: u32,
    },
    Custom(Vec<Release>),
}

/// The release of one job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Release {
    pub task: usize,
    pub time: Decimal,
    /// 0 is t, 1 is t+, and so on: the dispatcher acts on each rank before it sees the next.
    #[serde(default)]
    pub rank: u32,
}

/// A numeric column of the task table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Period,
    Wcet,
    Deadline,
    Offset,
    Delay,
}

impl Field {
    pub const ALL: [Self; 5] = [Self::Period, Self::Wcet, Self::Deadline, Self::Offset, Self::Delay];

    pub fn label(self) -> &'static str {
        match self {
            Self::Period => "period T",
            Self::Wcet => "WCET C",
            Self::Deadline => "deadline D",
            Self::Offset => "offset",
            Self::Delay => "delay",
        }
    }

    /// A value of this column in ticks, if the column allows it.
    pub fn ticks(self, value: Decimal, scale: Scale) -> Result<Ticks, Problem> {
        match scale.ticks(value)? {
            0 if matches!(self, Self::Period | Self::Wcet | Self::Deadline) => Err(Problem::Zero),
            ticks => Ok(ticks),
        }
    }
}

impl Task {
    /// A task (T, C, D) with no offset that may preempt.
    pub fn new(name: impl Into<String>, period: Decimal, wcet: Decimal, deadline: Decimal) -> Self {
        Self {
            name: name.into(),
            period,
            wcet,
            deadline,
            offset: Decimal::ZERO,
            preempts: true,
            delay: None,
            priority: None,
        }
    }

    pub(crate) fn times(&self) -> impl Iterator<Item = Decimal> {
        [self.period, self.wcet, self.deadline, self.offset].into_iter().chain(self.delay)
    }
}

impl Document {
    /// A document under EDF with its own X, and periodic releases.
    pub fn new(alpha: Decimal, tasks: Vec<Task>) -> Self {
        Self { alpha, tasks, ..Self::default() }
    }

    pub(crate) fn scheduler(&self) -> Scheduler {
        Scheduler { priorities: self.priorities, policy: self.policy }
    }

    pub(crate) fn under(self, Scheduler { priorities, policy }: Scheduler) -> Self {
        Self { priorities, policy, ..self }
    }

    /// Whether it has priorities or a unit, which no format could hold in version 1.
    pub(crate) fn has_priorities_or_unit(&self) -> bool {
        self.priorities != Priorities::Edf
            || self.unit.is_some()
            || self.tasks.iter().any(|task| task.priority.is_some())
    }

    /// Tasks (T, C, D) in whole units, named τ1, τ2, ...
    pub(crate) fn from_tuples(alpha: u64, tuples: &[(u64, u64, u64)]) -> Self {
        let task = |(index, &(t, c, d)): (usize, &(u64, u64, u64))| {
            Task::new(default_name(index), t.into(), c.into(), d.into())
        };
        Self::new(alpha.into(), tuples.iter().enumerate().map(task).collect())
    }

    pub(crate) fn with_x(mut self, x: &[bool]) -> Self {
        for (task, &preempts) in self.tasks.iter_mut().zip(x) {
            task.preempts = preempts;
        }
        self
    }

    pub(crate) fn custom_releases(&self) -> &[Release] {
        match &self.pattern {
            Pattern::Custom(releases) => releases,
            _ => &[],
        }
    }

    /// Every time that has a say in the length of a tick.
    pub(crate) fn times(&self) -> impl Iterator<Item = Decimal> {
        let releases = self.custom_releases().iter().map(|release| release.time);
        self.tasks.iter().flat_map(Task::times).chain([self.alpha]).chain(releases)
    }
}
