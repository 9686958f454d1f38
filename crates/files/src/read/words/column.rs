//! What a column can hold.

use cpedf_core::model::{Field, IfAbsent};
use serde::{Deserialize, Serialize};

/// What a user can say that a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Column {
    Ignored,
    Name,
    Field(Field),
    Preempts,
}

impl Column {
    pub const PERIOD: Self = Self::Field(Field::Period);
    pub const WCET: Self = Self::Field(Field::Wcet);
    pub const DEADLINE: Self = Self::Field(Field::Deadline);
    pub const OFFSET: Self = Self::Field(Field::Offset);
    pub const PRIORITY: Self = Self::Field(Field::Priority);

    /// The choices in the order of the preview's menu. The optional times, which few files have, come after X.
    pub fn all() -> Vec<Self> {
        let is_optional_time = |field: &Field| field.is_optional() && field.is_time();
        let mut all = vec![Self::Ignored, Self::Name];
        all.extend(Field::all().filter(|field| !is_optional_time(field)).map(Self::Field));
        all.push(Self::Preempts);
        all.extend(Field::all().filter(is_optional_time).map(Self::Field));
        all
    }

    /// The columns without which there is no task: the period and the WCET.
    pub(in crate::read) fn required() -> impl Iterator<Item = Self> {
        Field::all().filter(|field| field.definition().if_absent == IfAbsent::Error).map(Self::Field)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Ignored => "not used",
            Self::Name => "name",
            Self::Field(field) => field.label(),
            Self::Preempts => "may preempt X",
        }
    }
}

/// What a heading can say that a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A value for each task.
    Used(Column),
    /// One value for all tasks.
    Shared(Setting),
    Unmodelled(Feature),
    /// Something that only a list of jobs has, such as an absolute deadline.
    Job,
    Unknown,
}

impl Meaning {
    pub const NAME: Self = Self::Used(Column::Name);
    pub const PERIOD: Self = Self::Used(Column::PERIOD);
    pub const WCET: Self = Self::Used(Column::WCET);
    pub const DEADLINE: Self = Self::Used(Column::DEADLINE);
    pub const OFFSET: Self = Self::Used(Column::OFFSET);
    pub const PRIORITY: Self = Self::Used(Column::PRIORITY);
    pub const ALPHA: Self = Self::Shared(Setting::Alpha);
}

/// A value that holds for the whole task set. A file may give it beside the tasks, or as a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Alpha,
    Pattern,
    Priorities,
    Ties,
    Policy,
    Unit,
}

/// What other tools model and we do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Jitter,
    Processors,
    Resources,
    Dependencies,
    Policy,
    TimeSlices,
}

impl Feature {
    /// The warning for a file that has this feature. `detail` is its value, or where it stands.
    pub fn warning(self, detail: &str) -> String {
        match self {
            Self::Jitter => format!("Release jitter ({detail}) is not modelled: it is taken as 0."),
            Self::Processors => {
                format!("The file has {detail} processors. Only one is modelled, and all tasks run on it.")
            }
            Self::Resources => format!("Shared resources and their blocking ({detail}) are not modelled."),
            Self::Dependencies => format!("Dependencies between tasks ({detail}) are not modelled."),
            Self::TimeSlices => {
                format!("The time slices of {detail} are not modelled: equals run as under SCHED_FIFO.")
            }
            Self::Policy => {
                format!("The file names another scheduling policy, {detail}. The tasks are scheduled by EDF.")
            }
        }
    }
}
