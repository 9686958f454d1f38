//! What each algorithm chooses.

use serde::Serialize;

use crate::analysis::{Policy, Verdict};
use crate::model::{Budget, Document, Error, TaskSet};

/// The result of [`assign`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignments {
    pub heuristic: Assignment,
    pub optimal: Assignment,
    pub limited: Chunks,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// 0 or 1 for each task; `None` if the algorithm ends without an X.
    pub x: Option<Vec<u8>>,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Chunks {
    /// The least p for each task; `None` if some task has no p that fits.
    pub chunks: Option<Vec<u64>>,
    pub verdict: Verdict,
}

/// Algorithm 3, Algorithm 2 and lp-EDF. The document's own X plays no part.
pub fn assign(document: &Document) -> Result<Assignments, Error> {
    let budget = &mut Budget::full();
    let set = TaskSet::new(document)?;
    let [heuristic, limited, optimal] = [(Policy::Heuristic, 3), (Policy::Limited, 2), (Policy::Optimal, 1)]
        .map(|(policy, parts)| budget.share(parts, |budget| policy.standing(&set, budget)));
    let [heuristic, optimal] = [heuristic, optimal].map(|standing| Assignment {
        x: standing.x.map(|x| x.into_iter().map(u8::from).collect()),
        verdict: standing.verdict,
    });
    let chunks = limited.chunking.filter(|found| found.unfit.is_none()).map(|found| found.counts);
    Ok(Assignments { heuristic, optimal, limited: Chunks { chunks, verdict: limited.verdict } })
}
