//! Random task sets, and how many of them pass: Section 5 of the paper, and sweeps of one's own.

mod counted;
mod draw;
mod paper;
mod proportion;
mod random_set;
mod sweep;

use counted::Counted;
pub use draw::Deadlines;
pub use paper::{
    ALPHAS, Batch, CLAIMS, Experiment, ExperimentResult, ExperimentRow, FIGURE_2_COLUMNS,
    FULL_SETS_PER_MODEL, Gap, MODELS, PANELS, PaperResults, PassCounts, Periods, Plotted, SetKind, Tally,
};
pub use proportion::{ConfidenceInterval, Proportion};
pub use random_set::RandomSet;
pub use sweep::{
    Against, Counts, Outcomes, Plan, Setting, Sweep, SweepBatch, SweepPolicy, SweepResult, SweepRow, SweepSet,
};

/// Counts that are gathered in batches. They come out the same whichever worker runs a batch, and in any order.
pub trait Study {
    type Batch;
    /// The counts of one batch.
    type Part;

    /// The points take turns in this list, so that a chart fills in evenly while the study runs.
    fn batches(&self) -> Vec<Self::Batch>;
    fn add(&mut self, batch: &Self::Batch, part: Self::Part);
    fn progress(&self) -> StudyProgress;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StudyProgress {
    pub sets_done: u64,
    pub sets_wanted: u64,
    /// How often a set was left undecided because a test ran out of budget. One set can count at several α,
    /// or under several schedulers.
    pub undecided: u64,
}
