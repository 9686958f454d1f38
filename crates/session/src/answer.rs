//! The student's question, "can a job miss?", answered from the test's report, the run on show and the
//! search's finding.

use cpedf_core::analysis::TestResult;
use cpedf_core::model::{Decimal, Pattern, PlannedJob};
use cpedf_core::policy::Report;
use cpedf_core::search::{Finding, Periodic, Sporadic, Unreal};
use serde::{Deserialize, Serialize};

use super::{LateJob, Run, ValidDraft, explain, narrate};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Schedulable,
    CanMiss,
    NeverMisses,
    Unproved,
    /// A chunk of the user's leaves no time for work, so there is no schedule to judge.
    CannotRun,
}

impl Answer {
    pub fn words(self) -> &'static str {
        match self {
            Self::Schedulable => "Schedulable",
            Self::CanMiss => "A job can miss",
            Self::NeverMisses => "No release pattern misses",
            Self::Unproved => "Not proved either way",
            Self::CannotRun => "These chunks cannot run",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    pub answer: Answer,
    /// Which job, or on what assumptions.
    pub detail: String,
    /// Releases that show the miss.
    pub releases: Option<Vec<PlannedJob>>,
}

impl Headline {
    /// `None` while the search could still change it. A miss in the `run` comes first, since that is on show.
    pub fn new(valid: &ValidDraft, report: &Report, run: &Run, finding: Option<&Finding>) -> Option<Self> {
        if let Some(task) = report.assessment.unworkable_chunk(&valid.set) {
            let cause = explain::unworkable_chunk(valid, task);
            let detail = format!("{cause} Lengthen it, or lower α. The charts show the task in one piece.");
            return Some(Self::saying(Answer::CannotRun, detail));
        }
        match run.first_miss(valid) {
            Ok(Some(late)) if valid.document.pattern == Pattern::Periodic => {
                Some(Self::of_run(valid, "With periodic releases", late))
            }
            Ok(Some(late)) if run.timeline.rows.iter().any(|row| !row.early.is_empty()) => {
                Some(Self::of_run(valid, "With a job that ends early", late))
            }
            Ok(Some(late)) => Some(Self::of_run(valid, "With the chosen releases", late)),
            Ok(None) => of_finding(valid, report, finding),
            Err(unreal) => {
                let headline = of_finding(valid, report, finding)?;
                let detail = match headline.answer {
                    Answer::CanMiss => format!("{} {}", objection(valid, unreal), headline.detail),
                    _ => objection(valid, unreal),
                };
                Some(Self { detail, ..headline })
            }
        }
    }

    pub(super) fn saying(answer: Answer, detail: impl Into<String>) -> Self {
        Self { answer, detail: detail.into(), releases: None }
    }

    /// `source` begins the sentence, and says which releases are meant.
    pub(super) fn of_run(valid: &ValidDraft, source: &str, late: LateJob) -> Self {
        let job = late.job;
        let when = if job.rank > 0 { "just after" } else { "at" };
        let lateness = lateness(valid, job.task, when, valid.time(job.release), valid.time(job.deadline));
        Self { releases: late.releases, ..Self::saying(Answer::CanMiss, format!("{source}, {lateness}.")) }
    }
}

fn lateness(valid: &ValidDraft, task: usize, when: &str, release: Decimal, deadline: Decimal) -> String {
    let name = &valid.names[task];
    format!(
        "{name} comes {when} {} and is not done by {}",
        valid.with_unit(release),
        valid.with_unit(deadline)
    )
}

/// Why the miss in the chart proves nothing.
fn objection(valid: &ValidDraft, unreal: Unreal) -> String {
    match unreal {
        Unreal::TooClose { earlier, later } => format!(
            "The chart's miss proves nothing: {} comes at {} (just after {}) and again at {}, less than T apart.",
            valid.names[later.task],
            narrate::instant(valid, earlier.instant()),
            valid.spoken(earlier.time),
            narrate::instant(valid, later.instant()),
        ),
        Unreal::Vanishes => {
            "The chart's miss proves nothing: it needs a “+” that takes no time at all.".into()
        }
    }
}

fn of_finding(valid: &ValidDraft, report: &Report, finding: Option<&Finding>) -> Option<Headline> {
    let sporadic = finding.and_then(|finding| finding.sporadic.as_ref());
    if let Some(Sporadic::Counterexample(miss)) = sporadic {
        let release = miss.scale.decimal(miss.release);
        let lateness = lateness(valid, miss.task, "at", release, miss.scale.decimal(miss.deadline));
        let headline = Headline::saying(Answer::CanMiss, format!("In one pattern, {lateness}."));
        return Some(Headline { releases: Some(miss.jobs()), ..headline });
    }
    if let Some(Periodic::Misses { task, deadline }) = finding.and_then(|finding| finding.periodic) {
        let release = valid.time(deadline - valid.set.tasks[task].deadline);
        let lateness = lateness(valid, task, "at", release, valid.time(deadline));
        return Some(Headline::saying(Answer::CanMiss, format!("With your offsets, {lateness}.")));
    }
    if report.infeasible {
        return Some(Headline::saying(
            Answer::CanMiss,
            "The utilization is above 100%, so sooner or later one must.",
        ));
    }
    if report.judgement().result() == TestResult::Passes {
        return Some(Headline::saying(
            Answer::Schedulable,
            "No job misses, if a task's jobs come at least T apart.",
        ));
    }
    Some(match sporadic? {
        Sporadic::Unplayable(obstacle) => Headline::saying(Answer::CanMiss, obstacle.to_string()),
        Sporadic::NoMiss => {
            let detail = "The test is too cautious here, if each job takes its full C.";
            Headline::saying(Answer::NeverMisses, detail)
        }
        Sporadic::Counterexample(_) | Sporadic::Undecided => {
            let detail = "With jobs that take their full C, a search found no miss, but had to give up.";
            Headline::saying(Answer::Unproved, detail)
        }
    })
}
