//! The search of all release patterns.

use serde::{Deserialize, Serialize};

use crate::model::{Budget, Document, Error, Release, TaskSet};
use crate::policy::report;
use crate::search::{Found, settle};

/// The result of [`explore`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exploration {
    pub result: Explored,
    /// A short pattern that misses, within the limits of a custom one; empty unless `result` is `Miss`.
    pub releases: Vec<Release>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Explored {
    Miss,
    NoMiss,
    Undecided,
}

/// Searches every sporadic pattern on whole ticks, each job running its full C, for a miss under the
/// document's priorities and policy.
pub fn explore(document: &Document) -> Result<Exploration, Error> {
    explore_within(document, &mut Budget::full())
}

pub(crate) fn explore_within(document: &Document, budget: &mut Budget) -> Result<Exploration, Error> {
    let set = TaskSet::new(document)?;
    let report = report(&set, document.scheduler(), budget)?;
    let (result, found) = match settle(&set, &report, budget) {
        Found::Miss(miss) => (Explored::Miss, miss.releases),
        Found::NoMiss => (Explored::NoMiss, Vec::new()),
        Found::Undecided => (Explored::Undecided, Vec::new()),
    };
    Ok(Exploration {
        result,
        releases: found.into_iter().map(|arrival| arrival.release(set.scale)).collect(),
    })
}
