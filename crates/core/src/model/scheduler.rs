//! Which scheduler a document asks for: an order of jobs, and a policy for preemption.
//! What each policy does is in its `Definition`, in the module `policy`.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use super::Priorities;

/// Who decides when a job may be preempted.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Policy {
    /// The X of the table.
    #[default]
    Own,
    /// Fully preemptive: every X is 1.
    Fp,
    /// Non-preemptive: every X is 0.
    Np,
    /// The X of Algorithm 3.
    Heuristic,
    /// The X of Algorithm 2.
    Optimal,
    /// lp-EDF: jobs run in chunks.
    Limited,
    /// X and chunks together.
    Combined,
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Policy {
    named_variants!();

    /// The first format version that has it.
    pub fn version(self) -> u64 {
        match self {
            Self::Own | Self::Fp | Self::Np | Self::Heuristic | Self::Optimal | Self::Limited => 1,
            Self::Combined => 2,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Scheduler {
    pub priorities: Priorities,
    pub policy: Policy,
}

impl Scheduler {
    pub const fn edf(policy: Policy) -> Self {
        Self { priorities: Priorities::Edf, policy }
    }

    /// The first format version that has both its parts.
    pub fn version(self) -> u64 {
        self.priorities.definition().version.max(self.policy.version())
    }
}
