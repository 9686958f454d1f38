//! The dispatch rule: Algorithm 1 under any order of jobs, with or without chunks.
//! The Gantt chart, the worst-case patterns and the local search all run on it, and every miss is replayed on it.
//!
//! A caller takes turns between [`Processor::run_until`], which lets time pass, and [`Processor::decide`]:
//!
//! 1. If nothing is running, the most urgent job starts (Steps 3 and 4, and the completion process).
//! 2. If a new job with X = 1 is more urgent than the running one, it stops that job and owes α (Step 9).
//! 3. If a chunk has just ended and any job is more urgent, the running job gives way and owes α.
//! 4. Otherwise the running job goes on, and the new jobs wait (Step 7).
//!
//! The paper leaves some things open, which we read as follows. A job pays what it owes before it does any more work.
//! Equal urgency never stops a job. A job runs to its end, even after its deadline.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::JobId;
use crate::model::{Control, Rule, TaskSet, Ticks, Timing};

/// An unfinished job. Jobs are ordered by their fields, so the least runs first:
/// the most urgent, then the earliest release, then the first in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pending {
    pub urgency: u64,
    pub release: Ticks,
    pub task: usize,
    pub id: JobId,
    /// Paid before any more work is done.
    pub delay_left: Ticks,
    pub work_left: Ticks,
    /// The work up to the end of its chunk. It is 0 only until the dispatcher has acted on that end.
    pub chunk_left: Ticks,
}

impl Pending {
    /// Every job of every run is made here.
    ///
    /// It names every field of a task, so that a new one does not compile until it is handled. A miss in a run
    /// counts as proof, so a field may be ignored only if the task could still behave as it does in the run.
    /// To abstain on a field, have `Counterexample::first_in` return `None`, and `periodic` and the exact search
    /// give up. A schedule on show then proves nothing either.
    pub fn released(set: &TaskSet, rule: &Rule, task: usize, now: Ticks, id: JobId) -> Self {
        let Timing {
            wcet,
            deadline,
            // These say when jobs are released, which is for the caller's pattern to respect.
            period: _,
            offset: _,
            // It is charged at a preemption, through `TaskSet::delay`.
            own_delay: _,
            // The rule holds the X, the order and the chunks that the scheduler has made of these three.
            preempts: _,
            priority: _,
            own_chunk: _,
        } = set.tasks[task];
        Self {
            urgency: rule.order.urgency(task, now + deadline),
            release: now,
            task,
            id,
            delay_left: 0,
            work_left: wcet,
            chunk_left: rule.control.first_chunk(set, task),
        }
    }

    pub fn deadline(&self, set: &TaskSet) -> Ticks {
        self.release + set.tasks[self.task].deadline
    }
}

/// Why the dispatcher did what it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NothingToRun,
    /// The processor was free, and the most urgent job starts.
    Free,
    /// Steps 6 and 7: no new job is more urgent than the running one.
    NotMoreUrgent,
    /// Steps 6 and 7: this new job is more urgent, but has X = 0.
    MayNotPreempt(JobId),
    /// Step 9: this new job stops the running one, and pays.
    PreemptedBy(JobId),
    /// This job is more urgent, and waits for the running chunk to end.
    InsideChunk(JobId),
    /// A chunk has ended and this job takes over. The stopped job will pay.
    YieldedTo(JobId),
}

#[derive(Clone, Debug, Default)]
pub struct Processor {
    pub now: Ticks,
    pub running: Option<Pending>,
    pub queue: BinaryHeap<Reverse<Pending>>,
}

impl Processor {
    /// Takes in the jobs that are released together, and makes one decision.
    pub fn decide(&mut self, set: &TaskSet, rule: &Rule, fresh: &mut [Pending]) -> Reason {
        let reason = match self.running {
            None => Reason::Free,
            Some(running) => self.challenge(set, rule, &running, fresh),
        };
        if let Reason::YieldedTo(_) = reason
            && let Some(stopped) = &mut self.running
        {
            stopped.delay_left = set.delay(stopped.task);
        }
        self.pass_chunk_end(set, rule);
        self.queue.extend(fresh.iter().copied().map(Reverse));
        if matches!(reason, Reason::Free | Reason::PreemptedBy(_) | Reason::YieldedTo(_)) {
            if let Some(stopped) = self.running.take() {
                self.queue.push(Reverse(stopped));
            }
            // Step 9 ends in the completion process, so the job that preempted need not be the one that runs.
            let Some(Reverse(next)) = self.queue.pop() else { return Reason::NothingToRun };
            self.running = Some(next);
        }
        reason
    }

