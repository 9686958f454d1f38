//! cp-EDF, with the X of the table or of one of the paper's two algorithms.

use super::Definition;
use crate::analysis::{heuristic, optimal};
use crate::model::Control;

pub const OWN: Definition = Definition {
    label: "cp-EDF",
    gist: "your X",
    description: "Only the tasks that you mark under X may preempt.",
    test: "Theorem 1",
    equation: "Eq. (9)",
    monotone: true,
    choose: |set, _| Ok(Some(Control::by_x(set.x()))),
    fallback: |set, _| Ok(Control::by_x(set.x())),
};

pub const HEURISTIC: Definition = Definition {
    label: "Algorithm 3",
    gist: "quick X",
    description: "The paper's heuristic lets tasks preempt only where Eq. (9) fails without it.",
    monotone: false,
    choose: |set, budget| Ok(Some(Control::by_x(heuristic(set, budget)?))),
    ..OWN
};

pub const OPTIMAL: Definition = Definition {
    label: "Algorithm 2",
    gist: "best X",
    description: "The paper's search finds an X that passes Theorem 1, if there is one.",
    choose: |set, budget| Ok(optimal(set, budget)?.map(Control::by_x)),
    ..OWN
};
