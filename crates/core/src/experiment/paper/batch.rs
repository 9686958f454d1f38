//! Grows task sets as Section 5.1 does, and judges each at every α.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::generator::{Periods, draw_utilization};
use super::judge::judge;
use super::tally::Tally;
use crate::analysis::{Demand, Verdict};
use crate::experiment::Deadlines;
use crate::model::{Budget, Error, TaskSet, allowance};

pub const MODELS: u32 = 10;
pub const FULL_SETS_PER_MODEL: u32 = 10_000;
const MAX_SETS_PER_MODEL: u32 = 100_000;
const BATCH_SETS: u32 = 500;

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
            return Err(Error::new(format!("The sets per model must be from 1 to {MAX_SETS_PER_MODEL}.")));
        }
        Ok(())
    }

    #[doc(hidden)]
    pub fn batches(self) -> Result<Vec<Batch>, Error> {
        Self::check_size(self.sets_per_model)?;
        let rounds = 0..self.sets_per_model.div_ceil(BATCH_SETS);
        Ok(rounds
            .flat_map(|round| (0..MODELS).map(move |model| Batch { experiment: self, model, round }))
            .collect())
    }
}

/// A piece of an experiment with a random stream of its own, so that it does not matter who runs it, or when.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Batch {
    pub experiment: Experiment,
    model: u32,
    round: u32,
}

impl Batch {
    pub fn run(self) -> Tally {
        let mut tally = Tally::default();
        tally.skipped = self.for_each_set(|set| tally.count(set, &judge(set)));
        tally
    }

    /// Returns how many sets were dropped because their feasibility was undecided.
    pub(super) fn for_each_set(self, mut visit: impl FnMut(&TaskSet)) -> u32 {
        let Experiment { deadlines, periods, sets_per_model, seed } = self.experiment;
        let stream = self.round << 6 | self.model << 2 | (periods as u32) << 1 | deadlines as u32;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(u64::from(seed) << 32 | u64::from(stream));
        let mut wanted = (sets_per_model - self.round * BATCH_SETS).min(BATCH_SETS);
        let (mut set, mut skipped) = (TaskSet::from_tuples(0, &[]), 0);
        while wanted > 0 {
            let (period, utilization) = (periods.draw(&mut rng), draw_utilization(self.model, &mut rng));
            set.tasks.push(deadlines.rounded_task(period, utilization, &mut rng));
            if set.tasks.len() < 2 {
                continue;
            }
            let feasible = Demand::published(&set).verdict(&mut Budget::new(allowance::EXPERIMENT_TEST));
            if feasible == Verdict::Passes {
                visit(&set);
                wanted -= 1;
            } else {
                skipped += u32::from(feasible == Verdict::Undecided);
                set.tasks.clear();
            }
        }
        skipped
    }
}
