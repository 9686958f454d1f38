//! A schedule indexed by task and by time, for drawing and stepping.
//!
//! The page asks what holds at one instant on every frame, and a schedule can have 250,000 jobs. Every list here is in
//! order of time, so each question is a binary search.
//!
//! The dispatcher runs through the end of a chunk at which no job waits, and a job can have millions of those. So they
//! are not recorded, but worked out from the slice in which they lie.

use super::column::Column;
use super::{Arrival, Decision, Instant, Job, JobId, Log, Pending, Reason, Schedule, Slice, dispatch};
use crate::model::{Control, Rule, TaskSet, Ticks};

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
    /// The ids of its jobs.
    pub jobs: Column,
    /// The ids of those that miss their deadline.
    late: Column,
    /// The switches after which one of its jobs runs.
    switches: Column,
    /// The jobs that have finished with some of their C unused.
    pub early: Vec<JobId>,
    /// Whether some job has had to wait for a less urgent one.
    pub is_ever_blocked: bool,
    /// The work in each chunk after a job's first. `None` if its jobs are not cut into chunks.
    pub later_chunk: Option<Ticks>,
    pub stats: TaskStats,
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
    pub rows: Box<[TaskHistory]>,
    /// The ids of the jobs that miss, in the order of their deadlines.
    misses: Column,
}

/// A timeline is compared on every render, and can be large: only the very same one is equal.
impl PartialEq for Timeline {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The index is built during the run, which is cheaper than unpacking the schedule afterwards.
impl Log for Timeline {
    fn released(&mut self, job: Job) {
        let row = &mut self.rows[job.task];
        row.jobs.push(self.schedule.job_count() as u64);
        row.stats.jobs += 1;
        row.is_ever_blocked |= job.blocked_by.is_some();
        self.schedule.released(job);
    }

    fn finished(&mut self, job: &Pending, time: Ticks) {
        self.schedule.finished(job, time);
        let row = &mut self.rows[job.task];
        row.stats.worst_response = row.stats.worst_response.max(Some(time - job.release));
        if time > self.schedule.deadline_of(job) {
            row.late.push(job.id.into());
        }
        if self.schedule.unused_of(job.id) > 0 {
            row.early.push(job.id);
        }
    }

    fn decided(&mut self, decision: Decision) {
        if let Reason::PreemptedBy(job) | Reason::YieldedTo(job) = decision.reason
            && let Some(stopped) = decision.before
        {
            self.rows[self.schedule.task_of(job)].stats.preemptions_caused += 1;
            self.rows[self.schedule.task_of(stopped)].stats.preemptions_suffered += 1;
        }
        self.schedule.decided(decision);
    }

    fn switched(&mut self, at: Instant, to: Option<&Pending>) {
        if let Some(job) = to {
            self.rows[job.task].switches.push(self.schedule.switch_times().len() as u64);
        }
        self.schedule.switched(at, to);
    }

    fn paid(&mut self, task: usize, delay: Ticks) {
        self.rows[task].stats.delay_paid += delay;
    }
}

impl Timeline {
    pub fn run(set: &TaskSet, rule: &Rule, arrivals: impl Iterator<Item = Arrival>, until: Ticks) -> Self {
        let empty_row = |task| TaskHistory {
            later_chunk: Some(rule.control.later_chunk(set, task)).filter(|&work| work != Control::UNBROKEN),
            ..TaskHistory::default()
        };
        let rows = (0..set.tasks.len()).map(empty_row).collect();
        let mut timeline = Self { schedule: Schedule::empty(set, rule), rows, misses: Column::default() };
        let until = dispatch(set, rule, arrivals, until, &mut timeline);
        timeline.schedule.end_at(until);
        timeline.schedule.shrink_to_fit();
        timeline.gather_misses();
        timeline
    }

    /// Adds the jobs that are overdue at the end to those that have finished late, and lists them all by deadline.
    fn gather_misses(&mut self) {
        let schedule = &self.schedule;
        let deadline = |id: u64| schedule.job(id as JobId).deadline;
        let mut misses = Vec::new();
        for TaskHistory { jobs, late, switches, stats, .. } in &mut self.rows {
            let finished = count_finished(schedule, jobs, schedule.until);
            let unfinished = (finished..jobs.len()).map(|nth| jobs.get(nth));
            late.extend(unfinished.take_while(|&id| deadline(id) <= schedule.until));
            stats.misses = late.len();
            misses.extend((0..late.len()).map(|nth| late.get(nth)).map(|id| (deadline(id), id)));
            [jobs, late, switches].into_iter().for_each(Column::shrink_to_fit);
        }
        misses.sort_unstable();
        self.misses.extend(misses.into_iter().map(|(_, id)| id));
        self.misses.shrink_to_fit();
    }

