//! The searches in turn, from the cheapest to the dearest.

use serde::{Deserialize, Serialize};

use super::Miss;
use crate::analysis::Verdict;
use crate::model::{Budget, TaskSet};
use crate::policy::Report;
use crate::schedule::{Exploration, explore, witness};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Found {
    Miss(Miss),
    /// Under any sporadic pattern on whole ticks, with each job running its full C.
    NoMiss,
    Undecided,
}

/// Can a job miss under the rule of `report`?
pub fn settle(set: &TaskSet, report: &Report, budget: &mut Budget) -> Found {
    if report.judgement().guarded == Verdict::Passes {
        return Found::NoMiss;
    }
    if let Some(miss) = quick_miss(set, report, budget) {
        return Found::Miss(miss);
    }
    match explore(set, report.rule(), budget) {
        Exploration::Miss(releases) => match Miss::replay(set, report.rule(), releases, budget) {
            Ok(Some(miss)) => Found::Miss(miss),
            _ => Found::Undecided,
        },
        Exploration::NoMiss => Found::NoMiss,
        Exploration::Undecided => Found::Undecided,
    }
}

/// A miss, if one is easy to find.
pub fn quick_miss(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<Miss> {
    let releases = witness(set, report.rule(), &report.worst_case(set)?)?;
    Miss::replay(set, report.rule(), releases, budget).ok()?
}
