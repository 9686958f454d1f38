//! The counts of a sweep, as a CSV file.

use std::fmt::Write;

use super::point::SweepPoint;
use super::{Counts, Outcomes};
use crate::analysis::Mark;
use crate::experiment::Interval;
use crate::model::Scheduler;

const HEADER: &str = "utilization,alpha,tasks,priorities,policy,sets,passes,guarded,undecided,percent,low,high,\
                      shortest,longest,deadlines,seed\n";

impl Counts {
    /// A line for each point and scheduler, with all that is needed to draw its sets again.
    /// A point that has no set yet is left out.
    pub fn csv(&self) -> String {
        let mut csv = String::from(HEADER);
        for row in &self.rows {
            for (&scheduler, outcomes) in self.schedulers.iter().zip(&row.outcomes) {
                if outcomes.sets() > 0 {
                    self.write_line(&mut csv, &row.point, scheduler, outcomes);
                }
            }
        }
        csv
    }

    fn write_line(&self, csv: &mut String, point: &SweepPoint, scheduler: Scheduler, outcomes: &Outcomes) {
        let SweepPoint { utilization, alpha, tasks, .. } = point;
        let [shortest, longest] = self.sweep.periods;
        let passing = outcomes.passing();
        let Interval { low, high } = passing.interval();
        let _ = writeln!(
            csv,
            "{utilization},{alpha},{tasks},{priorities},{policy},{sets},{passes},{guarded},{undecided},\
             {percent:.3},{low:.3},{high:.3},{shortest},{longest},{deadlines},{seed}",
            priorities = scheduler.priorities.key(),
            policy = scheduler.policy.key(),
            sets = passing.of,
            passes = passing.count,
            guarded = outcomes.guarded().count,
            undecided = outcomes.count(Mark::Undecided),
            percent = passing.percent(),
            deadlines = self.sweep.deadlines.key(),
            seed = self.sweep.seed,
        );
    }
}
