//! The counts behind Figures 1 and 2, and a real task set for each kind of outcome.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::generator::{Deadlines, Periods};
use crate::analysis::Verdict;
use crate::model::{Policy, TaskSet, Ticks};

pub const ALPHAS: [Ticks; 12] = [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];
pub const PLOTTED: [Policy; 5] =
    [Policy::Fp, Policy::Np, Policy::Heuristic, Policy::Optimal, Policy::Limited];
/// Figure 1, (a) to (d).
pub const PANELS: [(Deadlines, Periods); 4] = [
    (Deadlines::Constrained, Periods::Uniform),
    (Deadlines::Implicit, Periods::Uniform),
    (Deadlines::Constrained, Periods::Trimodal),
    (Deadlines::Implicit, Periods::Trimodal),
];
/// Figure 2 is drawn at α = 1 and α = 4.
const FIGURE_2_COLUMNS: [usize; 2] = [1, 3];

/// In the order of [`PLOTTED`].
pub(super) type Verdicts = [Verdict; PLOTTED.len()];
type Tuples = Vec<(Ticks, Ticks, Ticks)>;

/// An outcome worth looking at. As in the paper, cp-EDF here means Algorithm 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    BeatsBothExtremes,
    OnlyControlled,
    OnlyLimited,
    HeuristicMisses,
    NonePasses,
    Undecided,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::BeatsBothExtremes,
        Self::OnlyControlled,
        Self::OnlyLimited,
        Self::HeuristicMisses,
        Self::NonePasses,
        Self::Undecided,
    ];

    pub fn label(self) -> &'static str {
        [
            "cp-EDF passes; fp-EDF and np-EDF do not",
            "Only cp-EDF passes",
            "Only lp-EDF passes",
            "The heuristic misses it",
            "No policy passes",
            "Some test is undecided",
        ][self as usize]
    }

    fn describes(self, verdicts: &Verdicts) -> bool {
        let [fp, np, heuristic, optimal, limited] = verdicts.map(|verdict| verdict == Verdict::Passes);
        match self {
            _ if verdicts.contains(&Verdict::Undecided) => self == Self::Undecided,
            Self::BeatsBothExtremes => heuristic && !fp && !np,
            Self::OnlyControlled => heuristic && !fp && !np && !limited,
            Self::OnlyLimited => limited && !fp && !np && !heuristic,
            Self::HeuristicMisses => optimal && !heuristic,
            Self::NonePasses => !optimal && !limited,
            Self::Undecided => false,
        }
    }
}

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
    pub passes: [u32; PLOTTED.len()],
    pub found: [Found; Kind::ALL.len()],
}

/// The counts for sets of one size, at each α of Figure 2.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BySize {
    pub sets: u32,
    pub passes: [[u32; PLOTTED.len()]; 2],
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

fn add(totals: &mut [u32; PLOTTED.len()], more: [u32; PLOTTED.len()]) {
    totals.iter_mut().zip(more).for_each(|(total, count)| *total += count);
}

impl Tally {
    pub(super) fn count(&mut self, set: &TaskSet, verdicts: &[Verdicts; ALPHAS.len()]) {
        let tuples = set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect();
        let passes = |column: usize| verdicts[column].map(|verdict| u32::from(verdict == Verdict::Passes));
        self.sets += 1;
        for (index, column) in self.columns.iter_mut().enumerate() {
            add(&mut column.passes, passes(index));
            for kind in Kind::ALL.into_iter().filter(|kind| kind.describes(&verdicts[index])) {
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

    pub fn percent(&self, count: u32) -> f64 {
        100.0 * f64::from(count) / f64::from(self.sets.max(1))
    }

    pub fn result(&self) -> ExperimentResult {
        let rows = ALPHAS.into_iter().zip(&self.columns).map(|(alpha, column)| {
            let [fp, np, heuristic, optimal, limited] = column.passes;
            let undecided = column.found[Kind::Undecided as usize].count;
            ExperimentRow { alpha, fp, np, heuristic, optimal, limited, undecided }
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
    /// Sets for which some test ran out of budget. That test counts as not passed.
    pub undecided: u32,
}

/// One tally for each of [`PANELS`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Results(pub [Tally; PANELS.len()]);

impl Results {
    /// Figure 1 has `all` in the column `tasks`; Figure 2 has a row for each size.
    pub fn csv(&self) -> String {
        let mut csv =
            String::from("deadlines,periods,alpha,tasks,sets,fp,np,heuristic,optimal,limited,undecided\n");
        for ((deadlines, periods), tally) in PANELS.into_iter().zip(&self.0) {
            let mut row = |alpha, tasks: &str, sets, passes: [u32; 5], undecided: &str| {
                let (deadlines, periods) = (deadlines.key(), periods.key());
                let passes = passes.map(|count| count.to_string()).join(",");
                let _ = writeln!(csv, "{deadlines},{periods},{alpha},{tasks},{sets},{passes},{undecided}");
            };
            for (alpha, column) in ALPHAS.into_iter().zip(&tally.columns) {
                row(
                    alpha,
                    "all",
                    tally.sets,
                    column.passes,
                    &column.found[Kind::Undecided as usize].count.to_string(),
                );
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
