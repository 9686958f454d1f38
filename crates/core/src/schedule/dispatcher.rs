//! Runs a pattern of releases through the [`Processor`], and tells a [`Log`] what happens.
//!
//! Time jumps from event to event, so that the cost follows the number of jobs and not of ticks. An event is a
//! release, a completion, or the end of a chunk that some job waits for. At each one, in this order:
//!
//! 1. The running job runs up to the event, and may complete.
//! 2. All the jobs of that instant are released.
//! 3. The processor makes one decision.
//!
//! A stored pattern may give its releases ranks. Each rank of a time is then an event of its own.

use super::processor::{Pending, Processor};
use super::{Arrival, Decision, Instant, Job, JobId, Slice};
use crate::model::limits::MAX_JOBS;
use crate::model::{Rule, TaskSet, Ticks};

/// Hears of everything that happens, in order, and keeps what it needs.
pub trait Log {
    /// Jobs are numbered from 0 in this order.
    fn released(&mut self, job: Job);
    /// A slice may be empty, or continue the one before.
    fn ran(&mut self, slice: Slice);
    fn finished(&mut self, job: JobId, time: Ticks);
    fn decided(&mut self, decision: Decision);
}

/// Returns `until`, or the earlier time at which the limit on jobs stopped it. `arrivals` must be sorted.
pub fn dispatch(
    set: &TaskSet,
    rule: &Rule,
    arrivals: impl Iterator<Item = Arrival>,
    mut until: Ticks,
    log: &mut impl Log,
) -> Ticks {
    let mut arrivals = arrivals.peekable();
    let mut processor = Processor::default();
    let mut fresh = Vec::new();
    let mut next_id: JobId = 0;
    loop {
        let Instant { time, rank } =
            next_instant(&processor, arrivals.peek()).unwrap_or(Instant::start_of(until));
        // At the limit on jobs, the schedule ends as soon as the current time has been dealt with.
        if next_id as usize >= MAX_JOBS && time > processor.now {
            until = until.min(time);
        }

        let before = processor.running.map(|job| job.id);
        log_slices(&processor, time.min(until), log);
        if let Some(job) = processor.run_until(set, rule, time.min(until)) {
            log.finished(job.id, processor.now);
        }
        if time >= until {
            return until;
        }
        if rank > 0 {
            // These releases come just after the time itself, too late for a chunk that ends there.
            processor.pass_chunk_end(set, rule);
        }

        let first_id = next_id;
        fresh.clear();
        while let Some(arrival) = arrivals.next_if(|next| next.time == time && next.rank == rank) {
            let mut job = Pending::released(set, rule, arrival.task, time, next_id);
            job.work_left = arrival.work.unwrap_or(job.work_left);
            log.released(record_of(&job, &arrival, set));
            fresh.push(job);
            next_id += 1;
        }

        let reason = processor.decide(set, rule, &mut fresh);
        let after = processor.running.map(|job| job.id);
        log.decided(Decision { time, rank, released: first_id..next_id, before, after, reason });
    }
}

/// The earlier of the processor's own next event and the next release.
fn next_instant(processor: &Processor, arrival: Option<&Arrival>) -> Option<Instant> {
    match (processor.next_event(), arrival) {
        (Some(event), Some(arrival)) if event <= arrival.time => Some(Instant::start_of(event)),
        (_, Some(arrival)) => Some(arrival.instant()),
        (Some(event), None) => Some(Instant::start_of(event)),
        (None, None) => None,
    }
}

fn record_of(job: &Pending, arrival: &Arrival, set: &TaskSet) -> Job {
    Job {
        task: job.task,
        release: job.release,
        rank: arrival.rank,
        work: job.work_left,
        unused: set.tasks[job.task].wcet - job.work_left,
        deadline: job.deadline(set),
        urgency: job.urgency,
        blocked_by: None,
        finish: None,
    }
}

/// Logs what the running job does from now until `time`: first the delay that it owes, and then work.
fn log_slices(processor: &Processor, time: Ticks, log: &mut impl Log) {
    if let Some(job) = processor.running {
        let paid_at = time.min(processor.now + job.delay_left);
        log.ran(Slice {
            start: processor.now,
            end: paid_at,
            job: job.id,
            is_delay: true,
            work_left: job.work_left,
        });
        log.ran(Slice { start: paid_at, end: time, job: job.id, is_delay: false, work_left: job.work_left });
    }
}
