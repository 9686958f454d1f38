//! A bound on the work that a window can still hold. It tells which ends are too far away to be missed.
//!
//! The processor is never idle within a window. So a job can be late at the end only if the work of the window
//! outlasts that end. A nearer end leaves room for fewer jobs, so the bound is repeated until it stands still,
//! as in Zhang and Burns's QPA.

use super::busy_window::BusyWindow;
use super::difference_bound::DifferenceBound;
use super::state::{END, NOW, NamedJob, Occasion, State};
use crate::model::{Budget, Order, Search, Ticks};

/// The work of counting one task's jobs and delays.
const TASK_WORK: u64 = 12;
/// With more less urgent tasks than this in the window, every job is taken to find one to preempt.
const MOST_PREEMPTED_TASKS: usize = 6;

pub struct Workload<'a> {
    window: &'a BusyWindow<'a>,
    /// The tasks that can have hep jobs, from the least urgent to the most.
    tasks: Vec<JobCounts>,
}

struct JobCounts {
    task: usize,
    /// C, with a delay for each break between its chunks.
    cost: Ticks,
    /// How many of its jobs can still be named within the window.
    coming: u64,
    /// How many of those can be released after now, and so preempt.
    unreleased: u64,
    /// How many of its jobs are on the stack.
    named: u64,
}

impl<'a> Workload<'a> {
    pub fn new(window: &'a BusyWindow<'a>) -> Self {
        let tasks = window.hep_tasks().map(|task| {
            let cost = window.times[task].wcet.saturating_add(break_delays(window, &window.new_job(task)));
            JobCounts { task, cost, coming: 0, unreleased: 0, named: 0 }
        });
        Self { window, tasks: tasks.collect() }
    }

    /// A time from the blocker's start within which all work of a window ends, if the utilization allows one.
    pub fn busy_period(&mut self, budget: &mut Budget) -> Search<Option<Ticks>> {
        let times = &self.window.times;
        let blocking = times.iter().map(|task| task.wcet + task.delay).max().unwrap_or(0);
        let mut length = self.window.longest_deadline;
        while length < DifferenceBound::LARGEST_VALUE as Ticks / 2 {
            budget.spend(TASK_WORK * self.tasks.len() as u64)?;
            for counts in &mut self.tasks {
                counts.coming = length / times[counts.task].period + 1;
                counts.unreleased = counts.coming;
                counts.named = 0;
            }
            if self.coming_work(true).saturating_add(blocking) <= length {
                return Ok(Some(length));
            }
            length *= 2;
        }
        Ok(None)
    }

    /// Keeps the runs in which the victim's lateness could still break the bound `record`.
    /// Returns whether there is any.
    pub fn narrow(
        &mut self,
        state: &mut State,
        record: DifferenceBound,
        budget: &mut Budget,
    ) -> Search<bool> {
        // All work that is not yet on the stack is counted from here.
        let base = if state.jobs.is_empty() { NOW } else { state.finish(0) };
        let mut reach = state.zone.bound(END, base);
        if reach == DifferenceBound::NONE {
            return Ok(true);
        }
        let has_blocker = state.jobs.first().is_some_and(|job| job.is_blocker);
        let owed = self.delays_owed(state);
        for counts in &mut self.tasks {
            counts.named = state.jobs.iter().filter(|job| job.task == counts.task).count() as u64;
        }
        loop {
            budget.spend(TASK_WORK * self.tasks.len() as u64)?;
            let time_left = state.zone.bound(END, NOW).min(reach + state.zone.bound(base, NOW));
            for counts in &mut self.tasks {
                let task = counts.task;
                let through_base = reach + state.zone.bound_to_release(base, task);
                let room = state.zone.bound_to_release(END, task).min(through_base);
                counts.coming = jobs_within(self.window, task, room, record);
                counts.unreleased =
                    jobs_within(self.window, task, room.min(time_left + DifferenceBound::below(0)), record);
            }
            let work = self
                .coming_work(has_blocker)
                .saturating_add(owed)
                .min(DifferenceBound::LARGEST_VALUE as Ticks * 2);
            let nearer = record.broken().shifted(work as i64);
            if nearer >= reach {
                return Ok(state.zone.require(END, base, reach));
            }
            if !state.zone.allows(END, base, nearer) {
                return Ok(false);
            }
            reach = nearer;
        }
    }

    /// The most that the jobs on the stack can still pay for giving way between chunks.
    fn delays_owed(&self, state: &State) -> Ticks {
        let mut owed: Ticks = 0;
        for job in state.jobs.iter().filter(|job| !job.is_blocker) {
            owed = owed.saturating_add(break_delays(self.window, job));
        }
        if state.occasion == Occasion::ChunkEnd {
            owed = owed.saturating_add(self.window.times[state.jobs[state.top()].task].delay);
        }
        owed
    }

    /// The cost of the jobs that have been counted as coming, with every delay that they could pay.
    fn coming_work(&self, has_blocker: bool) -> Ticks {
        let mut work: Ticks = 0;
        // The less urgent tasks that have a job in the window.
        let mut less_urgent = Vec::with_capacity(MOST_PREEMPTED_TASKS + 1);
        for counts in &self.tasks {
            work = work.saturating_add(counts.coming.saturating_mul(counts.cost));
            if self.window.rule.control.x[counts.task] {
                let preemptions = self.most_preemptions(counts, &less_urgent, has_blocker);
                work = work.saturating_add(preemptions.saturating_mul(self.window.times[counts.task].delay));
            }
            if counts.coming + counts.named > 0 && less_urgent.len() <= MOST_PREEMPTED_TASKS {
                less_urgent.push(counts);
            }
        }
        work
    }

    /// A job pays only if it finds a less urgent one running: the blocker, or a job of a `less_urgent` task.
    fn most_preemptions(&self, preempting: &JobCounts, less_urgent: &[&JobCounts], has_blocker: bool) -> u64 {
        if less_urgent.len() > MOST_PREEMPTED_TASKS {
            return preempting.unreleased;
        }
        let timing = &self.window.times[preempting.task];
        let mut chances = u64::from(has_blocker);
        for other in less_urgent {
            if chances >= preempting.unreleased {
                break;
            }
            let chances_each = match self.window.rule.order {
                // It has to be released after the other job, and yet be due before it.
                Order::Deadline => {
                    (self.window.times[other.task].deadline - timing.deadline).div_ceil(timing.period)
                }
                Order::Fixed(_) => u64::MAX,
            };
            chances = chances.saturating_add(chances_each.saturating_mul(other.coming + other.named));
        }
        chances.min(preempting.unreleased)
    }
}

/// The most that `job` can pay after its present chunk, if it gives way at every break.
fn break_delays(window: &BusyWindow, job: &NamedJob) -> Ticks {
    if job.later_work == 0 {
        return 0;
    }
    let breaks = job.later_work.div_ceil(window.times[job.task].later_chunk);
    breaks.saturating_mul(window.times[job.task].delay)
}

/// How many jobs of `task` can add to a lateness beyond `record`, if the end minus the first release is within `room`.
fn jobs_within(window: &BusyWindow, task: usize, room: DifferenceBound, record: DifferenceBound) -> u64 {
    let timing = &window.times[task];
    // This bounds a release minus the end.
    let mut last_release = DifferenceBound::below(record.value());
    if window.minds_deadline(task) {
        last_release = last_release.min(DifferenceBound::at_most(-(timing.deadline as i64)));
    }
    match u64::try_from((room + last_release).greatest_whole()) {
        Ok(span) => span / timing.period + 1,
        Err(_) => 0,
    }
}
