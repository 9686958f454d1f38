//! The policies, and the one kind of report that their tests give.
//!
//! A policy makes a `Control` for a task set. The order of jobs then determines which test judges it.

mod alpha_ranges;
mod assessment;
mod breakdown;
mod combined;
mod controlled;
mod definition;
mod limited;
mod report;
mod scenario;
mod schedulers;
#[cfg(test)]
mod tests;

pub use alpha_ranges::{AlphaRange, AlphaRanges};
pub use assessment::{Assessment, assess, edf_verdict, rule};
pub use breakdown::DemandBreakdown;
pub use definition::{Definition, Source, Stepper};
pub use report::{DemandEvidence, Evidence, Report, report};

use crate::model::Policy;

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Policy {
    pub fn definition(self) -> &'static Definition {
        match self {
            Self::Own => &controlled::OWN,
            Self::Fp => &controlled::FULLY_PREEMPTIVE,
            Self::Np => &controlled::NON_PREEMPTIVE,
            Self::Heuristic => &controlled::HEURISTIC,
            Self::Optimal => &controlled::OPTIMAL,
            Self::Limited => &limited::LIMITED,
            Self::Combined => &combined::COMBINED,
        }
    }

    pub fn label(self) -> &'static str {
        self.definition().label
    }
}
