//! Plays one plan against the processor, as an adversary who makes jobs pay for preempting where it can.

use super::plan::Plan;
use crate::model::{Budget, Rule, Search, TaskSet, Ticks, limits::MAX_CUSTOM_RELEASES};
use crate::schedule::{Arrival, Pending, Processor};

const TRIAL_WORK: u64 = 100;
const EVENT_WORK: u64 = 20;
const RELEASE_WORK: u64 = 25;

pub enum Outcome {
    Late,
    /// The higher, the nearer to a miss. Under EDF it is the work of the window less its length, and under
    /// fixed priorities the target's greatest lateness.
    Met {
        score: i64,
    },
}

/// What a plan led to. Both lists are in order of time.
#[derive(Clone, Default)]
pub struct History {
    pub jobs: Vec<Released>,
    pub events: Vec<Ticks>,
}

#[derive(Clone, Copy)]
pub struct Released {
    pub arrival: Arrival,
    /// Its place among its task's jobs, and the time before which it could not have come.
    pub nth: usize,
    pub earliest: Ticks,
}

impl History {
    pub fn releases(&self) -> Vec<Arrival> {
        self.jobs.iter().map(|job| job.arrival).collect()
    }
}

/// The next job of a task that is part of the window.
#[derive(Clone, Copy)]
struct Upcoming {
    task: usize,
    nth: usize,
    earliest: Ticks,
    /// When the plan wants it released, and until when it may then wait for a chance to preempt.
    due: Ticks,
    waits_until: Ticks,
    last: Ticks,
}

pub struct Trial<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    /// From the least urgent task to the most: the order in which each can preempt the one before.
    order: Vec<usize>,
    processor: Processor,
    rank: u32,
    upcoming: Vec<Upcoming>,
    pub history: History,
}

impl<'a> Trial<'a> {
    pub fn new(set: &'a TaskSet, rule: &'a Rule) -> Self {
        let order = rule.order.tasks(set).into_iter().rev().collect();
        let (processor, history) = Default::default();
        Self { set, rule, order, processor, rank: 0, upcoming: Vec::new(), history }
    }

    pub fn run(&mut self, plan: &Plan, budget: &mut Budget) -> Search<Outcome> {
        budget.spend(TRIAL_WORK + 10 * self.order.len() as u64)?;
        let outsiders = self.open(plan);
        let is_insider = |job: &Pending| job.id >= outsiders;
        let (mut work, mut lateness) = (0, i64::MIN);
        loop {
            let released = self.release_due_jobs(plan, outsiders);
            budget.spend(EVENT_WORK + self.upcoming.len() as u64 + released)?;
            let (now, running) = (self.processor.now, self.processor.running);
            let releases = self.upcoming.iter().map(|next| next.due).filter(|&due| due > now);
            let Some(time) = releases.chain(self.processor.next_event()).min() else { break };
            // Blocking counts only at the start.
            if running.is_some_and(|job| is_insider(&job) || work == now) {
                work += time - now;
            }
            self.history.events.push(time);
            if let Some(job) = self.processor.run_until(self.set, self.rule, time) {
                let late_by = time as i64 - job.deadline(self.set) as i64;
                if late_by > 0 {
                    return Ok(Outcome::Late);
                }
                if plan.aim.target == Some(job.task) {
                    lateness = lateness.max(late_by);
                }
            }
            if self.upcoming.is_empty() && !self.processor.pending().any(is_insider) {
                break;
            }
            if self.processor.decision_is_due() {
                self.processor.decide(self.set, self.rule, &mut []);
            }
            self.rank = 1;
        }
        let score = if plan.aim.target.is_some() { lateness } else { work as i64 - plan.aim.until as i64 };
        Ok(Outcome::Met { score })
    }