    /// Whether the running job has to stop, and why. A new job that preempts it is charged its delay here.
    ///
    /// A preemption comes before the end of a chunk, so if both could stop the job, only the new job pays.
    fn challenge(&self, set: &TaskSet, rule: &Rule, running: &Pending, fresh: &mut [Pending]) -> Reason {
        let is_more_urgent = |job: &Pending| job.urgency < running.urgency;
        let preempting = fresh.iter_mut().filter(|job| is_more_urgent(job) && rule.control.x[job.task]);
        if let Some(job) = preempting.min() {
            job.delay_left = set.delay(job.task);
            return Reason::PreemptedBy(job.id);
        }

        let new_rivals = fresh.iter().filter(|job| is_more_urgent(job));
        if rule.control.chunking.is_none() {
            return match new_rivals.min() {
                Some(job) => Reason::MayNotPreempt(job.id),
                None => Reason::NotMoreUrgent,
            };
        }
        match new_rivals.chain(self.waiting_rival(running)).min() {
            Some(job) if running.chunk_left == 0 => Reason::YieldedTo(job.id),
            Some(job) => Reason::InsideChunk(job.id),
            None => Reason::NotMoreUrgent,
        }
    }

    /// The first job of the wait queue, if it is more urgent than the running one.
    fn waiting_rival(&self, running: &Pending) -> Option<&Pending> {
        let Reverse(first) = self.queue.peek()?;
        (first.urgency < running.urgency).then_some(first)
    }

    /// If the running job is at the end of a chunk, it begins the next.
    pub fn pass_chunk_end(&mut self, set: &TaskSet, rule: &Rule) {
        if let Some(job) = &mut self.running
            && job.chunk_left == 0
        {
            job.chunk_left = rule.control.later_chunk(set, job.task);
        }
    }

    /// Whether the dispatcher has to act now, even if nothing is released.
    pub fn decision_is_due(&self) -> bool {
        self.running.is_none_or(|job| job.chunk_left == 0)
    }

    /// When the next decision is due if nothing is released first. A chunk's end counts only if a job waits for it.
    pub fn next_event(&self) -> Option<Ticks> {
        let running = self.running.as_ref()?;
        let will_yield = running.chunk_left < running.work_left && self.waiting_rival(running).is_some();
        let work = if will_yield { running.chunk_left } else { running.work_left };
        Some(self.now + running.delay_left + work)
    }

    /// Lets time pass, at most to the next event. Returns the job that completes.
    pub fn run_until(&mut self, set: &TaskSet, rule: &Rule, time: Ticks) -> Option<Pending> {
        let elapsed = time - self.now;
        self.now = time;
        let running = self.running.as_mut()?;
        let paid = running.delay_left.min(elapsed);
        let worked = elapsed - paid;
        running.delay_left -= paid;
        running.work_left -= worked;
        if running.chunk_left != Control::UNBROKEN {
            // It may have run through the ends of chunks at which nobody waited, and then whole chunks were added.
            let overrun = worked.saturating_sub(running.chunk_left);
            let added = overrun.next_multiple_of(rule.control.later_chunk(set, running.task));
            running.chunk_left = running.chunk_left + added - worked;
        }
        self.running.take_if(|job| job.work_left == 0)
    }

    /// Of the jobs that have missed by now, the one with the earliest deadline. `completed` has just ended.
    pub fn first_late(&self, set: &TaskSet, completed: Option<Pending>) -> Option<Pending> {
        let overdue = self.pending().copied().filter(|job| job.deadline(set) <= self.now);
        let late = completed.filter(|job| job.deadline(set) < self.now);
        overdue.chain(late).min_by_key(|job| (job.deadline(set), job.release, job.task))
    }

    /// The running job, and then the waiting ones in no particular order.
    pub fn pending(&self) -> impl Iterator<Item = &Pending> {
        self.running.iter().chain(self.queue.iter().map(|Reverse(job)| job))
    }
}
