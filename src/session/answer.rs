//! The student's question, "can a job miss?", answered from all that is known so far.

use serde::{Deserialize, Serialize};

use super::ValidDraft;
use crate::model::{Ticks, limits::MAX_CUSTOM_RELEASES};
use crate::policy::{Mark, Report};
use crate::schedule::{Arrival, Schedule};
use crate::search::{Found, Periodic};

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
        let late = |task: usize, deadline: Ticks, releases| {
            let release = valid.spoken(deadline - valid.set.tasks[task].deadline);
            let detail = format!(
                "{}, released at {release}, is not done by {}.",
                valid.names[task],
                valid.spoken(deadline)
            );
            Some(Headline { answer: Answer::CanMiss, detail, releases })
        };
        if let Some(Found::Miss(miss)) = self.found {
            return late(miss.task, miss.deadline, Some(miss.releases.clone()));
        }
        if let Some(job) = self.run.first_miss() {
            return late(job.task, job.deadline, releases_before(self.run, job.deadline));
        }
        if let Some(&Periodic::Misses { task, deadline }) = self.periodic {
            return late(task, deadline, None);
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
                    " With yours, periodic releases make {} miss at {}.",
                    valid.names[task],
                    valid.spoken(deadline)
                )
            }
            Some(Periodic::NeverMisses) => " With yours, periodic releases never miss.".into(),
            Some(Periodic::Unsettled) => {
                " With yours, it is not settled whether periodic releases miss.".into()
            }
            None => String::new(),
        };
        valid.has_offsets().then(|| format!("The test ignores offsets.{pattern}"))
    }
}

fn releases_before(schedule: &Schedule, time: Ticks) -> Option<Vec<Arrival>> {
    let jobs = &schedule.jobs[..schedule.jobs.partition_point(|job| job.release < time)];
    let releases = jobs.iter().map(|job| Arrival { time: job.release, rank: job.rank, task: job.task });
    (jobs.len() <= MAX_CUSTOM_RELEASES).then(|| releases.collect())
}
