//! Grows task sets as Section 5.1 does, and judges each at every α.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::generator::{MODELS, draw_utilization};
use super::judge::judge;
use super::{Experiment, Tally};
use crate::analysis::{Demand, Verdict};
use crate::model::{Budget, TaskSet, work_limit};

const BATCH_SETS: u32 = 500;

/// Up to 500 sets of one utilization model. Each batch has a random stream of its own, so that it does not matter
/// which worker runs it, or when.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Batch {
    pub experiment: Experiment,
    model: u32,
    /// How many batches of the same model come before this one.
    round: u32,
}

impl Batch {
    pub(super) fn all_of(experiment: Experiment) -> Vec<Self> {
        let mut batches = Vec::new();
        for round in 0..experiment.sets_per_model.div_ceil(BATCH_SETS) {
            for model in 0..MODELS {
                batches.push(Self { experiment, model, round });
            }
        }
        batches
    }

    pub fn run(self) -> Tally {
        let mut tally = Tally::default();
        let skipped = self.for_each_set(|set| tally.add(set, &judge(set)));
        tally.skipped = skipped;
        tally
    }

    /// A set starts with two tasks, and grows by one for as long as it is feasible with no delay. Each feasible
    /// stage is visited. Returns how many sets were dropped because their feasibility was undecided.
    pub(super) fn for_each_set(self, mut visit: impl FnMut(&TaskSet)) -> u32 {
        let Experiment { deadlines, periods, sets_per_model, .. } = self.experiment;
        let mut rng = self.random_stream();
        let mut wanted = (sets_per_model - self.round * BATCH_SETS).min(BATCH_SETS);
        let mut skipped = 0;
        let mut set = TaskSet::from_tuples(0, &[]);
        while wanted > 0 {
            let period = periods.draw(&mut rng);
            let utilization = draw_utilization(self.model, &mut rng);
            set.tasks.push(deadlines.rounded_task(period, utilization, &mut rng));
            if set.tasks.len() < 2 {
                continue;
            }
            match Demand::published(&set).verdict(&mut Budget::new(work_limit::EXPERIMENT_TEST)) {
                Verdict::Passes => {
                    visit(&set);
                    wanted -= 1;
                }
                Verdict::Fails => set.tasks.clear(),
                Verdict::Undecided => {
                    skipped += 1;
                    set.tasks.clear();
                }
            }
        }
        skipped
    }

    /// The user's seed fills the upper 32 bits. Below it are the round, four bits for the model, and one bit each
    /// for the periods and the deadlines.
    fn random_stream(self) -> Xoshiro256PlusPlus {
        let Experiment { deadlines, periods, seed, .. } = self.experiment;
        let stream = self.round << 6 | self.model << 2 | (periods as u32) << 1 | deadlines as u32;
        Xoshiro256PlusPlus::seed_from_u64(u64::from(seed) << 32 | u64::from(stream))
    }
}
