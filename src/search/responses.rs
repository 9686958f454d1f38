//! Each task's worst response time, from an analysis where there is one, and else from the complete search.

use serde::{Deserialize, Serialize};

use super::complete::longest_responses;
use crate::analysis::{Bound, spuri_bounds};
use crate::model::{Budget, OutOfWork, TaskSet, Ticks};
use crate::policy::Report;

/// Some millions of jobs in the busy period.
const SPURI_WORK: u64 = Budget::FULL / 10;
const SEARCH_WORK: u64 = Budget::FULL / 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorstResponses {
    /// In table order. `None` for a task with no known bound.
    pub times: Vec<Option<Ticks>>,
    /// Whether some pattern reaches each of the times. If not, they are upper bounds.
    pub exact: bool,
}

/// `None` if no analysis applies, and the complete search does not end.
pub fn worst_responses(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<WorstResponses> {
    let bounds = response_bounds(set, report, budget);
    // With U′ > 1 Spuri has no bound, though the load that really occurs may be less.
    let is_bounded = bounds.as_ref().is_some_and(|bounds| !bounds.times.contains(&None));
    if is_bounded || report.responses().is_some() || report.infeasible {
        return bounds;
    }
    match budget.at_most(SEARCH_WORK, |budget| longest_responses(set, report.rule(), budget)) {
        Ok(times) => Some(WorstResponses { times: times.into_iter().map(Some).collect(), exact: true }),
        Err(OutOfWork) => bounds,
    }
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
