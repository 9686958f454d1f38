//! The search of all release patterns.

use serde::{Deserialize, Serialize};

use crate::evaluation::evaluate;
use crate::model::{Budget, Document, Error, PlannedJob, Release};
use crate::search::Sporadic;

/// The result of [`explore`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exploration {
    pub result: Explored,
    /// A short pattern that misses; empty unless `result` is `Miss`. Every rank is 0, and its times may have
    /// more decimals than the document's. [`simulate`](super::simulate) takes it as it is.
    pub releases: Vec<Release>,
    /// Why `result` is `Undecided`, if a job can miss only in a pattern that is past the limits, or a task's own
    /// chunks cannot run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Explored {
    Miss,
    NoMiss,
    Undecided,
}

/// Searches every sporadic pattern, with releases at any real time and each job running its full C,
/// for a miss under the document's priorities and policy.
pub fn explore(document: &Document) -> Result<Exploration, Error> {
    let budget = &mut Budget::full();
    let evaluation = evaluate(document.clone().into(), None, budget)?;
    let undecided = Exploration { result: Explored::Undecided, releases: Vec::new(), note: None };
    if let Some(task) = evaluation.report.assessment.unworkable_chunk(&evaluation.set) {
        let note = format!("The chunk of task {task} leaves no time for work after the delay.");
        return Ok(Exploration { note: Some(note), ..undecided });
    }
    Ok(match evaluation.search_patterns(budget) {
        Sporadic::Counterexample(miss) => {
            let releases = miss.jobs().into_iter().map(PlannedJob::release).collect();
            Exploration { result: Explored::Miss, releases, ..undecided }
        }
        Sporadic::Unplayable(obstacle) => {
            Exploration { note: Some(format!("A job can miss. {obstacle}")), ..undecided }
        }
        Sporadic::NoMiss => Exploration { result: Explored::NoMiss, ..undecided },
        Sporadic::Undecided => undecided,
    })
}
