//! All that is known about the task set on show: the test and a run at once, and the search when it ends.

use std::rc::Rc;

use cpedf_core::analysis::TestResult;
use cpedf_core::policy::Report;
use cpedf_core::search::Finding;
use cpedf_session::questions::{Examine, Settle};
use cpedf_session::{Headline, Run, ValidDraft, remark};
use yew::prelude::*;

use crate::web::workers::{Asked, use_answer};

#[derive(Clone, PartialEq)]
pub struct Findings {
    pub testing: Asked<Report>,
    pub searching: Asked<Finding>,
    /// It is there as soon as the policy has chosen its rule, which may be before its test has a verdict.
    pub report: Option<Rc<Report>>,
    /// The report, once its verdict is final.
    pub tested: Option<Rc<Report>>,
    /// On the user's own releases.
    pub run: Option<Run>,
    pub headline: Option<Rc<Headline>>,
    pub remark: Option<String>,
}

#[hook]
pub fn use_findings(valid: Option<&Rc<ValidDraft>>) -> Findings {
    let testing = use_answer(valid.map(|valid| Examine(valid.document.clone())));
    let early_report =
        testing.partial.clone().filter(|report| report.assessment.is_chosen || report.is_decided());
    let report = testing.answer.clone().or(early_report);
    let tested = report.clone().filter(|report| report.is_decided() || testing.answer.is_some());
    let run = use_memo((valid.cloned(), report.clone()), |(valid, report)| {
        let (Some(valid), Some(report)) = (valid, report) else { return None };
        let first_failure = report.demand().and_then(|evidence| evidence.first_failure);
        Some(Run::new(valid, &report.assessment, first_failure))
    });
    let run = (*run).clone();

    let question = match (valid, &tested, &run) {
        (Some(valid), Some(report), Some(run)) => open_question(valid, report, run),
        _ => None,
    };
    let searching = use_answer(question);

    let mut findings = Findings { testing, searching, report, tested, run, headline: None, remark: None };
    if let (Some(valid), Some(report), Some(run)) = (valid, &findings.tested, &findings.run) {
        let finding = findings.searching.answer.as_deref();
        findings.headline = Headline::new(valid, report, run, finding).map(Rc::new);
        findings.remark = remark(valid, report, finding);
    }
    findings
}

/// `None` if the test and the run leave nothing to search for.
fn open_question(valid: &ValidDraft, report: &Report, run: &Run) -> Option<Settle> {
    if report.judgement().result() == TestResult::Passes {
        return None;
    }
    let is_miss_known = run.has_real_miss(valid);
    if is_miss_known && !valid.set.has_offsets() {
        return None;
    }
    Some(Settle { document: valid.document.clone(), assessment: run.assessment.clone(), is_miss_known })
}
