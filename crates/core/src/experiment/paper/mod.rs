//! Section 5 of Lee and Shin: Figures 1 and 2.

mod batch;
mod claims;
mod generator;
mod judge;
mod kind;
mod results;
mod tally;
#[cfg(test)]
mod tests;

pub use batch::{Batch, Experiment, FULL_SETS_PER_MODEL, MODELS};
pub use claims::{CLAIMS, Gap};
pub use generator::Periods;
pub use judge::{ALPHAS, Plotted};
pub use kind::Kind;
pub use results::{PANELS, Results};
pub use tally::{ExperimentResult, ExperimentRow, Tally};