    fn job_in(&self, ids: &Column, index: usize) -> Option<Job> {
        (index < ids.len()).then(|| self.schedule.job(ids.get(index) as JobId))
    }

    pub fn job(&self, NthJob { task, nth }: NthJob) -> Option<Job> {
        self.job_in(&self.rows.get(task)?.jobs, nth)
    }

    /// How many of the task's jobs come before the first for which `holds` is false, as it must be for all later ones.
    pub fn count_jobs(&self, task: usize, holds: impl Fn(&Job) -> bool) -> usize {
        self.rows[task].jobs.partition_point(|id| holds(&self.schedule.job(id as JobId)))
    }

    /// The task's last job that is released by `time`.
    pub fn last_released(&self, task: usize, time: Ticks) -> Option<Job> {
        let jobs = &self.rows[task].jobs;
        self.job_in(jobs, count_released(&self.schedule, jobs, Instant::end_of(time)).checked_sub(1)?)
    }

    /// The task's first job that has not finished by `time`. It may be released later.
    pub fn first_unfinished(&self, task: usize, time: Ticks) -> Option<Job> {
        let jobs = &self.rows[task].jobs;
        self.job_in(jobs, count_finished(&self.schedule, jobs, time))
    }

    /// The same among the jobs that miss their deadline.
    pub fn first_unfinished_late(&self, task: usize, time: Ticks) -> Option<Job> {
        let late = &self.rows[task].late;
        self.job_in(late, count_finished(&self.schedule, late, time))
    }

    /// The first slice that ends after `time`, of those that follow this switch.
    fn slice_after(&self, switch: usize, time: Ticks) -> Option<Slice> {
        let [delay, work] = self.schedule.slices_after(switch);
        delay.filter(|delay| delay.end > time).or(work)
    }

    /// The slice that covers the tick after `time`, or else the next one.
    pub fn slice_from(&self, time: Ticks) -> Option<Slice> {
        let times = self.schedule.switch_times();
        let current = times.partition_point(|start| start <= time).saturating_sub(1);
        (current..times.len()).find_map(|switch| self.slice_after(switch, time))
    }

    /// The same among the slices of one task.
    pub fn task_slice_from(&self, task: usize, time: Ticks) -> Option<Slice> {
        let switches = &self.rows[task].switches;
        let ended =
            switches.partition_point(|switch| self.schedule.switch_times().get(switch as usize + 1) <= time);
        (ended..switches.len()).find_map(|nth| self.slice_after(switches.get(nth) as usize, time))
    }

    pub fn last_decision(&self, at: Instant) -> Option<Decision> {
        self.schedule.last_decision(|other| other <= at).map(|last| self.schedule.decision_at(last))
    }

    /// It lists up to `most` jobs.
    pub fn queue(&self, at: Instant, most: usize) -> Queue {
        let running = self.last_decision(at).and_then(|decision| decision.after);
        let queue_order = |job: &Job| (job.urgency, job.release, job.task);
        let mut front = Vec::new();
        let mut length = 0;
        for TaskHistory { jobs, .. } in &self.rows {
            let mut waiting =
                count_finished(&self.schedule, jobs, at.time)..count_released(&self.schedule, jobs, at);
            if !waiting.is_empty() && running == Some(jobs.get(waiting.start) as JobId) {
                waiting.start += 1;
            }
            length += waiting.len();
            for job in waiting.take(most).filter_map(|nth| self.job_in(jobs, nth)) {
                front.insert(front.partition_point(|other| queue_order(other) < queue_order(&job)), job);
                front.truncate(most);
            }
        }
        Queue { front, length }
    }

    /// As [`Schedule::first_miss`], without reading every job.
    pub fn first_miss(&self) -> Option<Job> {
        self.job_in(&self.misses, 0)
    }

