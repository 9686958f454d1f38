//! The full record of what the dispatcher did, and why.

use std::ops::Range;

use super::{Arrival, Log, Reason, dispatch};
use crate::model::{Rule, TaskSet, Ticks};

/// An index into [`Schedule::jobs`].
pub type JobId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    pub task: usize,
    pub release: Ticks,
    pub rank: u32,
    /// What it really takes, and the rest of its task's C.
    pub work: Ticks,
    pub unused: Ticks,
    pub deadline: Ticks,
    /// Its place in the order of jobs: a smaller number is more urgent.
    pub urgency: u64,
    /// The less urgent job that it found running, and had to wait for.
    pub blocked_by: Option<JobId>,
    pub finish: Option<Ticks>,
}

impl Job {
    pub fn arrival(&self) -> Arrival {
        let work = (self.unused > 0).then_some(self.work);
        Arrival { time: self.release, rank: self.rank, task: self.task, work }
    }
}

/// An unbroken stretch of one job on the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub start: Ticks,
    pub end: Ticks,
    pub job: JobId,
    /// Whether it pays a preemption delay, and does no work.
    pub is_delay: bool,
    /// The work that the job still has to do at `start`.
    pub work_left: Ticks,
}

impl Slice {
    fn continues(&self, earlier: &Self) -> bool {
        self.job == earlier.job && self.is_delay == earlier.is_delay && self.start == earlier.end
    }
}

/// What the dispatcher did at one event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    pub time: Ticks,
    pub rank: u32,
    pub released: Range<JobId>,
    /// The job that ran up to here. It has completed if the reason is `Free` or `NothingToRun`.
    pub before: Option<JobId>,
    pub after: Option<JobId>,
    pub reason: Reason,
}

pub struct Preemption {
    /// The job whose release or waiting caused it.
    pub trigger: JobId,
    pub stopped: JobId,
}

/// What happened from 0 to `until`. Every list is in order of time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    /// Earlier than asked for if the limit on jobs was reached.
    pub until: Ticks,
    pub jobs: Vec<Job>,
    pub slices: Vec<Slice>,
    pub decisions: Vec<Decision>,
}

impl Log for Schedule {
    fn released(&mut self, job: Job) {
        self.jobs.push(job);
    }

    fn finished(&mut self, job: JobId, time: Ticks) {
        self.jobs[job as usize].finish = Some(time);
    }

    fn decided(&mut self, decision: Decision) {
        if let Some(running) = decision.after {
            let urgency = self.job(running).urgency;
            for job in &mut self.jobs[decision.released.start as usize..] {
                if job.urgency < urgency {
                    job.blocked_by = Some(running);
                }
            }
        }
        self.decisions.push(decision);
    }

    fn ran(&mut self, slice: Slice) {
        if slice.start == slice.end {
            return;
        }
        match self.slices.last_mut() {
            Some(last) if slice.continues(last) => last.end = slice.end,
            _ => self.slices.push(slice),
        }
    }
}

impl Schedule {
    pub fn run(set: &TaskSet, rule: &Rule, arrivals: impl Iterator<Item = Arrival>, until: Ticks) -> Self {
        let mut schedule = Self::default();
        schedule.until = dispatch(set, rule, arrivals, until, &mut schedule);
        schedule
    }

    pub fn job(&self, id: JobId) -> &Job {
        &self.jobs[id as usize]
    }

    /// Finishing exactly at the deadline is no miss, and neither is a deadline after `until`.
    pub fn misses(&self, job: &Job) -> bool {
        match job.finish {
            Some(finish) => finish > job.deadline,
            None => job.deadline <= self.until,
        }
    }

    pub fn preemptions(&self) -> impl Iterator<Item = Preemption> {
        self.decisions.iter().filter_map(|decision| match decision.reason {
            Reason::PreemptedBy(job) | Reason::YieldedTo(job) => {
                Some(Preemption { trigger: job, stopped: decision.before? })
            }
            _ => None,
        })
    }

    pub fn releases_before(&self, time: Ticks) -> Vec<Arrival> {
        let jobs = self.jobs.iter().take_while(|job| job.release < time);
        jobs.map(Job::arrival).collect()
    }

    pub fn first_miss(&self) -> Option<&Job> {
        self.jobs.iter().filter(|job| self.misses(job)).min_by_key(|job| job.deadline)
    }
}
