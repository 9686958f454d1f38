//! lp-EDF: no job preempts as it is released, and long jobs give way between chunks.

use super::controlled::OWN;
use super::{Definition, Source};
use crate::analysis::limited;
use crate::model::{Control, CurveStyle, Outline};

pub const LIMITED: Definition = Definition {
    label: "lp-EDF",
    gist: "in chunks",
    description: "Jobs run in unbroken chunks. A job that is stopped between two pays α when it resumes.",
    test: "Eq. (6)",
    equation: "Eq. (6)",
    source: Source::DemandTest,
    curve: CurveStyle::new(Outline::Diamond, 6),
    choose: |set, budget| {
        Ok(Some(Control { x: vec![false; set.tasks.len()], chunking: Some(limited(set, budget)?) }))
    },
    ..OWN
};
