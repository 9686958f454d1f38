//! Plays one plan against the processor, as an adversary who makes jobs pay for preempting where it can.

use super::aim::OPENING_TICKS;
use super::plan::{History, ReleasePlan, Released};
use crate::model::limits::MAX_CUSTOM_RELEASES;
use crate::model::{Budget, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Arrival, Pending, Processor};

const TRIAL_WORK: u64 = 100;
const EVENT_WORK: u64 = 20;
const RELEASE_WORK: u64 = 25;

pub enum TrialResult {
    Late,
    /// The higher, the nearer to a miss. Under EDF it is the work of the window less its length, and under
    /// fixed priorities the target's greatest lateness.
    Met {
        score: i64,
    },
}

/// The next job of a task that is part of the window.
#[derive(Clone, Copy)]
struct Upcoming {
    task: usize,
    nth: usize,
    earliest: Ticks,
    /// When the plan wants it released.
    due: Ticks,
    /// Until when it may then wait for a chance to preempt.
    waits_until: Ticks,
    /// The last release of its task that adds to the window.
    last: Ticks,
}

pub struct Trial<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    /// From the least urgent task to the most: the order in which each can preempt the one before.
    order: Vec<usize>,
    processor: Processor,
    /// The jobs that are released at this instant.
    fresh: Vec<Pending>,
    upcoming: Vec<Upcoming>,
    pub history: History,
}

impl<'a> Trial<'a> {
    pub fn new(set: &'a TaskSet, rule: &'a Rule) -> Self {
        let order = rule.order.tasks(set).into_iter().rev().collect();
        Self {
            set,
            rule,
            order,
            processor: Processor::default(),
            fresh: Vec::new(),
            upcoming: Vec::new(),
            history: History::default(),
        }
    }

    pub fn run(&mut self, plan: &ReleasePlan, budget: &mut Budget) -> Search<TrialResult> {
        budget.spend(TRIAL_WORK + 10 * self.order.len() as u64)?;
        // Jobs are numbered as they come, so those of the opening have the lowest ids.
        let opening_jobs = self.open(plan);
        let is_hep = |job: &Pending| job.id >= opening_jobs;
        let mut work = OPENING_TICKS;
        let mut lateness = i64::MIN;
        loop {
            let release_work = self.release_due_jobs(plan, opening_jobs);
            budget.spend(EVENT_WORK + self.upcoming.len() as u64 + release_work)?;
            let has_decided = self.decide();
            let now = self.processor.now;
            let running = self.processor.running;
            // A decision may give a job that was held back its chance, one tick later.
            let releases = self.upcoming.iter().filter(|next| has_decided || next.due > now);
            let next_release = releases.map(|next| next.due.max(now + 1)).min();
            let Some(time) = next_release.into_iter().chain(self.processor.next_event()).min() else { break };
            // A lower-priority job's time counts only while the window has had no gap, which is when it blocks.
            if running.is_some_and(|job| is_hep(&job) || work == now) {
                work += time - now;
            }
            self.history.events.push(time);
            if let Some(job) = self.processor.run_until(self.set, self.rule, time) {
                let late_by = time as i64 - job.deadline(self.set) as i64;
                if late_by > 0 {
                    return Ok(TrialResult::Late);
                }
                if plan.aim.target == Some(job.task) {
                    lateness = lateness.max(late_by);
                }
            }
            if self.upcoming.is_empty() && !self.processor.pending().any(is_hep) {
                break;
            }
        }
        let score = if plan.aim.target.is_some() { lateness } else { work as i64 - plan.aim.until as i64 };
        Ok(TrialResult::Met { score })
    }

    /// Releases the blocker, and before it a job for it to preempt. Returns how many jobs that makes.
    fn open(&mut self, plan: &ReleasePlan) -> u32 {
        let Self { set, rule, .. } = *self;
        self.processor.now = 0;
        self.processor.running = None;
        self.processor.queue.clear();
        self.history.jobs.clear();
        self.history.events.clear();
        self.upcoming.clear();
        let blocker = plan.blocker.filter(|&task| plan.aim.last_release(set, rule, task).is_none());
        let least_urgent = self.order[0];
        let pays = blocker.is_some_and(|task| rule.can_preempt(set, task, least_urgent));
        let preempted = pays.then_some(least_urgent);
        for opener in [preempted, blocker] {
            if let Some(task) = opener {
                self.release(task, 0, 0);
                self.decide();
            }
            self.processor.run_until(set, rule, self.processor.now + 1);
        }
        for &task in &self.order {
            let earliest = OPENING_TICKS + if rule.control.x[task] { plan.aim.preempt_at } else { 0 };
            if let Some(last) = plan.aim.last_release(set, rule, task) {
                self.upcoming.extend(self.next_job(plan, task, 0, earliest, last));
            }
        }
        self.history.jobs.len() as u32
    }

