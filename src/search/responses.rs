//! Each task's worst response time, from an analysis where there is one, and else from the complete search.

use serde::{Deserialize, Serialize};

use crate::analysis::{Bound, spuri_bounds};
use crate::model::{Budget, TaskSet, Ticks};
use crate::policy::Report;

/// Some millions of jobs in the busy period.
const SPURI_WORK: u64 = Budget::FULL / 10;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorstResponses {
    /// In table order. `None` for a task with no known bound.
    pub times: Vec<Option<Ticks>>,
    /// Whether some pattern reaches each of the times. If not, they are upper bounds.
    pub exact: bool,
}

/// `None` if no analysis applies, and the complete search does not end.
pub fn worst_responses(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<WorstResponses> {
    response_bounds(set, report, budget)
}

/// By analysis alone: the report's own under fixed priorities, and Spuri's under fp-EDF.
pub fn response_bounds(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<WorstResponses> {
    let control = &report.rule().control;
    let mut times = vec![None; set.tasks.len()];
    if let Some(responses) = report.responses() {
        for (level, bound) in responses.levels.iter().zip(&responses.bounds) {
            times[level.task] = bound.response();
        }
        // The X of the lowest priority plays no part, as it never preempts.
        let mut above = responses.levels.iter().rev().skip(1).map(|level| level.task);
        let textbook = above.clone().all(|task| !control.x[task])
            || above.all(|task| control.x[task] && set.delay(task) == 0);
        let known = !responses.bounds.iter().any(|bound| matches!(bound, Bound::Unknown { .. }));
        return Some(WorstResponses { times, exact: textbook && known });
    }
    if control.chunking.is_some() || control.x.contains(&false) {
        return None;
    }
    Some(match budget.at_most(SPURI_WORK, |budget| spuri_bounds(set, budget)) {
        Ok(Some(bounds)) => WorstResponses { times: bounds.into_iter().map(Some).collect(), exact: false },
        _ => WorstResponses { times, exact: false },
    })
}
