//! An experiment of one's own: the share of UUniFast sets that pass, against U, α or the number of tasks.

mod batch;
mod counts;
mod one_or_many;
mod outcomes;
mod plan;
mod plan_fields;
mod point;
mod settings;
#[cfg(test)]
mod tests;

pub use batch::SweepBatch;
pub use counts::{Counts, SweepResult, SweepRow};
pub use outcomes::Outcomes;
pub use plan::Plan;
pub use plan_fields::{Against, Setting};
pub use point::SweepSet;
pub use settings::{Sweep, SweepPolicy};
