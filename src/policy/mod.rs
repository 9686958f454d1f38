//! The policies, and the one kind of report that their tests give.
//!
//! A policy makes a [`Control`] for a task set. The order of jobs then settles which test judges it.

mod assessment;
mod combined;
mod controlled;
mod limited;
mod report;
mod scenario;
mod stops;
mod strips;
#[cfg(test)]
mod tests;
mod uniform;

pub use assessment::{Assessment, Judgement, Mark, assess, compare, rule};
pub use report::{DemandEvidence, Evidence, Report, report};
pub use stops::Stops;
pub use strips::{Stretch, Strips};

use crate::model::{Budget, Control, Policy, Search, TaskSet};

/// All that the rest of the program knows about a policy.
pub struct Definition {
    /// Under EDF.
    pub label: &'static str,
    /// A few words to stand beside the label.
    pub gist: &'static str,
    /// A sentence or two for a student who has just chosen it.
    pub description: &'static str,
    /// The result that its verdict rests on under EDF, and the inequality of that result.
    pub test: &'static str,
    pub equation: &'static str,
    /// Whether a set that passes at some α passes at every smaller one.
    pub monotone: bool,
    /// `None` if it finds that nothing passes.
    choose: fn(&TaskSet, &mut Budget) -> Search<Option<Control>>,
    /// What to show in that case.
    fallback: fn(&TaskSet, &mut Budget) -> Search<Control>,
}

impl Policy {
    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Self::Own => &controlled::OWN,
            Self::Fp => &uniform::FULLY_PREEMPTIVE,
            Self::Np => &uniform::NON_PREEMPTIVE,
            Self::Heuristic => &controlled::HEURISTIC,
            Self::Optimal => &controlled::OPTIMAL,
            Self::Limited => &limited::LIMITED,
            Self::Combined => &combined::COMBINED,
        }
    }

    pub(crate) fn label(self) -> &'static str {
        self.definition().label
    }
}
