//! The public calls, in the document's own unit. `window.cpedf` offers the same.

mod assignment;
mod check;
mod exploration;
mod inequality;
mod margins;
mod simulation;

pub use assignment::{Assignment, Assignments, Chunks, Combined, assign};
pub use check::{Check, check};
pub use exploration::{Exploration, Explored, explore};
pub use inequality::{Analysis, analyze, curve, theorem1};
pub(crate) use margins::margins_within;
pub use margins::{AlphaMargin, Margins, margins};
pub use simulation::{SimulatedJob, Simulation, simulate};

use crate::experiment::{Experiment, ExperimentResult, Tally};
use crate::model::Error;

/// Reruns one panel of the paper's Figure 1. One seed gives the same counts on every platform.
pub fn experiment(settings: Experiment) -> Result<ExperimentResult, Error> {
    let mut total = Tally::default();
    settings.batches()?.into_iter().for_each(|batch| total.merge(&batch.run()));
    Ok(total.result())
}
