//! How an adversary means to release jobs, and the small changes that the local search tries on it.

use rand::Rng;

use super::aim::{Aim, OPENING_TICKS};
use crate::model::limits::MAX_TICKS;
use crate::model::{Rule, TaskSet, Ticks};
use crate::schedule::Arrival;

/// How one job departs from coming as early as it may, and from waiting for a chance to preempt.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deviation {
    /// How much later than it may the job comes.
    pub gap: Ticks,
    /// Whether it comes then, even if waiting would let it preempt.
    pub is_impatient: bool,
}

#[derive(Clone, Debug)]
pub struct ReleasePlan {
    pub aim: Aim,
    /// A job from outside the window, released before all others.
    pub blocker: Option<usize>,
    /// Sorted by task and job. Most jobs have none.
    deviations: Vec<JobDeviation>,
}

#[derive(Clone, Copy, Debug)]
struct JobDeviation {
    task: usize,
    nth: usize,
    deviation: Deviation,
}

impl ReleasePlan {
    /// The worst case of the test: the longest blocker, and everyone else as early as can be.
    pub fn new(set: &TaskSet, rule: &Rule, mut aim: Aim) -> Self {
        let blocker = possible_blockers(set, rule, aim).into_iter().max_by_key(|&task| hold(set, rule, task));
        if let Some(blocker) = blocker {
            aim.preempt_at = aim.preempt_at.min(last_chance_to_preempt(hold(set, rule, blocker)));
        }
        Self { aim, blocker, deviations: Vec::new() }
    }

    pub fn deviation(&self, task: usize, nth: usize) -> Deviation {
        self.find_deviation(task, nth).map_or(Deviation::default(), |index| self.deviations[index].deviation)
    }

    fn set_deviation(&mut self, task: usize, nth: usize, deviation: Deviation) {
        match self.find_deviation(task, nth) {
            Ok(index) => self.deviations[index].deviation = deviation,
            Err(index) => self.deviations.insert(index, JobDeviation { task, nth, deviation }),
        }
    }

    fn find_deviation(&self, task: usize, nth: usize) -> Result<usize, usize> {
        self.deviations.binary_search_by_key(&(task, nth), |entry| (entry.task, entry.nth))
    }

    /// Forgets the deviations, and draws new first releases for some tasks.
    pub fn start_afresh(&mut self, set: &TaskSet, rule: &Rule, rng: &mut impl Rng) {
        self.deviations.clear();
        self.change_opening(set, rule, rng);
        for (task, timing) in set.tasks.iter().enumerate() {
            if let Some(last) = self.aim.last_release(set, rule, task)
                && rng.random_ratio(1, 3)
            {
                let gap = rng.random_range(0..=self.aim.slack(OPENING_TICKS, last, timing.period));
                self.set_deviation(task, 0, Deviation { gap, is_impatient: false });
            }
        }
    }

    /// `history` is what this plan led to.
    pub fn change(&mut self, set: &TaskSet, rule: &Rule, history: &History, rng: &mut impl Rng) {
        match rng.random_range(0..16u32) {
            0 => self.change_opening(set, rule, rng),
            1 => self.change_length(set, rng),
            _ => self.change_job(set, rule, history, rng),
        }
    }

    fn change_opening(&mut self, set: &TaskSet, rule: &Rule, rng: &mut impl Rng) {
        if rng.random() {
            self.blocker = pick(&possible_blockers(set, rule, self.aim), rng).copied();
        }
        let hold = self.blocker.map_or(0, |task| hold(set, rule, task));
        let times = [0, last_chance_to_preempt(hold), hold, rng.random_range(0..=hold)];
        self.aim.preempt_at = times[rng.random_range(0..4u32) as usize];
    }

    /// By up to the cost of one job, since that much more room lets jobs wait for a chance to preempt.
    fn change_length(&mut self, set: &TaskSet, rng: &mut impl Rng) {
        let most = pick(&set.tasks, rng).map_or(0, |task| task.wcet) >> rng.random_range(0..6u32);
        let by = rng.random_range(1..=most.max(1));
        let until = if rng.random() { self.aim.until + by } else { self.aim.until.saturating_sub(by) };
        self.aim.until = until.clamp(1, MAX_TICKS);
    }

    fn change_job(&mut self, set: &TaskSet, rule: &Rule, history: &History, rng: &mut impl Rng) {
        let Some(job) = pick(&history.jobs, rng) else { return };
        let task = job.arrival.task;
        let period = set.tasks[task].period;
        let Some(last) = self.aim.last_release(set, rule, task) else { return };
        let slack = self.aim.slack(job.earliest, last, period);
        let mut deviation = self.deviation(task, job.nth);
        match rng.random_range(0..10u32) {
            0 | 1 => deviation.is_impatient = !deviation.is_impatient,
            2 | 3 => deviation.gap = 0,
            4 => deviation.gap = slack,
            5 => deviation.gap = rng.random_range(0..=slack),
            6 => deviation.gap = rng.random_range(0..=period),
            // On a fine scale chance alone would never hit an event, or a tick beside it.
            _ => {
                let count_before = |time| history.events.partition_point(|&event| event < time);
                let near =
                    &history.events[count_before(job.earliest)..count_before(job.earliest + slack + 2)];
                let time =
                    pick(near, rng).map_or(0, |event| (event + 1).saturating_sub(rng.random_range(0..3)));
                deviation.gap = time.saturating_sub(job.earliest);
            }
        }
        self.set_deviation(task, job.nth, deviation);
    }
}

fn possible_blockers(set: &TaskSet, rule: &Rule, aim: Aim) -> Vec<usize> {
    (0..set.tasks.len()).filter(|&task| aim.last_release(set, rule, task).is_none()).collect()
}

/// How long a blocker keeps the processor, if it finds a job to preempt and nobody preempts it.
fn hold(set: &TaskSet, rule: &Rule, task: usize) -> Ticks {
    rule.control.first_hold(set, task, rule.control.x[task])
}

/// Counted from the window's start. The blocker has run for a tick by then, and needs a tick left to be stopped.
fn last_chance_to_preempt(hold: Ticks) -> Ticks {
    hold.saturating_sub(2)
}

/// Draws 32 bits whatever the width of `usize`, so that every machine picks the same.
fn pick<'a, T>(items: &'a [T], rng: &mut impl Rng) -> Option<&'a T> {
    items.get(rng.random_range(0..items.len().max(1) as u32) as usize)
}

/// What a plan led to. The next change to the plan is chosen from it. Both lists are in order of time.
#[derive(Clone, Default)]
pub struct History {
    pub jobs: Vec<Released>,
    /// Each instant at which something was released or ended.
    pub events: Vec<Ticks>,
}

#[derive(Clone, Copy)]
pub struct Released {
    pub arrival: Arrival,
    /// Its place among its task's jobs.
    pub nth: usize,
    /// The time before which it could not have come.
    pub earliest: Ticks,
}

impl History {
    pub fn releases(&self) -> Vec<Arrival> {
        self.jobs.iter().map(|job| job.arrival).collect()
    }
}
