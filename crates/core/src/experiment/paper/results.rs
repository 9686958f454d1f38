//! All four panels of Figure 1 together.

use super::{Batch, Experiment, MODELS, Periods, Tally};
use crate::experiment::{Deadlines, Study, StudyProgress};
use crate::model::Error;

/// What sets one panel of Figure 1 apart from the others.
#[derive(Clone, Copy)]
pub struct Panel {
    pub deadlines: Deadlines,
    pub periods: Periods,
}

/// Figure 1, (a) to (d).
pub const PANELS: [Panel; 4] = [
    Panel { deadlines: Deadlines::Constrained, periods: Periods::Uniform },
    Panel { deadlines: Deadlines::Implicit, periods: Periods::Uniform },
    Panel { deadlines: Deadlines::Constrained, periods: Periods::Trimodal },
    Panel { deadlines: Deadlines::Implicit, periods: Periods::Trimodal },
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PaperResults {
    sets_per_model: u32,
    pub seed: u32,
    /// One for each of [`PANELS`].
    pub tallies: [Tally; PANELS.len()],
}

impl PaperResults {
    /// With nothing counted yet.
    pub fn new(sets_per_model: u32, seed: u32) -> Result<Self, Error> {
        Experiment::check_size(sets_per_model)?;
        Ok(Self { sets_per_model, seed, ..Self::default() })
    }

    /// Figure 2 sorts the sets of Figure 1(a) by their number of tasks.
    pub fn figure_2_tally(&self) -> &Tally {
        &self.tallies[0]
    }

    fn experiment(&self, panel: Panel) -> Experiment {
        Experiment::new(panel.deadlines, panel.periods, self.sets_per_model, self.seed)
    }
}

impl Study for PaperResults {
    type Batch = Batch;
    type Part = Tally;

    fn batches(&self) -> Vec<Batch> {
        let by_panel = PANELS.map(|panel| Batch::all_of(self.experiment(panel)));
        let batches_per_panel = by_panel[0].len();
        let mut batches = Vec::new();
        for index in 0..batches_per_panel {
            for of_panel in &by_panel {
                batches.push(of_panel[index]);
            }
        }
        batches
    }

    fn add(&mut self, batch: &Batch, part: Tally) {
        let Experiment { deadlines, periods, .. } = batch.experiment;
        for (panel, tally) in PANELS.into_iter().zip(&mut self.tallies) {
            if panel.deadlines == deadlines && panel.periods == periods {
                tally.merge(&part);
            }
        }
    }

    fn progress(&self) -> StudyProgress {
        let sets_wanted = u64::from(self.sets_per_model * MODELS) * PANELS.len() as u64;
        let mut progress = StudyProgress { sets_wanted, ..StudyProgress::default() };
        for tally in &self.tallies {
            progress.sets_done += u64::from(tally.sets);
            progress.undecided += u64::from(tally.skipped);
            for column in &tally.columns {
                progress.undecided += u64::from(column.undecided());
            }
        }
        progress
    }
}
