//! The searches in turn, from the cheapest to the dearest.

use serde::{Deserialize, Serialize};

use super::{Miss, complete::missing_pattern, hunt::hunt, shrink::shrink};
use crate::analysis::{Demand, Verdict};
use crate::model::{Budget, Order, Rule, TaskSet};
use crate::policy::Report;
use crate::schedule::witness;

/// One part in a thousand of a full budget. The stages take fixed amounts, which add up to less than the whole,
/// so that an answer found on a smaller budget without running out is the same answer.
const PART: u64 = Budget::FULL / 1_000;
const TEST_WORK: u64 = 10 * PART;
const QUICK_HUNT_WORK: u64 = 5 * PART;
const QUICK_SHRINK_WORK: u64 = 2 * PART;
const SHRINK_WORK: u64 = 20 * PART;
/// The hunt and the complete search take turns, since either may be the one that ends soon.
const TURNS: [(u64, u64); 2] = [(QUICK_HUNT_WORK, 30 * PART), (150 * PART, 500 * PART)];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Found {
    Miss(Miss),
    /// Under any sporadic pattern on whole ticks, with each job running its full C.
    NoMiss,
    /// The budget ran out, or the miss that was found lies beyond the limits of a custom pattern.
    Undecided,
}

/// Can a job miss under the rule of `report`?
pub fn settle(set: &TaskSet, report: &Report, budget: &mut Budget) -> Found {
    match search(set, report, budget) {
        Found::Miss(miss) => {
            Found::Miss(budget.at_most(SHRINK_WORK, |budget| shrink(set, report.rule(), miss, budget)))
        }
        other => other,
    }
}

/// A miss, if the witness or a short hunt shows one.
pub fn quick_miss(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<Miss> {
    if report.judgement().guarded == Verdict::Passes {
        return None;
    }
    let miss = witnessed(set, report, budget)
        .or_else(|| budget.at_most(QUICK_HUNT_WORK, |budget| hunt(set, report, budget)).ok()?)?;
    Some(budget.at_most(QUICK_SHRINK_WORK, |budget| shrink(set, report.rule(), miss, budget)))
}

fn search(set: &TaskSet, report: &Report, budget: &mut Budget) -> Found {
    let rule = report.rule();
    if report.judgement().guarded == Verdict::Passes {
        return Found::NoMiss;
    }
    if let Some(miss) = witnessed(set, report, budget) {
        return Found::Miss(miss);
    }
    if rule.order == Order::Deadline
        && budget.at_most(TEST_WORK, |budget| safe_demand(set, rule).verdict(budget)) == Verdict::Passes
    {
        return Found::NoMiss;
    }
    for (hunt_work, complete_work) in TURNS {
        if let Ok(Some(miss)) = budget.at_most(hunt_work, |budget| hunt(set, report, budget)) {
            return Found::Miss(miss);
        }
        match budget.at_most(complete_work, |budget| missing_pattern(set, rule, budget)) {
            Ok(None) => return Found::NoMiss,
            Ok(Some(releases)) => {
                return Miss::replay(set, rule, releases, budget)
                    .ok()
                    .flatten()
                    .map_or(Found::Undecided, Found::Miss);
            }
            Err(_) => {}
        }
    }
    Found::Undecided
}

fn witnessed(set: &TaskSet, report: &Report, budget: &mut Budget) -> Option<Miss> {
    let releases = witness(set, report.rule(), &report.worst_case(set)?)?;
    Miss::replay(set, report.rule(), releases, budget).ok()?
}

/// The tightest safe test of an EDF rule. A task with the longest deadline never preempts, so it is not charged.
pub(super) fn safe_demand(set: &TaskSet, rule: &Rule) -> Demand {
    if rule.control.chunking.is_some() {
        return Demand::under(set, &rule.control);
    }
    let longest = set.longest_deadline();
    let x: Vec<_> =
        set.tasks.iter().zip(&rule.control.x).map(|(task, &x)| x && task.deadline < longest).collect();
    Demand::guarded(&set.with_x(&x))
}
