//! Takes the processor from event to event, so that the cost follows jobs and not ticks.

use super::processor::{Pending, Processor};
use super::{Arrival, Decision, Job, JobId, Slice};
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
    let (mut processor, mut fresh, mut jobs) = (Processor::default(), Vec::new(), 0);
    loop {
        let own_event = processor.next_event().map(|time| (time, 0));
        let release = arrivals.peek().map(|arrival| (arrival.time, arrival.rank));
        let (time, rank) = own_event.into_iter().chain(release).min().unwrap_or((until, 0));
        if jobs as usize >= MAX_JOBS && time > processor.now {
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
            // The dispatcher has been through rank 0 of this instant already, if only to let the job run on.
            processor.pass_chunk_end(set, rule);
        }
        let first = jobs;
        fresh.clear();
        while let Some(Arrival { task, .. }) = arrivals.next_if(|next| (next.time, next.rank) == (time, rank))
        {
            let job = Pending::released(set, rule, task, time, jobs);
            log.released(Job {
                task,
                release: time,
                rank,
                deadline: job.deadline(set),
                urgency: job.urgency,
                blocked_by: None,
                finish: None,
            });
            fresh.push(job);
            jobs += 1;
        }
        let reason = processor.decide(set, rule, &mut fresh);
        let after = processor.running.map(|job| job.id);
        log.decided(Decision { time, rank, released: first..jobs, before, after, reason });
    }
}

fn log_slices(processor: &Processor, time: Ticks, log: &mut impl Log) {
    if let Some(job) = processor.running {
        let paid_at = time.min(processor.now + job.delay_left);
        log.ran(Slice { start: processor.now, end: paid_at, job: job.id, is_delay: true });
        log.ran(Slice { start: paid_at, end: time, job: job.id, is_delay: false });
    }
}
