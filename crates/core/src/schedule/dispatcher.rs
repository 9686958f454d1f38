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
use super::{Arrival, Decision, Instant, Job, JobId};
use crate::model::limits::MAX_JOBS;
use crate::model::{Rule, TaskSet, Ticks};

/// Hears of everything that happens, in order, and keeps what it needs.
pub trait Log {
    /// Jobs are numbered from 0 in this order.
    fn released(&mut self, job: Job);
    fn finished(&mut self, job: &Pending, time: Ticks);
    fn decided(&mut self, decision: Decision);
    /// The processor passes to another job, or falls idle.
    fn switched(&mut self, _at: Instant, _to: Option<&Pending>) {}
    /// A job of `task` pays so much of its preemption delay.
    fn paid(&mut self, _task: usize, _delay: Ticks) {}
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
        if let Some(job) = &processor.running {
            log.paid(job.task, job.delay_left.min(time.min(until) - processor.now));
        }
        if let Some(job) = processor.run_until(set, rule, time.min(until)) {
            log.finished(&job, processor.now);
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
            fresh.push(job);
            next_id += 1;
        }

        let reason = processor.decide(set, rule, &mut fresh);
        let running = processor.running.as_ref();
        for job in &fresh {
            log.released(record_of(job, rank, running, set));
        }
        let after = running.map(|job| job.id);
        if after != before {
            log.switched(Instant { time, rank }, running);
        }
        log.decided(Decision { time, rank, released: first_id..next_id, before, after, reason });
    }
}

/// The earlier of the processor's own next event and the next release.
fn next_instant(processor: &Processor, arrival: Option<&Arrival>) -> Option<Instant> {
    let release = arrival.map(Arrival::instant);
    match (processor.next_event().map(Instant::start_of), release) {
        (Some(event), Some(release)) => Some(event.min(release)),
        (event, release) => event.or(release),
    }
}

/// `running` has the processor after the decision at the job's release.
fn record_of(job: &Pending, rank: u32, running: Option<&Pending>, set: &TaskSet) -> Job {
    Job {
        task: job.task,
        release: job.release,
        rank,
        work: job.work_left,
        unused: set.tasks[job.task].wcet - job.work_left,
        deadline: job.deadline(set),
        urgency: job.urgency,
        blocked_by: running.filter(|running| job.urgency < running.urgency).map(|running| running.id),
        finish: None,
    }
}
