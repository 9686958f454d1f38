//! Whether the one periodic pattern that starts at the offsets ever misses.

use serde::{Deserialize, Serialize};

use crate::analysis::HORIZON;
use crate::model::{Budget, OutOfWork, Rule, Search, TaskSet, Ticks, hyperperiod, work_limit};
use crate::schedule::{Pending, Processor, periodic_arrivals};

const EVENT_WORK: u64 = 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Periodic {
    /// The first deadline that is missed. It may lie past the limit on times.
    Misses {
        task: usize,
        deadline: Ticks,
    },
    NeverMisses,
    Undecided,
}

/// Dispatches until a job misses, or the processor is as it was some hyperperiods before.
pub fn periodic(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Periodic {
    budget
        .at_most(work_limit::PERIODIC_RUN, |budget| follow(set, rule, budget))
        .unwrap_or(Periodic::Undecided)
}

fn follow(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Search<Periodic> {
    let cycle = hyperperiod(set.tasks.iter().map(|task| task.period)).unwrap_or(Ticks::MAX);
    // From the last offset on, the releases repeat. Each boundary is a release of that task.
    let mut boundary = set.tasks.iter().map(|task| task.offset).max().unwrap_or(0);
    let mut arrivals = periodic_arrivals(set).peekable();
    let mut processor = Processor::default();
    let mut fresh = Vec::new();
    let mut boundaries = 0u64;
    let mut earlier = None;
    loop {
        budget.spend(EVENT_WORK + processor.queue.len() as u64)?;
        let next = processor.next_event().into_iter().chain(arrivals.peek().map(|next| next.time)).min();
        let time = next.filter(|&time| time < HORIZON).ok_or(OutOfWork)?;
        let completed = processor.run_until(set, rule, time);
        if let Some(job) = processor.first_late(set, completed) {
            return Ok(Periodic::Misses { task: job.task, deadline: job.deadline(set) });
        }
        fresh.clear();
        while let Some(arrival) = arrivals.next_if(|next| next.time == time) {
            budget.spend(EVENT_WORK)?;
            fresh.push(Pending::released(set, rule, arrival.task, time, 0));
        }
        processor.decide(set, rule, &mut fresh);
        if time == boundary {
            let backlog = Some(backlog(&processor));
            if backlog == earlier {
                return Ok(Periodic::NeverMisses);
            }
            // Brent's method finds a cycle of any length, and remembers only one state.
            boundaries += 1;
            if boundaries.is_power_of_two() {
                earlier = backlog;
            }
            boundary = boundary.saturating_add(cycle);
        }
    }
}

/// An unfinished job, with its age in place of its release.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct AgedJob {
    task: usize,
    age: Ticks,
    delay_left: Ticks,
    work_left: Ticks,
    chunk_left: Ticks,
}

/// The running job comes first.
fn backlog(processor: &Processor) -> Vec<AgedJob> {
    let aged = |&Pending { task, release, delay_left, work_left, chunk_left, .. }: &Pending| AgedJob {
        task,
        age: processor.now - release,
        delay_left,
        work_left,
        chunk_left,
    };
    let mut jobs: Vec<_> = processor.pending().map(aged).collect();
    jobs[1..].sort_unstable();
    jobs
}
