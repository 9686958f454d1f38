//! The student's question, "can a job miss?", answered from all that is known so far.

use serde::{Deserialize, Serialize};

use super::{LateJob, Run, ValidDraft, narrate};
use crate::model::{Budget, Decimal, Policy, Release, Scheduler, TaskSet};
use crate::policy::{Mark, Report, assess};
use crate::search::{Found, Periodic, Unreal};

const GAIN_WORK: u64 = Budget::FRAME / 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Schedulable,
    CanMiss,
    NeverMisses,
    Unproved,
}

impl Answer {
    pub fn words(self) -> &'static str {
        match self {
            Self::Schedulable => "Schedulable",
            Self::CanMiss => "A job can miss",
            Self::NeverMisses => "No release pattern misses",
            Self::Unproved => "Not proved either way",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    pub answer: Answer,
    /// Which job, or on what assumptions.
    pub detail: String,
    /// Releases that show the miss.
    pub releases: Option<Vec<Release>>,
}

impl Headline {
    fn new(answer: Answer, detail: impl Into<String>) -> Self {
        Self { answer, detail: detail.into(), releases: None }
    }

    /// `source` begins the sentence, and says which releases are meant.
    pub(super) fn of_run(valid: &ValidDraft, source: &str, late: LateJob) -> Self {
        let job = late.job;
        let when = if job.rank > 0 { "just after" } else { "at" };
        let lateness = lateness(valid, job.task, when, valid.time(job.release), valid.time(job.deadline));
        Self { releases: late.releases, ..Self::new(Answer::CanMiss, format!("{source}, {lateness}.")) }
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
            narrate::instant(valid, (earlier.time, earlier.rank)),
            valid.spoken(earlier.time),
            narrate::instant(valid, (later.time, later.rank)),
        ),
        Unreal::Vanishes => {
            "The chart's miss proves nothing: it needs a “+” that takes no time at all.".into()
        }
    }
}

/// What there is to go by. The last two are `None` until their searches end.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub report: &'a Report,
    /// On the user's own releases.
    pub run: &'a Run,
    pub found: Option<&'a Found>,
    pub periodic: Option<&'a Periodic>,
}

impl Knowledge<'_> {
    /// `None` while the search could still change it. A miss in the run comes first, since that is on show.
    pub fn headline(self, valid: &ValidDraft) -> Option<Headline> {
        match self.run.first_miss(valid) {
            Ok(Some(late)) => Some(Headline::of_run(valid, "With your releases", late)),
            Ok(None) => self.headline_apart_from_run(valid),
            Err(unreal) => {
                let mut headline = self.headline_apart_from_run(valid)?;
                let objection = objection(valid, unreal);
                headline.detail = match headline.answer {
                    Answer::CanMiss => format!("{objection} {}", headline.detail),
                    _ => objection,
                };
                Some(headline)
            }
        }
    }

    fn headline_apart_from_run(self, valid: &ValidDraft) -> Option<Headline> {
        if let Some(Found::Miss(miss)) = self.found {
            let release = miss.scale.decimal(miss.release);
            let lateness = lateness(valid, miss.task, "at", release, miss.scale.decimal(miss.deadline));
            let headline = Headline::new(Answer::CanMiss, format!("In one pattern, {lateness}."));
            return Some(Headline { releases: Some(miss.pattern()), ..headline });
        }
        if let Some(&Periodic::Misses { task, deadline }) = self.periodic {
            let release = valid.time(deadline - valid.set.tasks[task].deadline);
            let lateness = lateness(valid, task, "at", release, valid.time(deadline));
            return Some(Headline::new(Answer::CanMiss, format!("With your offsets, {lateness}.")));
        }
        if self.report.infeasible {
            return Some(Headline::new(Answer::CanMiss, "Sooner or later one must."));
        }
        if self.report.judgement().mark() == Mark::Passes {
            let detail = "No job misses its deadline, however jobs are released.";
            return Some(Headline::new(Answer::Schedulable, detail));
        }
        Some(match self.found? {
            Found::Unplayable(obstacle) => Headline::new(Answer::CanMiss, obstacle.to_string()),
            Found::NoMiss => Headline::new(
                Answer::NeverMisses,
                "A search tried all release times, with each job taking its full C.",
            ),
            _ => {
                Headline::new(Answer::Unproved, "The search found no miss, but could not try every pattern.")
            }
        })
    }

    /// What the test cannot say: that no policy helps, and what the offsets do.
    pub fn remark(self, valid: &ValidDraft) -> Option<String> {
        if self.report.infeasible {
            return Some(
                "The utilization is above 100%, so the set is unschedulable under any policy.".into(),
            );
        }
        let pattern = match self.periodic {
            Some(&Periodic::Misses { task, deadline }) => {
                format!(
                    " With your offsets, periodic releases make {} miss at {}.",
                    valid.names[task],
                    valid.spoken(deadline)
                )
            }
            Some(Periodic::NeverMisses) => " With your offsets, periodic releases never miss.".into(),
            Some(Periodic::Unsettled) => {
                " With your offsets, it is not settled whether periodic releases miss.".into()
            }
            None => String::new(),
        };
        let gain = self
            .needs_control(&valid.set)
            .then(|| "It fails if all tasks preempt, and if none does.".to_owned());
        let offsets = valid.has_offsets().then(|| format!("The test ignores offsets.{pattern}"));
        gain.into_iter().chain(offsets).reduce(|first, second| format!("{first} {second}"))
    }

    /// Whether a safe pass is owed to the choice of X, as far as a small budget can tell.
    fn needs_control(self, set: &TaskSet) -> bool {
        let fails = |policy| {
            let found = assess(
                set,
                Scheduler { policy, ..self.report.assessment.scheduler },
                &mut Budget::new(GAIN_WORK),
            );
            found.is_ok_and(|found| found.judgement.mark() == Mark::Fails)
        };
        let is_by_x = self.report.rule().control.chunking.is_none();
        self.report.judgement().mark() == Mark::Passes && is_by_x && fails(Policy::Fp) && fails(Policy::Np)
    }
}
