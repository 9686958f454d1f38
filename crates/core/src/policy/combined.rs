//! X and chunks together: our answer to the problem on which Lee and Shin close.

use super::{Definition, Source};
use crate::analysis::{Demand, Verdict, chunks_for, feasible_chunks, optimal};
use crate::model::{Budget, Control, CurveStyle, Outline, Search, TaskSet};

pub const COMBINED: Definition = Definition {
    label: "Combined",
    gist: "ours",
    description: "X and chunks together. It is ours, not the paper's, and passes only a few more sets \
                  than Algorithm 2 and lp-EDF do.",
    test: "our test for X and chunks",
    equation: "Eq. (9) with chunks",
    source: Source::DemandTest,
    curve: CurveStyle::new(Outline::Down, 7),
    stepper: None,
    choose,
    fallback: |set, budget| chunks_for(set, &set.x(), budget),
    shortcut: Some(|set, budget| Ok(Verdict::of(feasible_chunks(set, budget).map(|found| found.is_some())))),
    decisions: None,
};

fn choose(set: &TaskSet, budget: &mut Budget) -> Search<Option<Control>> {
    // Trying the two extremes first keeps it ahead of both on sets too large to search.
    let whole_jobs = budget.share(2, |budget| optimal(set, budget)).ok().flatten();
    for x in whole_jobs.into_iter().chain([vec![false; set.tasks.len()]]) {
        let passing = budget.share(2, |budget| {
            let control = chunks_for(set, &x, budget).ok()?;
            (Demand::under(set, &control).verdict(budget) == Verdict::Passes).then_some(control)
        });
        if passing.is_some() {
            return Ok(passing);
        }
    }
    feasible_chunks(set, budget)
}
