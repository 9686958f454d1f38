//! A state of the complete search, the steps that lead on from it, and the form in which it is stored.

use std::cmp::Reverse;

use crate::model::{Order, OutOfWork, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Pending, Processor};

/// Stands for a wait or a limit without end. Stored times are 32 bits wide.
pub const NEVER: Ticks = u32::MAX as Ticks;
/// The time of a state that has just been unpacked. It is late enough for every release to be positive.
const NOW: Ticks = NEVER;

/// Every step but `Wait` takes one rank, and ends in a decision of the dispatcher.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Wait(u32),
    /// After a completion or a chunk, with nobody released.
    Decide,
    Release(u16),
    ReleaseTwo(u16, u16),
    /// Releases a job that is not itself part of the window: it only blocks, or is there to be preempted.
    ReleaseOutsider(u16),
}

impl Step {
    pub fn released(self) -> impl Iterator<Item = usize> {
        let tasks = match self {
            Self::Wait(_) | Self::Decide => [None, None],
            Self::Release(task) | Self::ReleaseOutsider(task) => [Some(task), None],
            Self::ReleaseTwo(first, second) => [Some(first), Some(second)],
        };
        tasks.into_iter().flatten().map(usize::from)
    }
}

pub struct State {
    pub processor: Processor,
    /// How long each task must still wait before its next release.
    pub waits: Vec<Ticks>,
    /// Only jobs that are due in less than this time are part of the window. Others are outsiders.
    pub limit: Ticks,
    /// Room for sorting the queue and for fresh jobs, kept to save allocations.
    jobs: Vec<Pending>,
}

/// Of two states with one key, the one with no greater handicap can do all that the other can.
#[derive(Default)]
pub struct Packed {
    pub key: Vec<u8>,
    pub handicaps: Vec<u32>,
}

impl State {
    pub fn can_pack(set: &TaskSet) -> bool {
        let mut tasks = set.tasks.iter().enumerate();
        tasks.all(|(task, it)| it.period.max(it.deadline).max(it.wcet + set.delay(task)) < NEVER / 2)
    }

    pub fn idle(set: &TaskSet) -> Self {
        let processor = Processor { now: NOW, ..Processor::default() };
        Self { processor, waits: vec![0; set.tasks.len()], limit: NEVER, jobs: Vec::new() }
    }

    pub fn copy_from(&mut self, other: &Self) {
        (self.processor.now, self.processor.running) = (other.processor.now, other.processor.running);
        self.processor.queue.clone_from(&other.processor.queue);
        self.waits.clone_from(&other.waits);
        self.limit = other.limit;
    }

    /// About how many numbers describe it.
    pub fn size(&self) -> usize {
        self.waits.len() + 5 * self.processor.queue.len()
    }

    /// The running job, if it is an outsider. Only EDF has a limit, and there urgency is the deadline.
    pub fn outsider(&self) -> Option<&Pending> {
        let end = (self.limit != NEVER).then(|| self.processor.now + self.limit)?;
        self.processor.running.as_ref().filter(|job| job.urgency >= end)
    }

    pub fn list_steps(&self, set: &TaskSet, rule: &Rule, with_outsiders: bool, steps: &mut Vec<Step>) {
        let Processor { now, running, ref queue } = self.processor;
        let x = |task: u16| rule.control.x[usize::from(task)];
        let deadline = |task: u16| set.tasks[usize::from(task)].deadline;
        let ready = (0..self.waits.len() as u16).filter(|&task| self.waits[usize::from(task)] == 0);
        let insiders = ready.clone().filter(|&task| deadline(task) < self.limit);
        steps.clear();
        steps.extend(insiders.clone().map(Step::Release));
        // Jobs that come together do what they would do one by one, except for this pair at the end of a chunk.
        if running.is_some_and(|job| job.chunk_left == 0) {
            for payer in insiders.clone().filter(|&task| x(task)) {
                steps.extend(insiders.clone().filter(|&task| !x(task)).map(|it| Step::ReleaseTwo(payer, it)));
            }
        }
        if with_outsiders && running.is_none() && queue.is_empty() {
            steps.extend(ready.map(Step::ReleaseOutsider));
        } else if let Some(outsider) = self.outsider() {
            let after = queue.iter().map(|job| job.0.urgency + 1).max().unwrap_or(0);
            let preempts =
                |&task: &u16| x(task) && (after..outsider.urgency).contains(&(now + deadline(task)));
            steps.extend(ready.filter(preempts).map(Step::ReleaseOutsider));
        }
        if self.processor.decision_is_due() {
            steps.push(Step::Decide);
        } else if !steps.is_empty() {
            steps.push(Step::Wait(1));
        } else if let Some(event) = self.processor.next_event() {
            // Nobody can be released, so there is no choice until that changes.
            let ticks = self.waits.iter().copied().filter(|&wait| wait > 0).fold(event - now, Ticks::min);
            steps.push(Step::Wait(ticks as u32));
        }
    }

