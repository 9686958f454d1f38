//! The document: what a file, a link or a script holds, in the user's own unit.

use serde::{Deserialize, Serialize};

use super::stored::Stored;
use super::{Decimal, Field, Policy, Priorities, Scheduler, Unit, default_name};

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
        Field::all().filter(|field| field.is_time()).filter_map(|field| field.get(self))
    }
}

impl Document {
    /// A document under EDF with its own X, and periodic releases.
    pub fn new(alpha: Decimal, tasks: Vec<Task>) -> Self {
        Self { alpha, tasks, ..Self::default() }
    }
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Document {
    pub fn scheduler(&self) -> Scheduler {
        Scheduler { priorities: self.priorities, policy: self.policy }
    }

    pub fn under(self, Scheduler { priorities, policy }: Scheduler) -> Self {
        Self { priorities, policy, ..self }
    }

    /// The oldest format version that can hold it. The policy is left out, since links had it before files did.
    pub fn version_apart_from_policy(&self) -> u64 {
        let used_fields = Field::all().filter(|&field| self.uses(field));
        let field_versions = used_fields.map(|field| field.definition().version);
        let unit_version = if self.unit.is_some() { Unit::VERSION } else { 1 };
        field_versions.fold(self.priorities.definition().version.max(unit_version), u64::max)
    }

    /// Whether any task has a value in this field.
    pub fn uses(&self, field: Field) -> bool {
        self.tasks.iter().any(|task| field.get(task).is_some())
    }

    pub fn with_pattern(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    /// Tasks (T, C, D) in whole units, named τ1, τ2, ...
    pub fn from_tuples(alpha: u64, tuples: &[(u64, u64, u64)]) -> Self {
        let tasks = tuples.iter().enumerate().map(|(index, &(period, wcet, deadline))| {
            Task::new(default_name(index), period.into(), wcet.into(), deadline.into())
        });
        Self::new(alpha.into(), tasks.collect())
    }

    pub fn with_x(mut self, x: &[bool]) -> Self {
        for (task, &preempts) in self.tasks.iter_mut().zip(x) {
            task.preempts = preempts;
        }
        self
    }

    pub fn custom_releases(&self) -> &[Release] {
        match &self.pattern {
            Pattern::Custom(releases) => releases,
            _ => &[],
        }
    }

    /// Every time that has a say in the length of a tick.
    pub fn times(&self) -> impl Iterator<Item = Decimal> {
        let releases = self.custom_releases().iter().map(|release| release.time);
        self.tasks.iter().flat_map(Task::times).chain([self.alpha]).chain(releases)
    }
}
