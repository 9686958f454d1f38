//! The student's question, "can a job miss?", answered in words.

use cpedf_core::analysis::TestResult;
use cpedf_core::evaluation::{Answer, Conclusion, Evaluation, LateJob};
use cpedf_core::model::{Budget, Decimal, Pattern, PlannedJob, Policy, Scheduler, TaskSet, work_limit};
use cpedf_core::policy::{Report, assess};
use cpedf_core::search::{Periodic, Unreal};
use cpedf_editor::ValidDraft;

use super::{explain, narrate};

pub fn words(answer: Answer) -> &'static str {
    match answer {
        Answer::Schedulable => "Schedulable",
        Answer::CanMiss => "A job can miss",
        Answer::NeverMisses => "No release pattern misses",
        Answer::Unproved => "Not proved either way",
        Answer::CannotRun => "These chunks cannot run",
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
    /// `None` while the search could still change it.
    pub fn new(valid: &ValidDraft, evaluation: &Evaluation) -> Option<Self> {
        let conclusion = evaluation.conclusion()?;
        let answer = conclusion.answer();
        let grounds = grounds(valid, evaluation, &conclusion);
        let detail = match (evaluation.first_miss(), answer) {
            (Ok(_), _) | (_, Answer::CannotRun) => grounds,
            (Err(unreal), Answer::CanMiss) => format!("{} {grounds}", objection(valid, unreal)),
            (Err(unreal), _) => objection(valid, unreal),
        };
        let releases = match conclusion {
            Conclusion::MissInRun(late) => late.releases.clone(),
            Conclusion::Counterexample(counterexample) => Some(counterexample.jobs()),
            _ => None,
        };
        Some(Self { answer, detail, releases })
    }

    /// For a miss that is being replayed. `valid` has the replay's releases.
    pub fn of_replay(valid: &ValidDraft, late: &LateJob) -> Self {
        let detail = late_job(valid, "In the pattern below", late);
        Self { answer: Answer::CanMiss, detail, releases: late.releases.clone() }
    }
}

fn grounds(valid: &ValidDraft, evaluation: &Evaluation, conclusion: &Conclusion) -> String {
    match *conclusion {
        Conclusion::UnworkableChunk(task) => {
            let cause = explain::unworkable_chunk(valid, task);
            format!("{cause} Lengthen it, or lower α. The charts show the task in one piece.")
        }
        Conclusion::MissInRun(late) => {
            let source = if valid.document.pattern == Pattern::Periodic {
                "With periodic releases"
            } else if evaluation.run().timeline.rows.iter().any(|row| !row.early.is_empty()) {
                "With a job that ends early"
            } else {
                "With the chosen releases"
            };
            late_job(valid, source, late)
        }
        Conclusion::Counterexample(found) => {
            let [release, deadline] = [found.release, found.deadline].map(|time| found.scale.decimal(time));
            format!("In one pattern, {}.", lateness(valid, found.task, "at", release, deadline))
        }
        Conclusion::PeriodicMiss { task, deadline } => {
            let release = valid.time(deadline - valid.set.tasks[task].deadline);
            format!("With your offsets, {}.", lateness(valid, task, "at", release, valid.time(deadline)))
        }
        Conclusion::Overload => "The utilization is above 100%, so sooner or later one must.".into(),
        Conclusion::PassedTest => "No job misses, if a task's jobs come at least T apart.".into(),
        Conclusion::UnplayableMiss(obstacle) => obstacle.to_string(),
        Conclusion::NoPatternMisses => "The test is too cautious here, if each job takes its full C.".into(),
        Conclusion::SearchGaveUp => {
            "With jobs that take their full C, a search found no miss, but had to give up.".into()
        }
    }
}

/// `source` begins the sentence, and says which releases are meant.
fn late_job(valid: &ValidDraft, source: &str, LateJob { job, .. }: &LateJob) -> String {
    let when = if job.rank > 0 { "just after" } else { "at" };
    format!(
        "{source}, {}.",
        lateness(valid, job.task, when, valid.time(job.release), valid.time(job.deadline))
    )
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

/// What the test cannot say: that no policy helps, that the choice of X does, and what the offsets do.
pub fn remark(valid: &ValidDraft, Evaluation { report, finding, .. }: &Evaluation) -> Option<String> {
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
    if let Some(periodic) = finding.as_ref().and_then(|finding| finding.periodic) {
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
