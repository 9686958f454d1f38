//! X and chunks together: our answer to the problem on which Lee and Shin close.

use super::{Definition, Source};
use crate::analysis::{Demand, Verdict, chunks_for, feasible_chunks, optimal};
use crate::model::{Budget, Control, Search, TaskSet};

pub const COMBINED: Definition = Definition {
    label: "Combined",
    gist: "ours",
    description: "X and chunks together. It is ours, not the paper's, and passes only a few more sets \
                  than Algorithm 2 and lp-EDF do.",
    test: "our test",
    equation: "Eq. (9) with chunks",
    source: Source::DemandTest,
    has_chunks: true,
    has_x: true,
    stepper: None,
    choose,
    fallback: |set, budget| chunks_for(set, &set.x(), budget),
    shortcut: Some(|set, budget| Ok(feasible_chunks(set, budget)?.is_some())),
    decisions: None,
};

fn choose(set: &TaskSet, budget: &mut Budget) -> Search<Option<Control>> {
    // Trying Algorithm 2's X and lp-EDF's first keeps it ahead of both on sets too large to search.
    if let Ok(Some(x)) = budget.share(2, |budget| optimal(set, budget))
        && let Some(control) = passing_chunks(set, &x, budget)
    {
        return Ok(Some(control));
    }
    if let Some(control) = passing_chunks(set, &vec![false; set.tasks.len()], budget) {
        return Ok(Some(control));
    }
    feasible_chunks(set, budget)
}

/// The chunks for this X, if half of the budget is enough to show that they pass.
fn passing_chunks(set: &TaskSet, x: &[bool], budget: &mut Budget) -> Option<Control> {
    budget.share(2, |budget| {
        let control = chunks_for(set, x, budget).ok()?;
        let passes = control.chunks_fit() && Demand::under(set, &control).verdict(budget) == Verdict::Passes;
        passes.then_some(control)
    })
}
