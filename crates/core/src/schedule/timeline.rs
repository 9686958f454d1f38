//! A schedule indexed by task and by time, for drawing and stepping.
//!
//! The page asks what holds at one instant on every frame, and a schedule can have 250,000 jobs. Every list here is in
//! order of time, so each question is a binary search.

use super::{ChunkEnds, Decision, Instant, Job, JobId, Preemption, Schedule, Slice};
use crate::model::{Control, TaskSet, Ticks};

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
    /// The jobs that have finished with some of their C unused.
    pub early: Vec<Job>,
    /// Whether some job has had to wait for a less urgent one.
    pub is_ever_blocked: bool,
    /// `None` if its jobs are not cut into chunks.
    pub chunk_ends: Option<ChunkEnds>,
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
        self.is_ever_blocked |= job.blocked_by.is_some();
        if let Some(finish) = job.finish {
            self.stats.worst_response = self.stats.worst_response.max(Some(finish - job.release));
            if job.unused > 0 {
                self.early.push(job);
            }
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChunkEnd {
    pub time: Ticks,
    pub job: JobId,
}

/// One job of a task, counted from 0. Unlike a [`JobId`], this stays the same when other tasks' releases move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NthJob {
    pub task: usize,
    pub nth: usize,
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
    pub fn new(schedule: Schedule, set: &TaskSet, control: &Control) -> Self {
        let empty_row =
            |task| TaskHistory { chunk_ends: ChunkEnds::of(set, control, task), ..TaskHistory::default() };
        let mut rows: Vec<_> = (0..set.tasks.len()).map(empty_row).collect();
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

    pub fn job(&self, NthJob { task, nth }: NthJob) -> Option<&Job> {
        self.rows.get(task)?.jobs.get(nth)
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

    /// The last end of a chunk at or before `time`, in the slice that ran last by then.
    pub fn last_chunk_end(&self, time: Ticks) -> Option<ChunkEnd> {
        let slices = &self.schedule.slices;
        let slice = slices[..slices.partition_point(|slice| slice.start < time)].last()?;
        let job = self.schedule.job(slice.job);
        let time = self.rows[job.task].chunk_ends?.up_to(time, slice, job)?;
        Some(ChunkEnd { time, job: slice.job })
    }

    /// It looks only as far as the next decision can be: past a delay, and to the end of the work that follows.
    fn next_chunk_end(&self, time: Ticks) -> Option<Ticks> {
        let slices = &self.schedule.slices;
        let to_come = &slices[slices.partition_point(|slice| slice.end <= time)..];
        to_come.iter().take(2).find_map(|slice| {
            let job = self.schedule.job(slice.job);
            self.rows[job.task].chunk_ends?.after(time, slice, job)
        })
    }

    /// The next decision, miss or end of a chunk. The last two have rank 0.
    pub fn event_after(&self, at: Instant) -> Option<Instant> {
        let decision = self.schedule.decisions.get(self.decisions_made(at)).map(Decision::instant);
        let misses_so_far = self.misses.partition_point(|miss| Instant::start_of(miss.deadline) <= at);
        let miss = self.misses.get(misses_so_far).map(|miss| Instant::start_of(miss.deadline));
        let chunk_end = self.next_chunk_end(at.time).map(Instant::start_of);
        [decision, miss, chunk_end].into_iter().flatten().min()
    }

    /// The last decision, miss or end of a chunk before `at`.
    pub fn event_before(&self, at: Instant) -> Option<Instant> {
        let decisions = &self.schedule.decisions;
        let earlier_decisions = decisions.partition_point(|decision| decision.instant() < at);
        let decision = decisions[..earlier_decisions].last().map(Decision::instant);
        let earlier_misses = self.misses.partition_point(|miss| Instant::start_of(miss.deadline) < at);
        let miss = self.misses[..earlier_misses].last().map(|miss| Instant::start_of(miss.deadline));
        let last_earlier_tick = if at.rank > 0 { at.time } else { at.time.saturating_sub(1) };
        let chunk_end = self.last_chunk_end(last_earlier_tick).map(|end| Instant::start_of(end.time));
        [decision, miss, chunk_end].into_iter().flatten().max()
    }
}
