//! cp-EDF, with the X of the table or of one of the paper's two algorithms. Its two ends are fp-EDF and np-EDF
//! (Lemma 1).

use super::{Definition, Source, Stepper};
use crate::analysis::{HeuristicAction, feasible_x, heuristic, heuristic_steps, optimal};
use crate::model::{Budget, Control, Search, TaskSet};

pub const OWN: Definition = Definition {
    label: "cp-EDF",
    gist: "your X",
    description: "Only the tasks that you mark under X may preempt.",
    test: "Theorem 1",
    equation: "Eq. (9)",
    source: Source::Table,
    has_chunks: false,
    has_x: true,
    stepper: None,
    choose: |set, _| Ok(Some(Control::by_x(set.x()))),
    fallback: |set, _| Ok(Control::by_x(set.x())),
    shortcut: None,
    decisions: None,
};

pub const FULLY_PREEMPTIVE: Definition = Definition {
    label: "fp-EDF",
    gist: "all preempt",
    description: "Every task may preempt. The “fp” is for fully preemptive, not for fixed priority.",
    source: Source::Uniform(true),
    choose: |set, _| Ok(Some(Control::by_x(vec![true; set.tasks.len()]))),
    ..OWN
};

pub const NON_PREEMPTIVE: Definition = Definition {
    label: "np-EDF",
    gist: "none preempts",
    description: "A job that has started runs to its end, so α is never paid.",
    source: Source::Uniform(false),
    choose: |set, _| Ok(Some(Control::by_x(vec![false; set.tasks.len()]))),
    ..OWN
};

pub const HEURISTIC: Definition = Definition {
    label: "Algorithm 3",
    gist: "quick X",
    description: "The paper's heuristic lets tasks preempt only where Eq. (9) fails without it.",
    source: Source::DemandTest,
    stepper: Some(Stepper::Bands),
    decisions: Some(heuristic_decisions),
    choose: |set, budget| Ok(Some(Control::by_x(heuristic(set, budget)?))),
    ..OWN
};

pub const OPTIMAL: Definition = Definition {
    label: "Algorithm 2",
    gist: "best X",
    description: "The paper's search finds an X that passes Theorem 1, if there is one.",
    source: Source::DemandTest,
    stepper: Some(Stepper::Tree),
    choose: |set, budget| Ok(optimal(set, budget)?.map(Control::by_x)),
    // Any X that passes will do for a verdict, so this does not look for one that passes the guarded test too.
    shortcut: Some(|set, budget| Ok(feasible_x(set, budget)?.is_some())),
    ..OWN
};

/// Each step at which Algorithm 3 set an X, as a number made of its k and j.
fn heuristic_decisions(set: &TaskSet, budget: &mut Budget) -> Search<Vec<usize>> {
    let steps = heuristic_steps(set, budget)?.steps;
    let flips = steps.iter().filter(|step| matches!(step.action, HeuristicAction::Flip(_)));
    Ok(flips.map(|step| step.k * set.tasks.len() + step.j).collect())
}