    fn count_misses(&self, is_early: impl Fn(Ticks) -> bool) -> usize {
        self.misses.partition_point(|id| is_early(self.schedule.job(id as JobId).deadline))
    }

    /// The tasks that miss a deadline at exactly `time`, in table order.
    pub fn missing_at(&self, time: Ticks) -> impl Iterator<Item = usize> {
        let misses =
            self.count_misses(|deadline| deadline < time)..self.count_misses(|deadline| deadline <= time);
        let mut tasks: Vec<_> =
            misses.map(|miss| self.schedule.task_of(self.misses.get(miss) as JobId)).collect();
        tasks.sort_unstable();
        tasks.into_iter()
    }

    /// The ends of chunks within a slice. The end of the job is not among them.
    fn chunk_ends(&self, slice: Slice) -> Option<ChunkEnds> {
        let step = self.rows[self.schedule.task_of(slice.job)].later_chunk.filter(|_| !slice.is_delay)?;
        let limit = slice.end - Ticks::from(self.schedule.finish_of(slice.job) == Some(slice.end));
        Some(ChunkEnds { first: slice.start + slice.chunk_left, step, limit })
    }

    /// The first end of a chunk after `time` within `slice`.
    pub fn chunk_end_after(&self, time: Ticks, slice: Slice) -> Option<Ticks> {
        let ChunkEnds { first, step, limit } = self.chunk_ends(slice)?;
        let next = first + (time + 1).saturating_sub(first).next_multiple_of(step);
        (next <= limit).then_some(next)
    }

    /// The last end of a chunk at or before `time`, in the slice that ran last by then.
    pub fn last_chunk_end(&self, time: Ticks) -> Option<ChunkEnd> {
        let earlier = 0..self.schedule.switch_times().partition_point(|start| start < time);
        let slices = earlier.flat_map(|switch| self.schedule.slices_after(switch)).flatten();
        let slice = slices.rev().find(|slice| slice.start < time)?;
        let ChunkEnds { first, step, limit } = self.chunk_ends(slice)?;
        let time = first + time.min(limit).checked_sub(first)? / step * step;
        Some(ChunkEnd { time, job: slice.job })
    }

    /// It looks only as far as the next decision can be: past a delay, and to the end of the work that follows.
    fn next_chunk_end(&self, time: Ticks) -> Option<Ticks> {
        let to_come = std::iter::successors(self.slice_from(time), |slice| self.slice_from(slice.end));
        to_come.take(2).find_map(|slice| self.chunk_end_after(time, slice))
    }

    /// The next decision, miss or end of a chunk. The last two have rank 0.
    pub fn event_after(&self, at: Instant) -> Option<Instant> {
        let decision = self.schedule.first_decision(|other| other > at);
        let miss = self.job_in(&self.misses, self.count_misses(|deadline| deadline <= at.time));
        let miss = miss.map(|job| Instant::start_of(job.deadline));
        let chunk_end = self.next_chunk_end(at.time).map(Instant::start_of);
        [decision, miss, chunk_end].into_iter().flatten().min()
    }

    /// The last decision, miss or end of a chunk before `at`.
    pub fn event_before(&self, at: Instant) -> Option<Instant> {
        let decision = self.schedule.last_decision(|other| other < at);
        let last_miss = self.count_misses(|deadline| Instant::start_of(deadline) < at).checked_sub(1);
        let miss = last_miss.and_then(|index| self.job_in(&self.misses, index));
        let miss = miss.map(|job| Instant::start_of(job.deadline));
        let last_earlier_tick = if at.rank > 0 { at.time } else { at.time.saturating_sub(1) };
        let chunk_end = self.last_chunk_end(last_earlier_tick).map(|end| Instant::start_of(end.time));
        decision.max(miss).max(chunk_end)
    }
}

/// `ids` are those of some jobs of one task.
fn count_released(schedule: &Schedule, ids: &Column, at: Instant) -> usize {
    ids.partition_point(|id| schedule.released_at(id as JobId) <= at)
}

fn count_finished(schedule: &Schedule, ids: &Column, time: Ticks) -> usize {
    ids.partition_point(|id| schedule.finish_of(id as JobId).is_some_and(|finish| finish <= time))
}

/// Every `step` from `first` on, up to and including `limit`.
struct ChunkEnds {
    first: Ticks,
    step: Ticks,
    limit: Ticks,
}
