//! What each algorithm chooses.

use serde::Serialize;

use crate::analysis::Verdict;
use crate::model::{Budget, Document, Error, Policy, Scheduler, TaskSet};
use crate::policy::{Assessment, assess};

/// The result of [`assign`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignments {
    pub heuristic: Assignment,
    pub optimal: Assignment,
    pub limited: Chunks,
    pub combined: Combined,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// 0 or 1 for each task; `None` if the algorithm ends without an X.
    pub x: Option<Vec<u8>>,
    /// The verdict of Theorem 1.
    pub verdict: Verdict,
    /// The verdict of the guarded test. Unless it passes too, a job may miss.
    pub guarded: Verdict,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Chunks {
    /// The least p for each task; `None` if some task has no p that fits.
    pub chunks: Option<Vec<u64>>,
    pub verdict: Verdict,
}

/// X and chunks together. Both are `None` if no choice passes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Combined {
    pub x: Option<Vec<u8>>,
    pub chunks: Option<Vec<u64>>,
    pub verdict: Verdict,
}

/// Algorithm 3, Algorithm 2, lp-EDF and the combined policy, all under EDF. The document's own X plays no part.
pub fn assign(document: &Document) -> Result<Assignments, Error> {
    let set = TaskSet::new(document)?;
    let under = |policy| assess(&set, Scheduler::edf(policy), &mut Budget::full());
    let assignment = |assessment: Assessment| Assignment {
        x: chosen_x(&assessment),
        verdict: assessment.judgement.verdict,
        guarded: assessment.judgement.guarded,
    };
    let limited = under(Policy::Limited)?;
    let combined = under(Policy::Combined)?;
    Ok(Assignments {
        heuristic: assignment(under(Policy::Heuristic)?),
        optimal: assignment(under(Policy::Optimal)?),
        limited: Chunks { chunks: chosen_chunks(&limited), verdict: limited.judgement.verdict },
        combined: Combined {
            x: chosen_x(&combined),
            chunks: chosen_chunks(&combined),
            verdict: combined.judgement.verdict,
        },
    })
}

pub(super) fn chosen_x(assessment: &Assessment) -> Option<Vec<u8>> {
    assessment.is_chosen.then(|| assessment.rule.control.x.iter().map(|&bit| bit.into()).collect())
}

pub(super) fn chosen_chunks(assessment: &Assessment) -> Option<Vec<u64>> {
    let chunking = assessment.rule.control.chunking.as_ref()?;
    (assessment.is_chosen && chunking.unfit.is_none()).then(|| chunking.counts.clone())
}
