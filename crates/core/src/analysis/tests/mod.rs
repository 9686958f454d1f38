mod against_crate;
mod against_literal;
mod extremes;
mod known_answers;
mod lemmas;
mod literal;

use super::theorem1::Outcome;
use super::{Demand, Verdict};
use crate::model::{Budget, Policy, Scheduler, TaskSet};
use crate::policy::{Report, report};

fn under(set: &TaskSet, policy: Policy) -> Report {
    report(set, Scheduler::edf(policy), &mut Budget::full()).unwrap()
}

/// p for each task, if lp-EDF passes.
fn passing_chunks(set: &TaskSet) -> Option<Vec<u64>> {
    let report = under(set, Policy::Limited);
    if report.judgement().verdict != Verdict::Passes {
        return None;
    }
    Some(report.assessment.rule.control.chunking?.counts)
}

fn outcome(set: &TaskSet) -> Outcome {
    Demand::published(set).outcome(&mut Budget::full())
}

fn passes(set: &TaskSet) -> bool {
    outcome(set).verdict == Verdict::Passes
}

fn lhs(demand: &Demand, l: u64) -> u64 {
    demand.at(l, &mut Budget::full()).unwrap().lhs.try_into().unwrap()
}
