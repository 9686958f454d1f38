//! The counts behind Figures 1 and 2, as a CSV file.

use std::fmt::Write;

use super::results::Panel;
use super::tally::{FIGURE_2_COLUMNS, PassCounts};
use super::{ALPHAS, PANELS, PaperResults, Plotted, Tally};
use crate::model::Ticks;

const HEADER: &str =
    "deadlines,periods,alpha,tasks,sets,fp,np,heuristic,optimal,limited,undecided,combined,guarded\n";

impl PaperResults {
    /// Figure 1 has `all` in the column `tasks`; Figure 2 has a row for each size.
    pub fn csv(&self) -> String {
        let mut csv = String::from(HEADER);
        for (panel, tally) in PANELS.into_iter().zip(&self.tallies) {
            write_by_alpha(&mut csv, panel, tally);
            write_by_size(&mut csv, panel, tally);
        }
        csv
    }
}

fn write_by_alpha(csv: &mut String, panel: Panel, tally: &Tally) {
    for (alpha, column) in ALPHAS.into_iter().zip(&tally.columns) {
        let undecided = &column.undecided().to_string();
        Line { panel, alpha, tasks: "all", sets: tally.sets, passes: &column.passes, undecided }.write(csv);
    }
}

/// Undecided sets are not counted by size, so that cell stays empty.
fn write_by_size(csv: &mut String, panel: Panel, tally: &Tally) {
    for (tasks, size) in tally.by_size.iter().enumerate() {
        if size.sets == 0 {
            continue;
        }
        let tasks = &tasks.to_string();
        for (column, passes) in FIGURE_2_COLUMNS.into_iter().zip(&size.passes) {
            Line { panel, alpha: ALPHAS[column], tasks, sets: size.sets, passes, undecided: "" }.write(csv);
        }
    }
}

struct Line<'a> {
    panel: Panel,
    alpha: Ticks,
    tasks: &'a str,
    sets: u32,
    passes: &'a PassCounts,
    undecided: &'a str,
}

impl Line<'_> {
    fn write(self, csv: &mut String) {
        let Self { panel, alpha, tasks, sets, passes, undecided } = self;
        let _ = writeln!(
            csv,
            "{deadlines},{periods},{alpha},{tasks},{sets},{fp},{np},{heuristic},{optimal},{limited},\
             {undecided},{combined},{guarded}",
            deadlines = panel.deadlines.key(),
            periods = panel.periods.key(),
            fp = passes.of(Plotted::Fp),
            np = passes.of(Plotted::Np),
            heuristic = passes.of(Plotted::Heuristic),
            optimal = passes.of(Plotted::Optimal),
            limited = passes.of(Plotted::Limited),
            combined = passes.of(Plotted::Combined),
            guarded = passes.of(Plotted::Guarded),
        );
    }
}
