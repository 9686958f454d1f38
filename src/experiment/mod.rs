//! Section 5 of the paper, and random task sets for the playground.

mod claims;
mod generator;
mod random_set;
mod sweep;
mod tally;
mod verdict;

pub use claims::CLAIMS;
pub use generator::{Deadlines, Periods};
pub use random_set::RandomSet;
pub use sweep::{Batch, Experiment, FULL_SETS_PER_MODEL, MODELS};
pub use tally::{ALPHAS, ExperimentResult, ExperimentRow, Kind, PANELS, PLOTTED, Results, Tally};
