//! The counts behind Figures 1 and 2, and a real task set for each kind of outcome.

use serde::{Deserialize, Serialize};

use super::judge::{ALPHAS, Plotted, Verdicts};
use super::kind::Kind;
use crate::analysis::Verdict;
use crate::experiment::Proportion;
use crate::model::{TaskSet, Ticks};

/// Figure 2 is drawn at α = 1 and α = 4.
pub(super) const FIGURE_2_COLUMNS: [usize; 2] = [1, 3];

/// A number of sets for each of [`Plotted::ALL`].
pub(super) type Passes = [u32; Plotted::ALL.len()];
type Tuples = Vec<(Ticks, Ticks, Ticks)>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub count: u32,
    /// The shortest such set, and of those the one with the least periods; empty if there is none.
    pub sample: Tuples,
}

impl Found {
    fn add(&mut self, count: u32, sample: &Tuples) {
        let size = |tuples: &Tuples| (tuples.len(), tuples.iter().map(|task| task.0).sum::<Ticks>());
        if count > 0 && (self.count == 0 || (size(sample), sample) < (size(&self.sample), &self.sample)) {
            self.sample.clone_from(sample);
        }
        self.count += count;
    }
}

/// The counts at one α.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub passes: Passes,
    pub found: [Found; Kind::ALL.len()],
}

impl Column {
    pub(super) fn undecided(&self) -> u32 {
        self.found[Kind::Undecided as usize].count
    }
}

/// The counts for sets of one size, at each α of Figure 2.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BySize {
    pub sets: u32,
    pub passes: [Passes; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub sets: u32,
    /// Dropped because their feasibility was undecided.
    pub skipped: u32,
    pub columns: [Column; ALPHAS.len()],
    /// Indexed by the number of tasks.
    pub by_size: Vec<BySize>,
}

fn add(totals: &mut Passes, more: Passes) {
    totals.iter_mut().zip(more).for_each(|(total, count)| *total += count);
}

impl Tally {
    pub(super) fn count(&mut self, set: &TaskSet, verdicts: &[Verdicts; ALPHAS.len()]) {
        let tuples = set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect();
        let passes = |column: usize| verdicts[column].map(|verdict| u32::from(verdict == Verdict::Passes));
        self.sets += 1;
        for (index, column) in self.columns.iter_mut().enumerate() {
            add(&mut column.passes, passes(index));
            for kind in Kind::describing(&verdicts[index]) {
                column.found[kind as usize].add(1, &tuples);
            }
        }
        self.add_size(set.tasks.len(), &BySize { sets: 1, passes: FIGURE_2_COLUMNS.map(passes) });
    }

    fn add_size(&mut self, tasks: usize, more: &BySize) {
        self.by_size.resize(self.by_size.len().max(tasks + 1), BySize::default());
        self.by_size[tasks].sets += more.sets;
        self.by_size[tasks].passes.iter_mut().zip(more.passes).for_each(|(totals, more)| add(totals, more));
    }

    pub fn merge(&mut self, other: &Self) {
        self.sets += other.sets;
        self.skipped += other.skipped;
        for (column, more) in self.columns.iter_mut().zip(&other.columns) {
            add(&mut column.passes, more.passes);
            column
                .found
                .iter_mut()
                .zip(&more.found)
                .for_each(|(found, more)| found.add(more.count, &more.sample));
        }
        other.by_size.iter().enumerate().for_each(|(tasks, more)| self.add_size(tasks, more));
    }

    pub fn share(&self, count: u32) -> Proportion {
        Proportion { count, of: self.sets }
    }

    pub fn passing(&self, column: usize, curve: Plotted) -> Proportion {
        self.share(self.columns[column].passes[curve as usize])
    }

    pub fn result(&self) -> ExperimentResult {
        let rows = ALPHAS.into_iter().zip(&self.columns).map(|(alpha, column)| {
            let [fp, np, heuristic, optimal, limited, combined, guarded] = column.passes;
            let undecided = column.undecided();
            ExperimentRow { alpha, fp, np, heuristic, optimal, limited, combined, guarded, undecided }
        });
        ExperimentResult { sets: self.sets, rows: rows.collect() }
    }
}

/// The result of [`experiment`](crate::experiment()).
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
