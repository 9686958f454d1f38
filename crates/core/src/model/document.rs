//! The document: what a file, a link or a script holds, in the user's own unit.

use serde::{Deserialize, Serialize};

use super::stored::Stored;
use super::{Decimal, Field, Pattern, PlannedJob, Policy, Priorities, Scheduler, Ties, Unit, default_name};

/// A task set with its preemption delay. It is checked when it becomes a [`TaskSet`](super::TaskSet).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
#[non_exhaustive]
pub struct Document {
    pub alpha: Decimal,
    pub tasks: Vec<Task>,
    pub pattern: Pattern,
    pub priorities: Priorities,
    pub ties: Ties,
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
    /// Its longest chunk under [`Policy::Limited`] and [`Policy::Combined`]. If there is none, the policy chooses.
    pub chunk: Option<Decimal>,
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
            chunk: None,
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
        let order_version = self.priorities.definition().version;
        let others = [unit_version, order_version, self.ties.version(), self.pattern.version()];
        field_versions.chain(others).fold(1, u64::max)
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

    /// Empty unless the pattern is a custom one.
    pub fn custom_jobs(&self) -> Vec<PlannedJob> {
        self.pattern.jobs().unwrap_or_default()
    }

    /// Every time that has a say in the length of a tick.
    pub fn times(&self) -> impl Iterator<Item = Decimal> {
        let of_jobs = self.custom_jobs().into_iter().flat_map(PlannedJob::times);
        self.tasks.iter().flat_map(Task::times).chain([self.alpha]).chain(of_jobs)
    }
}
