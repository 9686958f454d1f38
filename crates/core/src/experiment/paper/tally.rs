//! The counts behind Figures 1 and 2, and a real task set of each kind.

use serde::{Deserialize, Serialize};

use super::judge::Verdicts;
use super::{ALPHAS, ExperimentResult, ExperimentRow, Plotted, SetKind};
use crate::analysis::Verdict;
use crate::experiment::{Counted, Proportion};
use crate::model::{Document, Scheduler, TaskSet, Ticks};

/// The places in [`ALPHAS`] at which Figure 2 is drawn: α = 1 and α = 4.
pub const FIGURE_2_COLUMNS: [usize; 2] = [1, 3];

/// The counts of one panel of Figure 1, or of a batch of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub sets: u32,
    /// The sets that were dropped because their feasibility was undecided. They are not among `sets`.
    pub(super) skipped: u32,
    pub columns: [AlphaCounts; ALPHAS.len()],
    /// Indexed by the number of tasks.
    pub by_size: Vec<SizeCounts>,
}

impl Tally {
    pub(super) fn add(&mut self, set: &TaskSet, verdicts: &[Verdicts; ALPHAS.len()]) {
        self.sets += 1;
        let sample = Sample::of(set);
        for (column, verdicts) in self.columns.iter_mut().zip(verdicts) {
            column.add(&sample, verdicts);
        }
        self.of_size(set.tasks.len()).add(verdicts);
    }

    pub fn merge(&mut self, other: &Self) {
        self.sets += other.sets;
        self.skipped += other.skipped;
        for (column, more) in self.columns.iter_mut().zip(&other.columns) {
            column.merge(more);
        }
        for (tasks, more) in other.by_size.iter().enumerate() {
            self.of_size(tasks).merge(more);
        }
    }

    fn of_size(&mut self, tasks: usize) -> &mut SizeCounts {
        if self.by_size.len() <= tasks {
            self.by_size.resize(tasks + 1, SizeCounts::default());
        }
        &mut self.by_size[tasks]
    }

    pub fn passing(&self, column: usize, curve: Plotted) -> Proportion {
        Proportion { count: self.columns[column].passes.by_curve[curve as usize], of: self.sets }
    }

    pub fn share_of_kind(&self, column: usize, kind: SetKind) -> Proportion {
        Proportion { count: self.columns[column].of_kind(kind).count, of: self.sets }
    }

    /// The smallest set of this kind, at the column's α and under the policy that shows its point.
    pub fn example(&self, column: usize, kind: SetKind) -> Option<Document> {
        let sample = self.columns[column].of_kind(kind).example.as_ref()?;
        Some(Document::from_tuples(ALPHAS[column], &sample.tasks).under(Scheduler::edf(kind.policy())))
    }

    pub fn result(&self) -> ExperimentResult {
        let rows = ALPHAS.into_iter().zip(&self.columns).map(|(alpha, column)| column.result(alpha));
        ExperimentResult { sets: self.sets, rows: rows.collect() }
    }
}

/// The counts at one α.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AlphaCounts {
    pub passes: PassCounts,
    by_kind: [Counted<Sample>; SetKind::COUNT],
}

impl AlphaCounts {
    fn add(&mut self, sample: &Sample, verdicts: &Verdicts) {
        self.passes.add(verdicts);
        for kind in SetKind::describing(verdicts) {
            self.by_kind[kind as usize].add(sample);
        }
    }

    fn merge(&mut self, other: &Self) {
        self.passes.merge(&other.passes);
        for (counted, more) in self.by_kind.iter_mut().zip(&other.by_kind) {
            counted.merge(more);
        }
    }

    fn of_kind(&self, kind: SetKind) -> &Counted<Sample> {
        &self.by_kind[kind as usize]
    }

    pub fn undecided(&self) -> u32 {
        self.of_kind(SetKind::Undecided).count
    }

    fn result(&self, alpha: Ticks) -> ExperimentRow {
        let [fp, np, heuristic, optimal, limited, combined, guarded] = self.passes.by_curve;
        ExperimentRow {
            alpha,
            fp,
            np,
            heuristic,
            optimal,
            limited,
            combined,
            guarded,
            undecided: self.undecided(),
        }
    }
}

/// The counts for the sets with one number of tasks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SizeCounts {
    pub sets: u32,
    /// At each α of Figure 2.
    pub passes: [PassCounts; FIGURE_2_COLUMNS.len()],
}

impl SizeCounts {
    fn add(&mut self, verdicts: &[Verdicts; ALPHAS.len()]) {
        self.sets += 1;
        for (passes, column) in self.passes.iter_mut().zip(FIGURE_2_COLUMNS) {
            passes.add(&verdicts[column]);
        }
    }

    fn merge(&mut self, other: &Self) {
        self.sets += other.sets;
        for (passes, more) in self.passes.iter_mut().zip(&other.passes) {
            passes.merge(more);
        }
    }

    /// In Figure 2(a) for `part` 0, and in 2(b) for 1.
    pub fn passing(&self, part: usize, curve: Plotted) -> Proportion {
        Proportion { count: self.passes[part].by_curve[curve as usize], of: self.sets }
    }
}

/// How many sets each curve passes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PassCounts {
    /// In the order of [`Plotted`].
    pub by_curve: [u32; Plotted::COUNT],
}

impl PassCounts {
    fn add(&mut self, verdicts: &Verdicts) {
        for (count, &verdict) in self.by_curve.iter_mut().zip(verdicts) {
            *count += u32::from(verdict == Verdict::Passes);
        }
    }

    fn merge(&mut self, other: &Self) {
        for (count, more) in self.by_curve.iter_mut().zip(other.by_curve) {
            *count += more;
        }
    }
}

/// A set that may be kept as an example. Samples compare field by field, so the least is the easiest to read:
/// it has the fewest tasks, and then the shortest periods.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Sample {
    task_count: usize,
    period_sum: Ticks,
    /// T, C and D, as [`Document::from_tuples`] takes them.
    tasks: Vec<(Ticks, Ticks, Ticks)>,
}

impl Sample {
    pub fn of(set: &TaskSet) -> Self {
        Self {
            task_count: set.tasks.len(),
            period_sum: set.tasks.iter().map(|task| task.period).sum(),
            tasks: set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect(),
        }
    }
}
