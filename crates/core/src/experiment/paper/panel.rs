//! The settings and the result of one panel of Figure 1, as the call `experiment` has them.

use serde::{Deserialize, Serialize};

use super::{Batch, Periods};
use crate::experiment::Deadlines;
use crate::model::{Error, bail};

/// The size of the paper's own run.
pub const FULL_SETS_PER_MODEL: u32 = 10_000;
const MAX_SETS_PER_MODEL: u32 = 100_000;

/// One panel of the paper's Figure 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Experiment {
    pub deadlines: Deadlines,
    pub periods: Periods,
    /// For each of the ten utilization models.
    pub sets_per_model: u32,
    pub seed: u32,
}

impl Experiment {
    pub fn new(deadlines: Deadlines, periods: Periods, sets_per_model: u32, seed: u32) -> Self {
        Self { deadlines, periods, sets_per_model, seed }
    }

    pub(super) fn check_size(sets_per_model: u32) -> Result<(), Error> {
        if !(1..=MAX_SETS_PER_MODEL).contains(&sets_per_model) {
            bail!("The sets per model must be from 1 to {MAX_SETS_PER_MODEL}.");
        }
        Ok(())
    }

    #[doc(hidden)]
    pub fn batches(self) -> Result<Vec<Batch>, Error> {
        Self::check_size(self.sets_per_model)?;
        Ok(Batch::all_of(self))
    }
}

/// The result of [`experiment`](crate::api::experiment()).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ExperimentResult {
    pub sets: u32,
    pub rows: Vec<ExperimentRow>,
}

/// How many sets pass under each policy at one α.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ExperimentRow {
    pub alpha: u64,
    pub fp: u32,
    pub np: u32,
    pub heuristic: u32,
    pub optimal: u32,
    pub limited: u32,
    pub combined: u32,
    /// Those of `heuristic` that pass the guarded test too.
    pub guarded: u32,
    /// Sets for which some test ran out of budget. That test counts as not passed.
    pub undecided: u32,
}
