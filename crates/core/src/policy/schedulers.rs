//! Which policies go with which orders.

use super::Source;
use crate::model::{Error, Policy, Priorities, Ranking, Scheduler};

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Policy {
    pub fn suits(self, priorities: Priorities) -> bool {
        match self.definition().source {
            Source::Table | Source::Uniform(_) => true,
            Source::DemandTest => !priorities.is_fixed(),
        }
    }
}

impl Scheduler {
    /// The policies that go with one order.
    pub fn under(priorities: Priorities) -> impl Iterator<Item = Self> + Clone {
        let policies = Policy::ALL.iter().filter(move |policy| policy.suits(priorities));
        policies.map(move |&policy| Self { priorities, policy })
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Priorities::ALL.iter().copied().flat_map(Self::under)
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

    /// Its name in a figure.
    pub fn curve_label(self) -> &'static str {
        match self.priorities.definition().ranking {
            Ranking::ByDeadline => self.policy.label(),
            Ranking::ByTask { non_preemptive_label, .. } if self.is_non_preemptive() => non_preemptive_label,
            Ranking::ByTask { .. } | Ranking::ByPriorityField => self.priorities.label(),
        }
    }

    fn is_non_preemptive(self) -> bool {
        self.policy.definition().source == Source::Uniform(false)
    }
}
