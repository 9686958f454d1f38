//! The orders in which jobs can get the processor, each declared once.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use super::{Ticks, Timing};

/// The order in which jobs get the processor.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Priorities {
    /// The earliest absolute deadline first.
    #[default]
    Edf,
    /// Rate monotonic: the shortest period first.
    Rm,
    /// Deadline monotonic: the shortest relative deadline first.
    Dm,
    /// By each task's `priority`, with 1 the highest.
    Given,
}

pub struct OrderDefinition {
    /// Its name within a sentence, and as the title of a chart.
    pub label: &'static str,
    pub title: &'static str,
    /// Its line in the menu of orders.
    pub choice: &'static str,
    /// The first format version that has it.
    pub version: u64,
    pub ranking: Ranking,
}

/// What makes one job more urgent than another. It also determines which test applies.
pub enum Ranking {
    /// An earlier absolute deadline.
    ByDeadline,
    /// A smaller value of `time` in its task. Sweeps can draw such an order, with and without preemption.
    ByTask { time: fn(&Timing) -> Ticks, non_preemptive_label: &'static str },
    /// A smaller number in its task's priority field.
    ByPriorityField,
}

const EDF: OrderDefinition = OrderDefinition {
    label: "EDF",
    title: "EDF",
    choice: "EDF: earliest deadline",
    version: 1,
    ranking: Ranking::ByDeadline,
};

const RM: OrderDefinition = OrderDefinition {
    label: "RM",
    title: "RM",
    choice: "RM: shortest period",
    version: 2,
    ranking: Ranking::ByTask { time: |task| task.period, non_preemptive_label: "Non-preemptive RM" },
};

const DM: OrderDefinition = OrderDefinition {
    label: "DM",
    title: "DM",
    choice: "DM: shortest deadline D",
    version: 2,
    ranking: Ranking::ByTask { time: |task| task.deadline, non_preemptive_label: "Non-preemptive DM" },
};

const GIVEN: OrderDefinition = OrderDefinition {
    label: "given priorities",
    title: "Fixed priority",
    choice: "A priority for each task",
    version: 2,
    ranking: Ranking::ByPriorityField,
};

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Priorities {
    named_variants!();

    pub fn definition(self) -> &'static OrderDefinition {
        match self {
            Self::Edf => &EDF,
            Self::Rm => &RM,
            Self::Dm => &DM,
            Self::Given => &GIVEN,
        }
    }

    pub fn label(self) -> &'static str {
        self.definition().label
    }

    /// Whether a task keeps one priority for all its jobs.
    pub fn is_fixed(self) -> bool {
        match self.definition().ranking {
            Ranking::ByDeadline => false,
            Ranking::ByTask { .. } | Ranking::ByPriorityField => true,
        }
    }

    pub fn needs_priority_field(self) -> bool {
        matches!(self.definition().ranking, Ranking::ByPriorityField)
    }
}

/// How fixed priorities order the jobs of two tasks that have the same priority.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Ties {
    /// The upper row is the higher, and may preempt the lower.
    #[default]
    Table,
    /// The earlier release goes first, and an equal never preempts, as in POSIX and FreeRTOS.
    Arrival,
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Ties {
    named_variants!();

    /// Its line in the page's menu.
    pub fn choice(self) -> &'static str {
        match self {
            Self::Table => "the upper row is higher",
            Self::Arrival => "first come, first served",
        }
    }

    /// The first format version that has it.
    pub fn version(self) -> u64 {
        match self {
            Self::Table => 1,
            Self::Arrival => 3,
        }
    }
}
