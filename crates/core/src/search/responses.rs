//! Each task's worst response time: exact where an analysis or the search can give it, and else a bound.

use serde::{Deserialize, Serialize};

use super::exact::worst_response;
use crate::analysis::{Level, Responses, spuri_bounds};
use crate::model::{Budget, Control, TaskSet, Ticks, work_limit};
use crate::policy::Report;

/// Tasks share the search's work equally. In a larger table the first rows get more, so that some have enough.
const MOST_SHARES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WorstResponse {
    /// Some pattern takes exactly this long, and none takes longer.
    Reached(Ticks),
    /// Patterns come as close to this as one likes, and none takes this long.
    Approached(Ticks),
    /// The search did not end. An analysis shows that no pattern takes longer than this.
    AtMost(Ticks),
    Unknown,
}

/// In table order.
pub fn worst_responses(set: &TaskSet, report: &Report, budget: &mut Budget) -> Vec<WorstResponse> {
    let tasks = set.tasks.len();
    let bounds = response_bounds(set, report, budget).unwrap_or(vec![None; tasks]);
    if let Some(responses) = report.responses()
        && is_exact(set, &report.rule().control, responses)
    {
        let mut worst = vec![WorstResponse::Unknown; tasks];
        for level in &responses.levels {
            worst[level.task] = match bounds[level.task] {
                // The blocker has to start a moment before the others, and so blocks for a moment less.
                Some(bound) if level.blocking > 0 => WorstResponse::Approached(bound),
                Some(bound) => WorstResponse::Reached(bound),
                None => WorstResponse::Unknown,
            };
        }
        return worst;
    }
    let search = |task: usize, budget: &mut Budget| {
        let bounded = bounds[task].map_or(WorstResponse::Unknown, WorstResponse::AtMost);
        // Under EDF an overload makes every task ever later, so no search could end.
        if report.infeasible && report.responses().is_none() {
            return bounded;
        }
        let sharers = (tasks - task).min(MOST_SHARES) as u64;
        budget.share(sharers, |budget| worst_response(set, report.rule(), task, budget)).unwrap_or(bounded)
    };
    budget
        .at_most(work_limit::WORST_RESPONSES, |budget| (0..tasks).map(|task| search(task, budget)).collect())
}

/// The bounds are exact in the textbook's two cases: no task preempts, or all do so for free.
/// No two tasks may share a priority.
fn is_exact(set: &TaskSet, control: &Control, responses: &Responses) -> bool {
    if responses.levels.iter().any(Level::has_equals) {
        return false;
    }
    // The X of the lowest priority plays no part, as it never preempts.
    let above_lowest = || responses.levels.iter().rev().skip(1).map(|level| level.task);
    let none_preempts = above_lowest().all(|task| !control.x[task]);
    none_preempts || above_lowest().all(|task| control.x[task] && set.delay(task) == 0)
}

/// Each task's bound by analysis alone: the report's own under fixed priorities, and Spuri's under fp-EDF.
/// `None` if neither applies.
pub fn response_bounds(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<Vec<Option<Ticks>>> {
    let control = &report.rule().control;
    let mut bounds = vec![None; set.tasks.len()];
    if let Some(responses) = report.responses() {
        for (level, bound) in responses.levels.iter().zip(&responses.bounds) {
            bounds[level.task] = bound.response();
        }
        return Some(bounds);
    }
    if control.chunking.is_some() || control.x.contains(&false) {
        return None;
    }
    if let Ok(Some(spuri)) = budget.at_most(work_limit::SPURI_BOUNDS, |budget| spuri_bounds(set, budget)) {
        bounds = spuri.into_iter().map(Some).collect();
    }
    Some(bounds)
}
