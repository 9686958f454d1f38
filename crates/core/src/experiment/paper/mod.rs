//! Section 5 of Lee and Shin: Figures 1 and 2.

mod batch;
mod claims;
mod generator;
mod judge;
mod kind;
mod panel;
mod plotted;
mod results;
mod tally;
#[cfg(test)]
mod tests;

pub use batch::Batch;
pub use claims::{CLAIMS, Gap};
pub use generator::{MODELS, Periods};
pub use judge::ALPHAS;
pub use kind::SetKind;
pub use panel::{Experiment, ExperimentResult, ExperimentRow, FULL_SETS_PER_MODEL};
pub use plotted::Plotted;
pub use results::{PANELS, PaperResults};
pub use tally::{FIGURE_2_COLUMNS, PassCounts, Tally};
