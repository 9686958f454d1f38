//! All four panels of Figure 1 together.

use std::fmt::Write;

use super::tally::{FIGURE_2_COLUMNS, Passes};
use super::{ALPHAS, Batch, Experiment, MODELS, Periods, Tally};
use crate::experiment::{Deadlines, Progress, Study};
use crate::model::Error;

/// Figure 1, (a) to (d).
pub const PANELS: [(Deadlines, Periods); 4] = [
    (Deadlines::Constrained, Periods::Uniform),
    (Deadlines::Implicit, Periods::Uniform),
    (Deadlines::Constrained, Periods::Trimodal),
    (Deadlines::Implicit, Periods::Trimodal),
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Results {
    pub sets_per_model: u32,
    pub seed: u32,
    /// One for each of [`PANELS`].
    pub tallies: [Tally; PANELS.len()],
}

impl Results {
    /// With nothing counted yet.
    pub fn new(sets_per_model: u32, seed: u32) -> Result<Self, Error> {
        Experiment::check_size(sets_per_model)?;
        Ok(Self { sets_per_model, seed, ..Self::default() })
    }

    /// Figure 1 has `all` in the column `tasks`; Figure 2 has a row for each size.
    pub fn csv(&self) -> String {
        let mut csv = String::from(
            "deadlines,periods,alpha,tasks,sets,fp,np,heuristic,optimal,limited,undecided,combined,guarded\n",
        );
        for ((deadlines, periods), tally) in PANELS.into_iter().zip(&self.tallies) {
            let mut row = |alpha, tasks: &str, sets, passes: Passes, undecided: &str| {
                let [fp, np, heuristic, optimal, limited, combined, guarded] = passes;
                let _ = writeln!(
                    csv,
                    "{},{},{alpha},{tasks},{sets},{fp},{np},{heuristic},{optimal},{limited},{undecided},{combined},{guarded}",
                    deadlines.key(),
                    periods.key()
                );
            };
            for (alpha, column) in ALPHAS.into_iter().zip(&tally.columns) {
                row(alpha, "all", tally.sets, column.passes, &column.undecided().to_string());
            }
            for (tasks, size) in tally.by_size.iter().enumerate().filter(|(_, size)| size.sets > 0) {
                for (column, passes) in FIGURE_2_COLUMNS.into_iter().zip(size.passes) {
                    row(ALPHAS[column], &tasks.to_string(), size.sets, passes, "");
                }
            }
        }
        csv
    }
}

impl Study for Results {
    type Batch = Batch;
    type Part = Tally;

    fn batches(&self) -> Vec<Batch> {
        let panels = PANELS.map(|(deadlines, periods)| {
            Experiment::new(deadlines, periods, self.sets_per_model, self.seed).batches().unwrap_or_default()
        });
        (0..panels[0].len()).flat_map(|index| panels.iter().map(move |panel| panel[index])).collect()
    }

    fn add(&mut self, batch: &Batch, part: Tally) {
        for (panel, tally) in PANELS.into_iter().zip(&mut self.tallies) {
            if panel == (batch.experiment.deadlines, batch.experiment.periods) {
                tally.merge(&part);
            }
        }
    }

    fn progress(&self) -> Progress {
        let wanted = u64::from(self.sets_per_model * MODELS) * PANELS.len() as u64;
        let mut progress = Progress { wanted, ..Progress::default() };
        for tally in &self.tallies {
            progress.done += u64::from(tally.sets);
            progress.undecided += u64::from(tally.skipped);
            progress.undecided +=
                tally.columns.iter().map(|column| u64::from(column.undecided())).sum::<u64>();
        }
        progress
    }
}
