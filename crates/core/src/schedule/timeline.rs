//! A schedule indexed by task and by time, for drawing and stepping.

use super::{Decision, Job, JobId, Schedule, Slice};
use crate::model::Ticks;

/// A place among the dispatcher's events: a time and a rank.
pub type Instant = (Ticks, u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TaskStats {
    pub jobs: usize,
    /// Of the finished jobs.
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
        &self.jobs[self.jobs.partition_point(|job| job.finish.is_some_and(|finish| finish <= time))..]
    }
}

#[derive(Debug)]
pub struct Timeline {
    pub schedule: Schedule,
    pub rows: Vec<TaskHistory>,
    /// Each missed deadline with its task, in order of time.
    pub misses: Vec<(Ticks, usize)>,
}

/// A timeline is compared on every render, and can be large: only the very same one is equal.
impl PartialEq for Timeline {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Timeline {
    pub fn new(schedule: Schedule, tasks: usize) -> Self {
        let (mut rows, mut misses) = (vec![TaskHistory::default(); tasks], Vec::new());
        for job in &schedule.jobs {
            let row = &mut rows[job.task];
            row.jobs.push(*job);
            row.stats.jobs += 1;
            row.stats.worst_response =
                row.stats.worst_response.max(job.finish.map(|finish| finish - job.release));
            if schedule.misses(job) {
                row.stats.misses += 1;
                row.late.push(*job);
                misses.push((job.deadline, job.task));
            }
        }
        for slice in &schedule.slices {
            let row = &mut rows[schedule.job(slice.job).task];
            row.slices.push(*slice);
            row.stats.delay_paid += if slice.is_delay { slice.end - slice.start } else { 0 };
        }
        for (trigger, stopped) in schedule.preemptions() {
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

    fn decisions_made(&self, at: Instant) -> usize {
        self.schedule.decisions.partition_point(|decision| (decision.time, decision.rank) <= at)
    }

    pub fn last_decision(&self, at: Instant) -> Option<&Decision> {
        self.schedule.decisions[..self.decisions_made(at)].last()
    }

    /// The `most` most urgent jobs in the wait queue, and its whole length.
    pub fn queue(&self, at: Instant, most: usize) -> (Vec<Job>, usize) {
        let running = self.last_decision(at).and_then(|decision| decision.after);
        let running = running.map(|id: JobId| self.schedule.job(id));
        let (mut waiting, mut length) = (Vec::new(), 0);
        for row in &self.rows {
            let unfinished = row.unfinished(at.0);
            let released = &unfinished[..unfinished.partition_point(|job| (job.release, job.rank) <= at)];
            let queued = &released[usize::from(running.is_some() && released.first() == running)..];
            for job in queued.iter().take(most) {
                let urgency = |job: &Job| (job.urgency, job.release, job.task);
                waiting.insert(waiting.partition_point(|other| urgency(other) < urgency(job)), *job);
                waiting.truncate(most);
            }
            length += queued.len();
        }
        (waiting, length)
    }

    /// The tasks that miss a deadline at exactly `time`.
    pub fn missing_at(&self, time: Ticks) -> impl Iterator<Item = usize> {
        let later = &self.misses[self.misses.partition_point(|miss| miss.0 < time)..];
        later.iter().take_while(move |miss| miss.0 == time).map(|miss| miss.1)
    }

    /// The next decision or miss.
    pub fn event_after(&self, at: Instant) -> Option<Instant> {
        let decision =
            self.schedule.decisions.get(self.decisions_made(at)).map(|next| (next.time, next.rank));
        let miss =
            self.misses.get(self.misses.partition_point(|miss| miss.0 <= at.0)).map(|miss| (miss.0, 0));
        decision.into_iter().chain(miss).min()
    }

    pub fn event_before(&self, at: Instant) -> Option<Instant> {
        let decisions = &self.schedule.decisions;
        let decision = decisions[..decisions.partition_point(|made| (made.time, made.rank) < at)].last();
        let miss = self.misses[..self.misses.partition_point(|miss| (miss.0, 0) < at)].last();
        decision.map(|made| (made.time, made.rank)).max(miss.map(|miss| (miss.0, 0)))
    }
}
