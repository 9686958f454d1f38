//! The student's question, "can a job miss?", answered from all that is known so far.

use serde::{Deserialize, Serialize};

use super::ValidDraft;
use crate::model::{Budget, Policy, Scheduler, TaskSet, Ticks, limits::MAX_CUSTOM_RELEASES};
use crate::policy::{Mark, Report, assess};
use crate::schedule::{Arrival, Schedule};
use crate::search::{Found, Periodic};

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
    pub releases: Option<Vec<Arrival>>,
}

/// What there is to go by. The last two are `None` until their searches end.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub report: &'a Report,
    /// On the user's own releases.
    pub run: &'a Schedule,
    pub found: Option<&'a Found>,
    pub periodic: Option<&'a Periodic>,
}

impl Knowledge<'_> {
    /// `None` while the search could still change it.
    pub fn headline(self, valid: &ValidDraft) -> Option<Headline> {
        let say = |answer, detail: String| Some(Headline { answer, detail, releases: None });
        let late = |source: &str, task: usize, deadline: Ticks, releases: Option<Vec<Arrival>>| {
            let time = deadline - valid.set.tasks[task].deadline;
            let is_ranked =
                releases.iter().flatten().any(|it| (it.task, it.time) == (task, time) && it.rank > 0);
            let release = format!("{} {}", if is_ranked { "just after" } else { "at" }, valid.spoken(time));
            let detail = format!(
                "{source}, {} comes {release} and is not done by {}.",
                valid.names[task],
                valid.spoken(deadline)
            );
            Some(Headline { answer: Answer::CanMiss, detail, releases })
        };
        if let Some(Found::Miss(miss)) = self.found {
            return late("In one pattern", miss.task, miss.deadline, Some(miss.releases.clone()));
        }
        if let Some(job) = self.run.first_miss() {
            return late(
                "With your releases",
                job.task,
                job.deadline,
                releases_before(self.run, job.deadline),
            );
        }
        if let Some(&Periodic::Misses { task, deadline }) = self.periodic {
            return late("With your offsets", task, deadline, None);
        }
        if self.report.infeasible {
            return say(Answer::CanMiss, "Sooner or later one must.".into());
        }
        if self.report.judgement().mark() == Mark::Passes {
            return say(Answer::Schedulable, "No job misses its deadline, however jobs are released.".into());
        }
        let tick = valid.spoken(1u64);
        match self.found? {
            Found::NoMiss => {
                say(Answer::NeverMisses, format!("On whole ticks of {tick}, each job taking its full C."))
            }
            _ => say(Answer::Unproved, "The search found no miss, but could not try every pattern.".into()),
        }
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

fn releases_before(schedule: &Schedule, time: Ticks) -> Option<Vec<Arrival>> {
    let jobs = &schedule.jobs[..schedule.jobs.partition_point(|job| job.release < time)];
    let releases = jobs.iter().map(|job| Arrival { time: job.release, rank: job.rank, task: job.task });
    (jobs.len() <= MAX_CUSTOM_RELEASES).then(|| releases.collect())
}
