//! The counts of the experiments, as CSV files.

use std::fmt::Write;

use cpedf_core::analysis::TestResult;
use cpedf_core::experiment::{
    ALPHAS, ConfidenceInterval, Counts, FIGURE_2_COLUMNS, PANELS, PaperResults, PassCounts,
};

/// Figure 1 has `all` in the column `tasks`, and Figure 2 has a row for each size. Undecided sets are not
/// counted by size, so that cell is empty there.
pub fn paper_csv(results: &PaperResults) -> String {
    let mut csv = String::from(
        "deadlines,periods,alpha,tasks,sets,fp,np,heuristic,optimal,limited,undecided,combined,guarded\n",
    );
    for (panel, tally) in PANELS.into_iter().zip(&results.tallies) {
        let mut write_line = |column: usize, tasks: &str, sets: u32, passes: &PassCounts, undecided: &str| {
            let [fp, np, heuristic, optimal, limited, combined, guarded] = passes.by_curve;
            let _ = writeln!(
                csv,
                "{deadlines},{periods},{alpha},{tasks},{sets},{fp},{np},{heuristic},{optimal},{limited},\
                 {undecided},{combined},{guarded}",
                deadlines = panel.deadlines.key(),
                periods = <&str>::from(panel.periods),
                alpha = ALPHAS[column],
            );
        };
        for (column, counts) in tally.columns.iter().enumerate() {
            write_line(column, "all", tally.sets, &counts.passes, &counts.undecided().to_string());
        }
        for (tasks, size) in tally.by_size.iter().enumerate().filter(|(_, size)| size.sets > 0) {
            for (column, passes) in FIGURE_2_COLUMNS.into_iter().zip(&size.passes) {
                write_line(column, &tasks.to_string(), size.sets, passes, "");
            }
        }
    }
    csv
}

/// A line for each point and scheduler, with all that is needed to draw its sets again.
/// A point that has no set yet is left out.
pub fn sweep_csv(counts: &Counts) -> String {
    let mut csv = String::from(
        "utilization,alpha,tasks,priorities,policy,sets,passes,guarded,undecided,percent,low,high,\
         shortest,longest,deadlines,seed\n",
    );
    let [shortest, longest] = counts.sweep.periods;
    for row in &counts.rows {
        for (scheduler, outcomes) in counts.schedulers.iter().zip(&row.outcomes) {
            let passing = outcomes.passing();
            if passing.of == 0 {
                continue;
            }
            let ConfidenceInterval { low, high } = passing.interval();
            let _ = writeln!(
                csv,
                "{utilization},{alpha},{tasks},{priorities},{policy},{sets},{passes},{guarded},{undecided},\
                 {percent:.3},{low:.3},{high:.3},{shortest},{longest},{deadlines},{seed}",
                utilization = row.point.utilization,
                alpha = row.point.alpha,
                tasks = row.point.tasks,
                priorities = scheduler.priorities.key(),
                policy = scheduler.policy.key(),
                sets = passing.of,
                passes = passing.count,
                guarded = outcomes.guarded().count,
                undecided = outcomes.count(TestResult::Undecided),
                percent = passing.percent(),
                deadlines = counts.sweep.deadlines.key(),
                seed = counts.sweep.seed,
            );
        }
    }
    csv
}
