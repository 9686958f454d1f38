//! Where chunks end in a schedule.
//!
//! The dispatcher runs through an end at which no job waits, and a job can have millions of them. So they are not
//! recorded, but worked out when they are asked for. They are fixed points in a job's own work.

use super::{Job, Slice};
use crate::model::{Control, TaskSet, Ticks};

/// The work in the chunks of one task's jobs.
#[derive(Clone, Copy, Debug)]
pub struct ChunkEnds {
    first_chunk: Ticks,
    pub later_chunk: Ticks,
}

impl ChunkEnds {
    /// `None` if the task's jobs are not cut into chunks.
    pub(super) fn of(set: &TaskSet, control: &Control, task: usize) -> Option<Self> {
        let first_chunk = control.first_chunk(set, task);
        let later_chunk = control.later_chunk(set, task);
        (first_chunk != Control::UNBROKEN).then_some(Self { first_chunk, later_chunk })
    }

    /// The first end after `time` within a `slice` of `job`. The end of the job is not among them.
    pub fn after(self, time: Ticks, slice: &Slice, job: &Job) -> Option<Ticks> {
        let done = work_done(time, slice, job)?;
        let next = match done.checked_sub(self.first_chunk) {
            Some(past_first) => done + self.later_chunk - past_first % self.later_chunk,
            None => self.first_chunk,
        };
        time_of(next, slice, job)
    }

    /// The last end at or before `time` within a `slice` of `job`.
    pub(super) fn up_to(self, time: Ticks, slice: &Slice, job: &Job) -> Option<Ticks> {
        let done = work_done(time, slice, job)?.min(job.work - 1);
        let past_first = done.checked_sub(self.first_chunk)?;
        time_of(done - past_first % self.later_chunk, slice, job)
    }
}

/// The work that the job has done at the point of `slice` that is nearest to `time`. `None` if it pays a delay.
fn work_done(time: Ticks, slice: &Slice, job: &Job) -> Option<Ticks> {
    let within_slice = time.clamp(slice.start, slice.end) - slice.start;
    (!slice.is_delay).then_some(job.work - slice.work_left + within_slice)
}

/// When the job has done so much `work`, if it gets there during `slice` and has more to do.
fn time_of(work: Ticks, slice: &Slice, job: &Job) -> Option<Ticks> {
    let time = slice.start + work.checked_sub(job.work - slice.work_left)?;
    (slice.start < time && time <= slice.end && work < job.work).then_some(time)
}
