//! Runs the dispatcher from event to event and records what it did.

use std::ops::Range;

use super::processor::{Pending, Processor};
use super::{Arrival, Reason, Rule};
use crate::model::{TaskSet, Ticks, limits::MAX_JOBS};

/// An index into [`Schedule::jobs`].
pub type JobId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    pub task: usize,
    pub release: Ticks,
    pub rank: u32,
    pub deadline: Ticks,
    pub finish: Option<Ticks>,
}

/// An unbroken stretch of one job on the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub start: Ticks,
    pub end: Ticks,
    pub job: JobId,
    /// Whether it pays a preemption delay, and does no work.
    pub is_delay: bool,
}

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

/// What happened from 0 to `until`. Every list is in order of time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    /// Earlier than asked for if the limit on jobs was reached.
    pub until: Ticks,
    pub jobs: Vec<Job>,
    pub slices: Vec<Slice>,
    pub decisions: Vec<Decision>,
}

impl Schedule {
    /// `arrivals` must be sorted.
    pub fn run(set: &TaskSet, rule: &Rule, arrivals: impl Iterator<Item = Arrival>, until: Ticks) -> Self {
        let mut schedule = Self { until, ..Self::default() };
        let mut arrivals = arrivals.peekable();
        let (mut processor, mut fresh) = (Processor::default(), Vec::new());
        loop {
            let own_event = processor.next_event(rule).map(|time| (time, 0));
            let release = arrivals.peek().map(|arrival| (arrival.time, arrival.rank));
            let (time, rank) = own_event.into_iter().chain(release).min().unwrap_or((until, 0));
            if schedule.jobs.len() >= MAX_JOBS && time > processor.now {
                schedule.until = until.min(time);
            }
            let before = processor.running.map(|job| job.id);
            schedule.run_until(&mut processor, time.min(schedule.until));
            if time >= schedule.until {
                return schedule;
            }
            let first = schedule.jobs.len() as JobId;
            fresh.clear();
            while let Some(arrival) = arrivals.next_if(|arrival| (arrival.time, arrival.rank) == (time, rank))
            {
                let job = Pending::released(set, arrival.task, time, schedule.jobs.len() as JobId);
                schedule.jobs.push(Job {
                    task: job.task,
                    release: time,
                    rank,
                    deadline: job.deadline,
                    finish: None,
                });
                fresh.push(job);
            }
            let reason = processor.decide(set, rule, &mut fresh);
            let (released, after) =
                (first..schedule.jobs.len() as JobId, processor.running.map(|job| job.id));
            schedule.decisions.push(Decision { time, rank, released, before, after, reason });
        }
    }

    fn run_until(&mut self, processor: &mut Processor, time: Ticks) {
        if let Some(job) = processor.running {
            let paid_at = time.min(processor.now + job.delay_left);
            self.record(Slice { start: processor.now, end: paid_at, job: job.id, is_delay: true });
            self.record(Slice { start: paid_at, end: time, job: job.id, is_delay: false });
        }
        if let Some(job) = processor.run_until(time) {
            self.jobs[job.id as usize].finish = Some(time);
        }
    }

    fn record(&mut self, slice: Slice) {
        match self.slices.last_mut() {
            _ if slice.start == slice.end => {}
            Some(last) if (last.job, last.is_delay, last.end) == (slice.job, slice.is_delay, slice.start) => {
                last.end = slice.end;
            }
            _ => self.slices.push(slice),
        }
    }

    pub fn job(&self, id: JobId) -> &Job {
        &self.jobs[id as usize]
    }

    /// Finishing exactly at the deadline is no miss, and neither is a deadline after `until`.
    pub fn misses(&self, job: &Job) -> bool {
        job.finish.map_or(job.deadline <= self.until, |finish| finish > job.deadline)
    }

    /// The job that triggered each preemption, and the job that it stopped.
    pub fn preemptions(&self) -> impl Iterator<Item = (JobId, JobId)> {
        self.decisions.iter().filter_map(|decision| match decision.reason {
            Reason::PreemptedBy(job) | Reason::YieldedTo(job) => Some((job, decision.before?)),
            _ => None,
        })
    }

    pub fn first_miss(&self) -> Option<&Job> {
        self.jobs.iter().filter(|job| self.misses(job)).min_by_key(|job| job.deadline)
    }
}
