//! The dispatch rule: Algorithm 1, and its lp-EDF counterpart.
//! The Gantt chart and the exhaustive search both run on it.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::JobId;
use crate::model::{TaskSet, Ticks};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// cp-EDF with the set's X.
    Controlled,
    /// lp-EDF with each task's longest chunk.
    Limited(Vec<Ticks>),
}

/// An unfinished job. The order of the fields is the order of urgency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pending {
    pub deadline: Ticks,
    pub release: Ticks,
    pub task: usize,
    pub id: JobId,
    /// Paid before any more work is done.
    pub delay_left: Ticks,
    pub work_left: Ticks,
}

impl Pending {
    pub fn released(set: &TaskSet, task: usize, now: Ticks, id: JobId) -> Self {
        let timing = &set.tasks[task];
        Self {
            deadline: now + timing.deadline,
            release: now,
            task,
            id,
            delay_left: 0,
            work_left: timing.wcet,
        }
    }
}

/// Why the dispatcher did what it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NothingToRun,
    /// The processor was free, and the earliest deadline starts.
    Free,
    /// Steps 6 and 7: no new job has an earlier deadline than the running one.
    NotEarlier,
    /// Steps 6 and 7: this new job has an earlier deadline, but X = 0.
    MayNotPreempt(JobId),
    /// Step 9: this new job stops the running one, and pays.
    PreemptedBy(JobId),
    /// lp-EDF: this job has an earlier deadline, and waits for the chunk to end.
    InsideChunk(JobId),
    /// lp-EDF: a chunk has ended and this job takes over. The stopped job will pay.
    YieldedTo(JobId),
}

#[derive(Debug, Default)]
pub(super) struct Processor {
    pub now: Ticks,
    pub running: Option<Pending>,
    pub queue: BinaryHeap<Reverse<Pending>>,
    /// Under lp-EDF, when the running chunk ends.
    chunk_ends: Ticks,
}

impl Processor {
    /// Takes in the jobs that are released together, and makes one decision.
    pub fn decide(&mut self, set: &TaskSet, rule: &Rule, fresh: &mut [Pending]) -> Reason {
        let reason = match (self.running, rule) {
            (None, _) => Reason::Free,
            (Some(running), Rule::Controlled) => Self::challenge(set, &running, fresh),
            (Some(running), Rule::Limited(lengths)) => {
                self.check_chunk(set.delay(running.task), lengths[running.task], &running, fresh)
            }
        };
        self.queue.extend(fresh.iter().copied().map(Reverse));
        if matches!(reason, Reason::Free | Reason::PreemptedBy(_) | Reason::YieldedTo(_)) {
            self.queue.extend(self.running.take().map(Reverse));
            // Step 9 ends in the completion process, so the job that preempted need not be the one that runs.
            let Some(Reverse(next)) = self.queue.pop() else { return Reason::NothingToRun };
            if let Rule::Limited(lengths) = rule {
                self.chunk_ends = self.now + lengths[next.task];
            }
            self.running = Some(next);
        }
        reason
    }

    /// Step 6. Of the new jobs that could preempt, the most urgent does.
    fn challenge(set: &TaskSet, running: &Pending, fresh: &mut [Pending]) -> Reason {
        let earlier = fresh.iter_mut().filter(|job| job.deadline < running.deadline);
        match earlier.min_by_key(|job| (!set.tasks[job.task].preempts, **job)) {
            Some(job) if set.tasks[job.task].preempts => {
                job.delay_left = set.delay(job.task);
                Reason::PreemptedBy(job.id)
            }
            Some(job) => Reason::MayNotPreempt(job.id),
            None => Reason::NotEarlier,
        }
    }

    fn check_chunk(&mut self, delay: Ticks, length: Ticks, running: &Pending, fresh: &[Pending]) -> Reason {
        // A later chunk leaves room for the delay, whether it has to pay it or not.
        let later_chunk = length.saturating_sub(delay).max(1);
        // Chunk ends at which nobody waited were no events: catch up with them.
        self.chunk_ends += self.now.saturating_sub(self.chunk_ends).next_multiple_of(later_chunk);
        let waiting = fresh.iter().chain(self.queue.peek().map(|first| &first.0)).min();
        match waiting.filter(|job| job.deadline < running.deadline) {
            Some(job) if self.chunk_ends == self.now => {
                self.running = Some(Pending { delay_left: delay, ..*running });
                Reason::YieldedTo(job.id)
            }
            Some(job) => Reason::InsideChunk(job.id),
            None => {
                if self.chunk_ends == self.now {
                    self.chunk_ends += later_chunk;
                }
                Reason::NotEarlier
            }
        }
    }

    /// When the next decision is due if nothing is released first.
    pub fn next_event(&self, rule: &Rule) -> Option<Ticks> {
        let running = self.running?;
        let finish = self.now + running.delay_left + running.work_left;
        let must_yield = matches!(rule, Rule::Limited(_))
            && self.queue.peek().is_some_and(|first| first.0.deadline < running.deadline);
        Some(if must_yield { finish.min(self.chunk_ends) } else { finish })
    }

    /// Lets time pass, at most to the next event. Returns the job that completes.
    pub fn run_until(&mut self, time: Ticks) -> Option<Pending> {
        let elapsed = time - std::mem::replace(&mut self.now, time);
        let running = self.running.as_mut()?;
        let paid = running.delay_left.min(elapsed);
        running.delay_left -= paid;
        running.work_left -= elapsed - paid;
        self.running.take_if(|job| job.work_left == 0)
    }

    pub fn pending(&self) -> impl Iterator<Item = &Pending> {
        self.running.iter().chain(self.queue.iter().map(|job| &job.0))
    }
}
