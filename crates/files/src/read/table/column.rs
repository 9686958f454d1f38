//! What a column can hold.

use serde::{Deserialize, Serialize};

use super::unmodelled::Feature;

/// What a user can say that a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Column {
    Ignored,
    Name,
    Period,
    Wcet,
    Deadline,
    Offset,
    Priority,
    Preempts,
    Delay,
}

impl Column {
    pub const ALL: [Self; 9] = [
        Self::Ignored,
        Self::Name,
        Self::Period,
        Self::Wcet,
        Self::Deadline,
        Self::Offset,
        Self::Priority,
        Self::Preempts,
        Self::Delay,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Ignored => "not used",
            Self::Name => "name",
            Self::Period => "period T",
            Self::Wcet => "WCET C",
            Self::Deadline => "deadline D",
            Self::Offset => "offset",
            Self::Priority => "priority",
            Self::Preempts => "may preempt X",
            Self::Delay => "delay",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Used(Column),
    Shared(Setting),
    Unmodelled(Feature),
    /// Belongs in a list of jobs.
    Job,
    Unknown,
}

/// Holds for the whole task set. A file may give it beside the tasks, or as a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Alpha,
    Pattern,
    Priorities,
    Policy,
    Unit,
}
