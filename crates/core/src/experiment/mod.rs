//! Random task sets, and how many of them pass: Section 5 of the paper, and sweeps of one's own.

mod draw;
mod paper;
mod proportion;
mod random_set;
mod sweep;

pub use draw::Deadlines;
pub use paper::{
    ALPHAS, Batch, CLAIMS, Experiment, ExperimentResult, ExperimentRow, FULL_SETS_PER_MODEL, Gap, Kind,
    MODELS, PANELS, Periods, Plotted, Results, Tally,
};
pub use proportion::Proportion;
pub use random_set::RandomSet;
pub use sweep::{
    Against, Counts, Outcomes, Plan, Setting, Sweep, SweepBatch, SweepPolicy, SweepResult, SweepRow, SweepSet,
};

/// Counts that are gathered in batches. It does not matter who runs a batch, or when.
pub trait Study {
    type Batch;
    type Part;

    /// In an order that fills all curves in together.
    fn batches(&self) -> Vec<Self::Batch>;
    fn add(&mut self, batch: &Self::Batch, part: Self::Part);
    fn progress(&self) -> Progress;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// Numbers of sets.
    pub done: u64,
    pub wanted: u64,
    /// The number of times that a test ran out of budget.
    pub undecided: u64,
}