    fn next_job(
        &self,
        plan: &ReleasePlan,
        task: usize,
        nth: usize,
        earliest: Ticks,
        last: Ticks,
    ) -> Option<Upcoming> {
        if earliest > last {
            return None;
        }
        let deviation = plan.deviation(task, nth);
        let due = last.min(earliest + deviation.gap);
        let waits = self.rule.control.x[task] && self.set.delay(task) > 0 && !deviation.is_impatient;
        let waits_until =
            due + if waits { plan.aim.slack(due, last, self.set.tasks[task].period) } else { 0 };
        Some(Upcoming { task, nth, earliest, due, waits_until, last })
    }

    /// Chooses the jobs that come at this instant. Returns the work done.
    fn release_due_jobs(&mut self, plan: &ReleasePlan, opening_jobs: u32) -> u64 {
        let now = self.processor.now;
        let is_between_jobs = self.processor.decision_is_due() && self.processor.pending().next().is_some();
        // A job that takes the processor comes alone, so that the others do not spoil its chance.
        let takes_processor = |next: &Upcoming| next.due <= now && self.would_take_processor(next.task);
        if !is_between_jobs && let Some(index) = self.upcoming.iter().position(takes_processor) {
            self.release_upcoming(plan, index);
            return RELEASE_WORK;
        }
        let mut work = 0;
        for index in (0..self.upcoming.len()).rev() {
            let next = self.upcoming[index];
            if next.due > now {
                continue;
            }
            work += 4 + self.processor.queue.len() as u64;
            let is_held_back = if is_between_jobs {
                // A tick from now there will be a job for it to preempt.
                self.rule.control.x[next.task]
            } else {
                self.next_chance(next.task, opening_jobs).is_some_and(|time| time < next.waits_until)
            };
            if !is_held_back {
                work += RELEASE_WORK;
                self.release_upcoming(plan, index);
            }
        }
        work
    }

    fn release_upcoming(&mut self, plan: &ReleasePlan, index: usize) {
        let Upcoming { task, nth, earliest, last, .. } = self.upcoming[index];
        self.release(task, nth, earliest);
        let next = self.next_job(plan, task, nth + 1, self.processor.now + self.set.tasks[task].period, last);
        match next.filter(|_| self.history.jobs.len() < MAX_CUSTOM_RELEASES) {
            Some(next) => self.upcoming[index] = next,
            None => _ = self.upcoming.remove(index),
        }
    }

    /// Lets the dispatcher act, if it has cause to. Returns whether it had.
    fn decide(&mut self) -> bool {
        let has_cause = !self.fresh.is_empty() || self.processor.decision_is_due();
        if has_cause {
            self.processor.decide(self.set, self.rule, &mut self.fresh);
            self.fresh.clear();
        }
        has_cause
    }

    /// Of a job that is released now.
    fn urgency(&self, task: usize) -> u64 {
        self.rule.order.urgency(task, self.processor.now + self.set.tasks[task].deadline)
    }

    fn would_take_processor(&self, task: usize) -> bool {
        self.processor.running.is_none_or(|job| self.rule.control.x[task] && self.urgency(task) < job.urgency)
    }

    /// When a job of the window that `task` could preempt will get the processor, if nothing else comes.
    fn next_chance(&self, task: usize, opening_jobs: u32) -> Option<Ticks> {
        let urgency = self.urgency(task);
        let mut time = self.processor.now;
        let mut has_victim = false;
        for job in self.processor.pending() {
            if job.urgency <= urgency {
                time = time.saturating_add(job.delay_left + job.work_left);
            } else {
                has_victim |= job.id >= opening_jobs;
            }
        }
        (has_victim && time > self.processor.now).then_some(time)
    }

    fn release(&mut self, task: usize, nth: usize, earliest: Ticks) {
        let time = self.processor.now;
        let id = self.history.jobs.len() as u32;
        self.fresh.push(Pending::released(self.set, self.rule, task, time, id));
        self.history.jobs.push(Released { arrival: Arrival::at(time, task), nth, earliest });
    }
}
