//! A schedule indexed by task and by time, for drawing and stepping.
//!
//! The page asks what holds at one instant on every frame, and a schedule can have 250,000 jobs. Every list here is in
//! order of time, so each question is a binary search.

use super::{Decision, Instant, Job, Preemption, Schedule, Slice};
use crate::model::Ticks;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TaskStats {
    pub jobs: usize,
    /// Among the jobs that have finished.
    pub worst_response: Option<Ticks>,
    pub preemptions_caused: usize,
    pub preemptions_suffered: usize,
    pub delay_paid: Ticks,
    pub misses: usize,
}

/// One task's part of a schedule. Its jobs finish in the order of their release.
#[derive(Clone, Debug, Default)]
pub struct TaskHistory {
    pub jobs: Vec<Job>,
    pub slices: Vec<Slice>,
    /// The jobs that miss their deadline.
    pub late: Vec<Job>,
    pub stats: TaskStats,
}

impl TaskHistory {
    /// The jobs that have not finished by `time`, later releases included.
    pub fn unfinished(&self, time: Ticks) -> &[Job] {
        let finished = self.jobs.partition_point(|job| job.finish.is_some_and(|finish| finish <= time));
        &self.jobs[finished..]
    }

    /// The jobs in the wait queue: released, unfinished, and not the one that is `running`.
    fn waiting(&self, at: Instant, running: Option<&Job>) -> &[Job] {
        let unfinished = self.unfinished(at.time);
        let released = unfinished.partition_point(|job| job.released_at() <= at);
        match &unfinished[..released] {
            [oldest, others @ ..] if Some(oldest) == running => others,
            all => all,
        }
    }

    fn add_job(&mut self, job: Job, misses: bool) {
        self.jobs.push(job);
        self.stats.jobs += 1;
        if let Some(finish) = job.finish {
            self.stats.worst_response = self.stats.worst_response.max(Some(finish - job.release));
        }
        if misses {
            self.late.push(job);
            self.stats.misses += 1;
        }
    }

    fn add_slice(&mut self, slice: Slice) {
        self.slices.push(slice);
        if slice.is_delay {
            self.stats.delay_paid += slice.end - slice.start;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MissedDeadline {
    pub deadline: Ticks,
    pub task: usize,
}

/// The wait queue at one instant.
pub struct Queue {
    /// Its most urgent jobs, in order.
    pub front: Vec<Job>,
    pub length: usize,
}

#[derive(Debug)]
pub struct Timeline {
    pub schedule: Schedule,
    pub rows: Vec<TaskHistory>,
    pub misses: Vec<MissedDeadline>,
}

/// A timeline is compared on every render, and can be large: only the very same one is equal.
impl PartialEq for Timeline {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Timeline {
    pub fn new(schedule: Schedule, tasks: usize) -> Self {
        let mut rows = vec![TaskHistory::default(); tasks];
        let mut misses = Vec::new();
        for job in &schedule.jobs {
            let is_late = schedule.misses(job);
            rows[job.task].add_job(*job, is_late);
            if is_late {
                misses.push(MissedDeadline { deadline: job.deadline, task: job.task });
            }
        }
        for slice in &schedule.slices {
            rows[schedule.job(slice.job).task].add_slice(*slice);
        }
        for Preemption { trigger, stopped } in schedule.preemptions() {
            rows[schedule.job(trigger).task].stats.preemptions_caused += 1;
            rows[schedule.job(stopped).task].stats.preemptions_suffered += 1;
        }
        misses.sort_unstable();
        Self { schedule, rows, misses }
    }

    /// The slice that covers the tick after `time`, or else the next one.
    pub fn slice_from(&self, time: Ticks) -> Option<&Slice> {
        let slices = &self.schedule.slices;
        slices.get(slices.partition_point(|slice| slice.end <= time))
    }

    /// How many decisions have been made, up to and including `at`.
    fn decisions_made(&self, at: Instant) -> usize {
        self.schedule.decisions.partition_point(|decision| decision.instant() <= at)
    }

    pub fn last_decision(&self, at: Instant) -> Option<&Decision> {
        self.schedule.decisions[..self.decisions_made(at)].last()
    }

    fn running(&self, at: Instant) -> Option<&Job> {
        let id = self.last_decision(at)?.after?;
        Some(self.schedule.job(id))
    }

    /// It lists up to `most` jobs.
    pub fn queue(&self, at: Instant, most: usize) -> Queue {
        let running = self.running(at);
        let queue_order = |job: &Job| (job.urgency, job.release, job.task);
        let mut front = Vec::new();
        let mut length = 0;
        for row in &self.rows {
            let waiting = row.waiting(at, running);
            length += waiting.len();
            for job in waiting.iter().take(most) {
                let place = front.partition_point(|other| queue_order(other) < queue_order(job));
                front.insert(place, *job);
                front.truncate(most);
            }
        }
        Queue { front, length }
    }

    /// The tasks that miss a deadline at exactly `time`.
    pub fn missing_at(&self, time: Ticks) -> impl Iterator<Item = usize> {
        let start = self.misses.partition_point(|miss| miss.deadline < time);
        let end = self.misses.partition_point(|miss| miss.deadline <= time);
        self.misses[start..end].iter().map(|miss| miss.task)
    }

    /// The next decision or miss. A miss has rank 0.
    pub fn event_after(&self, at: Instant) -> Option<Instant> {
        let decision = self.schedule.decisions.get(self.decisions_made(at)).map(Decision::instant);
        let misses_so_far = self.misses.partition_point(|miss| Instant::start_of(miss.deadline) <= at);
        let miss = self.misses.get(misses_so_far).map(|miss| Instant::start_of(miss.deadline));
        [decision, miss].into_iter().flatten().min()
    }

    /// The last decision or miss before `at`.
    pub fn event_before(&self, at: Instant) -> Option<Instant> {
        let decisions = &self.schedule.decisions;
        let earlier_decisions = decisions.partition_point(|decision| decision.instant() < at);
        let decision = decisions[..earlier_decisions].last().map(Decision::instant);
        let earlier_misses = self.misses.partition_point(|miss| Instant::start_of(miss.deadline) < at);
        let miss = self.misses[..earlier_misses].last().map(|miss| Instant::start_of(miss.deadline));
        [decision, miss].into_iter().flatten().max()
    }
}
