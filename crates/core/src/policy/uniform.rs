//! The two ends of controlled preemption (Lemma 1): every X is 1, or every X is 0.

use super::controlled::OWN;
use super::{Definition, Source};
use crate::model::Control;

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
