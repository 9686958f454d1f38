//! Which scheduler a document asks for: an order of jobs, and a policy for preemption.

use serde::{Deserialize, Serialize};

use super::Error;

/// The order in which jobs get the processor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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

impl Priorities {
    pub(crate) const ALL: [Self; 4] = [Self::Edf, Self::Rm, Self::Dm, Self::Given];

    /// Its name in links and files.
    pub(crate) fn key(self) -> &'static str {
        ["edf", "rm", "dm", "given"][self as usize]
    }

    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|priorities| priorities.key() == key)
    }

    pub(crate) fn label(self) -> &'static str {
        ["EDF", "RM", "DM", "given priorities"][self as usize]
    }
}

/// Declares [`Policy`] from the one list of policies and their keys.
macro_rules! policies {
    ($($(#[$note:meta])* $name:ident = $key:literal,)*) => {
        /// Who decides when a job may be preempted.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Policy {
            $($(#[$note])* #[serde(rename = $key)] $name,)*
        }

        impl Policy {
            pub(crate) const ALL: [Self; [$($key),*].len()] = [$(Self::$name),*];

            /// Its name in links and files.
            pub(crate) fn key(self) -> &'static str {
                [$($key),*][self as usize]
            }
        }
    };
}

policies! {
    /// The X of the table.
    #[default]
    Own = "own",
    /// Fully preemptive: every X is 1.
    Fp = "fp",
    /// Non-preemptive: every X is 0.
    Np = "np",
    /// The X of Algorithm 3.
    Heuristic = "heuristic",
    /// The X of Algorithm 2.
    Optimal = "optimal",
    /// lp-EDF: jobs run in chunks.
    Limited = "limited",
    /// X and chunks together.
    Combined = "combined",
}

impl Policy {
    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|policy| policy.key() == key)
    }

    /// The others choose by Eq. (9), which holds for EDF alone.
    pub(crate) fn suits(self, priorities: Priorities) -> bool {
        priorities == Priorities::Edf || matches!(self, Self::Own | Self::Fp | Self::Np)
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

    /// The policies that go with one order.
    pub fn under(priorities: Priorities) -> impl Iterator<Item = Self> + Clone {
        let policies = Policy::ALL.into_iter().filter(move |policy| policy.suits(priorities));
        policies.map(move |policy| Self { priorities, policy })
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Priorities::ALL.into_iter().flat_map(Self::under)
    }

    /// Itself, if its two parts go together.
    pub fn valid(self) -> Result<Self, Error> {
        if self.policy.suits(self.priorities) {
            return Ok(self);
        }
        Err(Error::new(format!(
            "The policy “{}” rests on EDF's demand test, so it cannot go with the priorities “{}”. \
             Fixed priorities take “own”, “fp” or “np”.",
            self.policy.key(),
            self.priorities.key()
        )))
    }
}