    /// Releases the blocker, and before it a job for it to preempt. Returns how many jobs that makes.
    fn open(&mut self, plan: &Plan) -> u32 {
        let (set, rule) = (self.set, self.rule);
        (self.processor.now, self.processor.running, self.rank) = (0, None, 0);
        self.processor.queue.clear();
        self.history.jobs.clear();
        self.history.events.clear();
        self.upcoming.clear();
        if let Some(blocker) = plan.blocker.filter(|&task| plan.aim.last_release(set, rule, task).is_none()) {
            if rule.control.x[blocker] && self.urgency(self.order[0]) > self.urgency(blocker) {
                self.release(self.order[0], 0, 0);
            }
            self.release(blocker, 0, 0);
        }
        for &task in &self.order {
            let earliest = if rule.control.x[task] { plan.aim.preempt_at } else { 0 };
            let last = plan.aim.last_release(set, rule, task);
            self.upcoming.extend(last.and_then(|last| self.next_job(plan, task, 0, earliest, last)));
        }
        self.history.jobs.len() as u32
    }

    fn next_job(
        &self,
        plan: &Plan,
        task: usize,
        nth: usize,
        earliest: Ticks,
        last: Ticks,
    ) -> Option<Upcoming> {
        let quirk = plan.quirk(task, nth);
        let due = (earliest <= last).then(|| last.min(earliest + quirk.gap))?;
        let waits = self.rule.control.x[task] && self.set.delay(task) > 0 && !quirk.is_impatient;
        let waits_until = due + if waits { (last - due) % self.set.tasks[task].period } else { 0 };
        Some(Upcoming { task, nth, earliest, due, waits_until, last })
    }

    /// First those that take the processor, so that the others do not spoil their chance. Returns the work done.
    fn release_due_jobs(&mut self, plan: &Plan, outsiders: u32) -> u64 {
        let (now, mut work) = (self.processor.now, 0);
        for takers_only in [true, false] {
            let mut index = 0;
            while let Some(&Upcoming { task, nth, earliest, due, waits_until, last }) =
                self.upcoming.get(index)
            {
                index += 1;
                if due > now {
                    continue;
                }
                work += 4 + self.processor.queue.len() as u64;
                let stays = match takers_only {
                    true => !self.would_take_processor(task),
                    false => self.next_chance(task, outsiders).is_some_and(|time| time <= waits_until),
                };
                if stays {
                    continue;
                }
                work += RELEASE_WORK;
                self.release(task, nth, earliest);
                let next = self.next_job(plan, task, nth + 1, now + self.set.tasks[task].period, last);
                match next.filter(|_| self.history.jobs.len() < MAX_CUSTOM_RELEASES) {
                    Some(next) => self.upcoming[index - 1] = next,
                    None => {
                        index -= 1;
                        self.upcoming.remove(index);
                    }
                }
            }
        }
        work
    }

    /// Of a job that is released now.
    fn urgency(&self, task: usize) -> u64 {
        self.rule.order.urgency(task, self.processor.now + self.set.tasks[task].deadline)
    }

    fn would_take_processor(&self, task: usize) -> bool {
        self.processor.running.is_none_or(|job| self.rule.control.x[task] && self.urgency(task) < job.urgency)
    }

    /// When a job of the window that `task` could preempt will get the processor, if nothing else comes.
    fn next_chance(&self, task: usize, outsiders: u32) -> Option<Ticks> {
        let urgency = self.urgency(task);
        let (mut time, mut has_victim) = (self.processor.now, false);
        for job in self.processor.pending() {
            if job.urgency <= urgency {
                time = time.saturating_add(job.delay_left + job.work_left);
            } else {
                has_victim |= job.id >= outsiders;
            }
        }
        (has_victim && time > self.processor.now).then_some(time)
    }

    fn release(&mut self, task: usize, nth: usize, earliest: Ticks) {
        let (time, id) = (self.processor.now, self.history.jobs.len() as u32);
        self.processor.decide(
            self.set,
            self.rule,
            &mut [Pending::released(self.set, self.rule, task, time, id)],
        );
        self.history.jobs.push(Released { arrival: Arrival { time, rank: self.rank, task }, nth, earliest });
        self.rank += 1;
    }
}
