//! All that is known about the task set on show: the test and a run at once, and the searches as they end.

use std::rc::Rc;

use yew::prelude::*;

use crate::policy::{Mark, Report};
use crate::search::Found;
use crate::session::questions::{Examine, RunPeriodic, Settle};
use crate::session::{Headline, Knowledge, Run, ValidDraft};
use crate::web::workers::{Asked, use_answer};

#[derive(Clone, PartialEq)]
pub struct Findings {
    pub testing: Asked<Report>,
    pub searching: Asked<Found>,
    /// There as soon as the policy has chosen its rule, which may be before its test has a verdict.
    pub report: Option<Rc<Report>>,
    /// On the user's own releases.
    pub run: Option<Run>,
    pub headline: Option<Rc<Headline>>,
    pub remark: Option<String>,
}

impl Findings {
    /// The report, once its verdict is final.
    pub fn tested(&self) -> Option<&Rc<Report>> {
        self.report.as_ref().filter(|report| report.is_decided() || self.testing.answer.is_some())
    }
}

#[hook]
pub fn use_findings(valid: Option<&Rc<ValidDraft>>) -> Findings {
    let document = valid.map(|valid| valid.document.clone());
    let testing = use_answer(document.clone().map(Examine));
    let early = testing.partial.clone().filter(|report| report.assessment.is_chosen || report.is_decided());
    let report = testing.answer.clone().or(early);
    let run = use_memo((valid.cloned(), report.clone()), |(valid, report)| {
        let (valid, report) = valid.as_ref().zip(report.as_ref())?;
        Some(Run::new(valid, &report.assessment, report.demand().and_then(|evidence| evidence.first_failure)))
    });
    let tested = report.as_ref().filter(|report| report.is_decided() || testing.answer.is_some());
    let in_doubt =
        document.filter(|_| tested.is_some_and(|report| report.judgement().mark() != Mark::Passes));
    let shows_miss = match (valid, run.as_ref()) {
        (Some(valid), Some(run)) => matches!(run.first_miss(valid), Ok(Some(_))),
        _ => false,
    };
    let searching = use_answer(in_doubt.clone().filter(|_| !shows_miss).map(Settle));
    let periodic =
        use_answer(in_doubt.filter(|_| valid.is_some_and(|valid| valid.has_offsets())).map(RunPeriodic));

    let knowledge = tested.zip(run.as_ref().as_ref()).map(|(report, run)| Knowledge {
        report,
        run,
        found: searching.answer.as_deref(),
        periodic: periodic.answer.as_deref(),
    });
    let known = knowledge.zip(valid);
    let headline = known.and_then(|(knowledge, valid)| knowledge.headline(valid)).map(Rc::new);
    let remark = known.and_then(|(knowledge, valid)| knowledge.remark(valid));
    Findings { testing, searching, report, run: (*run).clone(), headline, remark }
}
