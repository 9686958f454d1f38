//! The test of the document's own priorities and policy.

use serde::Serialize;

use super::assignment::{chosen_chunks, chosen_x};
use crate::analysis::Verdict;
use crate::evaluation::{Evaluation, evaluate};
use crate::model::{Budget, Decimal, Document, Error, TaskSet, Ticks};
use crate::policy::{Report, Source};
use crate::search::response_bounds;

/// The result of [`check`]. Lists are in table order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    pub verdict: Verdict,
    /// The verdict to rely on. It differs only where Theorem 1 is optimistic.
    pub guarded: Verdict,
    /// 0 or 1 for each task; `None` if the policy's search ends without an X.
    pub x: Option<Vec<u8>>,
    /// p for each task, if jobs run in chunks and every task has a p that fits.
    pub chunks: Option<Vec<u64>>,
    /// Each task's response-time bound, if it has one. `None` unless priorities are fixed or every X is 1.
    pub bounds: Option<Vec<Option<Decimal>>>,
}

/// Tests the document under its priorities and policy.
pub fn check(document: &Document) -> Result<Check, Error> {
    let Evaluation { set, report, .. } = evaluate(document.clone().into(), None, &mut Budget::full())?;
    // A policy that chooses X has no response-time analysis, whichever X it ends on.
    let chooses_x = document.policy.definition().source == Source::DemandTest;
    let bounds = if chooses_x { None } else { bounds_in_units(&set, &report) };
    Ok(Check {
        verdict: report.judgement().verdict,
        guarded: report.judgement().guarded,
        x: chosen_x(&report.assessment),
        chunks: chosen_chunks(&report.assessment),
        bounds,
    })
}

fn bounds_in_units(set: &TaskSet, report: &Report) -> Option<Vec<Option<Decimal>>> {
    let bounds = response_bounds(set, report, &mut Budget::full())?;
    let in_units = |bound: Option<Ticks>| bound.map(|ticks| set.scale.decimal(ticks));
    Some(bounds.into_iter().map(in_units).collect())
}