    /// Returns the job that completes.
    pub fn take(&mut self, step: Step, set: &TaskSet, rule: &Rule) -> Option<Pending> {
        let now = self.processor.now;
        if let Step::Wait(ticks) = step {
            for time in self.waits.iter_mut().chain([&mut self.limit]).filter(|time| **time != NEVER) {
                *time = time.saturating_sub(ticks.into());
            }
            return self.processor.run_until(set, rule, now + Ticks::from(ticks));
        }
        self.jobs.clear();
        for task in step.released() {
            self.waits[task] = set.tasks[task].period;
            self.jobs.push(Pending::released(set, rule, task, now, 0));
        }
        if let Step::ReleaseOutsider(task) = step {
            self.limit = self.limit.min(set.tasks[usize::from(task)].deadline);
        }
        let had_outsider = self.outsider().is_some();
        self.processor.decide(set, rule, &mut self.jobs);
        if had_outsider {
            // An outsider that has lost the processor does not get it back before the window ends.
            let end = now + self.limit;
            self.processor.queue.retain(|job| job.0.urgency < end);
        }
        None
    }

    /// Times are kept relative to now, so that a state is the same whenever it occurs.
    pub fn pack(&mut self, rule: &Rule, Packed { key, handicaps }: &mut Packed) -> Search<()> {
        let is_running = self.processor.running.is_some();
        key.clear();
        key.push(u8::from(is_running) + u8::from(self.outsider().is_some()));
        handicaps.clear();
        handicaps.push((NEVER - self.limit) as u32);
        handicaps.extend(self.waits.iter().map(|&wait| wait as u32));
        self.jobs.clear();
        self.jobs.extend(self.processor.pending());
        self.jobs[usize::from(is_running)..].sort_unstable();
        for job in &self.jobs {
            let youth = NEVER.checked_sub(self.processor.now - job.release).ok_or(OutOfWork)?;
            for number in [job.task as u64, job.delay_left, job.work_left, job.chunk_left.wrapping_add(1)] {
                push_number(key, number);
            }
            match rule.order {
                Order::Deadline => push_number(key, NEVER - youth),
                // Age has no say in the order here, so the older job is simply nearer to a miss.
                Order::Fixed(_) => handicaps.push(youth as u32),
            }
        }
        Ok(())
    }

    pub fn unpack(&mut self, set: &TaskSet, rule: &Rule, key: &[u8], handicaps: &[u32]) {
        let mut handicaps = handicaps.iter().map(|&handicap| Ticks::from(handicap));
        self.limit = NEVER - handicaps.next().unwrap_or(0);
        self.waits.iter_mut().zip(&mut handicaps).for_each(|(wait, stored)| *wait = stored);
        let mut numbers = read_numbers(&key[1..]);
        let mut jobs = std::iter::from_fn(|| {
            let (task, delay_left, work_left) = (numbers.next()? as usize, numbers.next()?, numbers.next()?);
            let chunk_left = numbers.next()?.wrapping_sub(1);
            let age = match rule.order {
                Order::Deadline => numbers.next()?,
                Order::Fixed(_) => NEVER - handicaps.next()?,
            };
            Some(Pending {
                delay_left,
                work_left,
                chunk_left,
                ..Pending::released(set, rule, task, NOW - age, 0)
            })
        });
        self.processor.now = NOW;
        self.processor.running = if key[0] > 0 { jobs.next() } else { None };
        self.processor.queue.clear();
        self.processor.queue.extend(jobs.map(Reverse));
    }
}

/// Seven bits to a byte. The top bit says that more follow.
fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn read_numbers(bytes: &[u8]) -> impl Iterator<Item = u64> {
    (bytes.split_inclusive(|byte| *byte < 0x80))
        .map(|bytes| bytes.iter().rev().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)))
}
