//! What the test cannot say: that no policy helps, that the choice of X does, and what the offsets do.

use cpedf_core::analysis::TestResult;
use cpedf_core::model::{Budget, Policy, Scheduler, TaskSet, work_limit};
use cpedf_core::policy::{Report, assess};
use cpedf_core::search::{Finding, Periodic};

use super::ValidDraft;

/// `finding` is `None` until the search has ended.
pub fn remark(valid: &ValidDraft, report: &Report, finding: Option<&Finding>) -> Option<String> {
    if report.infeasible {
        return Some("The utilization is above 100%, so the set is unschedulable under any policy.".into());
    }
    if report.assessment.unworkable_chunk(&valid.set).is_some() {
        return None;
    }
    let mut sentences = Vec::new();
    if owes_its_pass_to_x(&valid.set, report) {
        sentences.push("It fails if all tasks preempt, and if none does.".into());
    }
    if valid.set.has_offsets() {
        sentences.push("The test ignores offsets.".into());
    }
    if let Some(periodic) = finding.and_then(|finding| finding.periodic) {
        sentences.push(periodic_sentence(valid, periodic));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn periodic_sentence(valid: &ValidDraft, periodic: Periodic) -> String {
    match periodic {
        Periodic::Misses { task, deadline } => {
            let name = &valid.names[task];
            format!("With your offsets, periodic releases make {name} miss at {}.", valid.spoken(deadline))
        }
        Periodic::NeverMisses => "With your offsets, periodic releases never miss.".into(),
        Periodic::Undecided => "With your offsets, it is not settled whether periodic releases miss.".into(),
    }
}

/// As far as a small budget can tell.
fn owes_its_pass_to_x(set: &TaskSet, report: &Report) -> bool {
    let fails = |policy| {
        let scheduler = Scheduler { policy, ..report.assessment.scheduler };
        let assessment = assess(set, scheduler, &mut Budget::new(work_limit::GAIN_REMARK));
        assessment.is_ok_and(|assessment| assessment.judgement.result() == TestResult::Fails)
    };
    let has_chunks = report.rule().control.chunking.is_some();
    report.judgement().result() == TestResult::Passes && !has_chunks && fails(Policy::Fp) && fails(Policy::Np)
}
