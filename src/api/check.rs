//! The test of the document's own priorities and policy.

use serde::Serialize;

use super::assignment::{chosen_chunks, chosen_x};
use crate::analysis::Verdict;
use crate::model::{Budget, Decimal, Document, Error, TaskSet};
use crate::policy::report;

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
    /// Each task's response-time bound, if it has one; `None` if the policy has no such analysis.
    pub bounds: Option<Vec<Option<Decimal>>>,
}

/// Tests the document under its priorities and policy.
pub fn check(document: &Document) -> Result<Check, Error> {
    let set = TaskSet::new(document)?;
    let report = report(&set, document.scheduler(), &mut Budget::full())?;
    let bounds = report.responses().map(|responses| {
        let mut bounds = vec![None; set.tasks.len()];
        for (level, bound) in responses.levels.iter().zip(&responses.bounds) {
            bounds[level.task] = bound.response().map(|ticks| set.scale.decimal(ticks));
        }
        bounds
    });
    Ok(Check {
        verdict: report.judgement().verdict,
        guarded: report.judgement().guarded,
        x: chosen_x(&report.assessment),
        chunks: chosen_chunks(&report.assessment),
        bounds,
    })
}
