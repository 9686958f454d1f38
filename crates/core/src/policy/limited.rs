//! lp-EDF: no job preempts as it is released, and long jobs give way between chunks.

use super::controlled::OWN;
use super::{Definition, Source};
use crate::analysis::limited;
use crate::model::{Budget, Control, Search, TaskSet};

pub const LIMITED: Definition = Definition {
    label: "lp-EDF",
    gist: "in chunks",
    description: "Jobs run in unbroken chunks. A job that is stopped between two pays α when it resumes.",
    test: "Eq. (6)",
    equation: "Eq. (6)",
    source: Source::DemandTest,
    has_chunks: true,
    has_x: false,
    choose,
    fallback: least_chunks,
    ..OWN
};

/// A task that does not fit is left whole. If the policy chose its q, the test fails on that. But a q of the user's
/// may be shorter than it has to be, and the whole job might then pass in its place.
fn choose(set: &TaskSet, budget: &mut Budget) -> Search<Option<Control>> {
    let control = least_chunks(set, budget)?;
    let unfit = control.chunking.as_ref().and_then(|chunking| chunking.unfit);
    let is_users_q_unfit = unfit.is_some_and(|task| set.tasks[task].own_chunk.is_some());
    Ok(if is_users_q_unfit || set.unworkable_chunk().is_some() { None } else { Some(control) })
}

fn least_chunks(set: &TaskSet, budget: &mut Budget) -> Search<Control> {
    Ok(Control { x: vec![false; set.tasks.len()], chunking: Some(limited(set, budget)?) })
}
