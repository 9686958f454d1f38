//! All that the searches can add to a test's report.

use serde::{Deserialize, Serialize};

use super::{Periodic, Sporadic, decide, periodic};
use crate::model::{Budget, TaskSet};
use crate::policy::Report;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// Whether any pattern misses. `None` if that was not asked, because a miss is known already.
    pub sporadic: Option<Sporadic>,
    /// Whether the periodic pattern from the offsets misses. `None` if there are no offsets.
    pub periodic: Option<Periodic>,
}

impl Finding {
    pub fn new(set: &TaskSet, report: &Report, is_miss_known: bool, budget: &mut Budget) -> Self {
        let sporadic = (!is_miss_known).then(|| decide(set, report, budget));
        let periodic = match sporadic {
            _ if !set.has_offsets() => None,
            Some(Sporadic::NoMiss) => Some(Periodic::NeverMisses),
            _ => Some(periodic(set, report.rule(), budget)),
        };
        Self { sporadic, periodic }
    }
}
