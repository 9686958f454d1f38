//! An experiment of one's own: the share of UUniFast sets that pass, against U, α or the number of tasks.

mod batch;
mod counts;
mod plan;
mod point;
mod settings;
#[cfg(test)]
mod tests;

pub use batch::{Outcomes, SweepBatch};
pub use counts::{Counts, SweepResult, SweepRow};
pub use plan::{Against, Plan, Setting};
pub use point::SweepSet;
pub use settings::{Sweep, SweepPolicy};
