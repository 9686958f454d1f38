//! Release patterns: periodic, sporadic from a seed, and a user's own.
//!
//! Every pattern is one that the sporadic model of Section 2.1 allows: a task's releases are at least T apart.
//! Its releases come sorted, as the dispatcher needs them. The edits to a user's pattern keep both properties.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use crate::model::limits::MAX_TICKS;
use crate::model::{Pattern, PlannedJob, Scale, TaskSet, Ticks, hyperperiod};

/// A schedule has about this many jobs by default, and two more for each task. A slider can keep up with that.
const DEFAULT_JOBS: f64 = 1_000.0;

/// A release in ticks. The order of the fields is the order in which the dispatcher sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Arrival {
    pub time: Ticks,
    pub rank: u32,
    pub task: usize,
    /// What the job really takes, if that is given. Otherwise it takes its C.
    pub work: Option<Ticks>,
}

impl Arrival {
    /// Without a rank. Only patterns that a user has stored have those.
    pub fn at(time: Ticks, task: usize) -> Self {
        Self { time, rank: 0, task, work: None }
    }

    /// The same jobs in the user's unit.
    pub fn planned(list: &[Self], scale: Scale) -> Vec<PlannedJob> {
        let planned = |&Self { time, rank, task, work }: &Self| PlannedJob {
            task,
            time: scale.decimal(time),
            rank,
            work: work.map(|work| scale.decimal(work)),
        };
        list.iter().map(planned).collect()
    }

    /// Sorted, and without any that lie past the limit on times.
    pub fn list(jobs: &[PlannedJob], scale: Scale) -> Vec<Self> {
        let mut list = Vec::with_capacity(jobs.len());
        for job in jobs {
            if let Ok(time) = scale.ticks(job.time) {
                let work = job.work.and_then(|work| scale.ticks(work).ok());
                list.push(Self { time, rank: job.rank, task: job.task, work });
            }
        }
        list.sort_unstable();
        list
    }
}

/// The releases of `pattern` in order, up to the limit on times.
pub fn arrivals<'a>(set: &'a TaskSet, pattern: &Pattern) -> Box<dyn Iterator<Item = Arrival> + 'a> {
    let in_range = |arrival: &Arrival| arrival.time <= MAX_TICKS;
    match *pattern {
        Pattern::Periodic => Box::new(periodic_arrivals(set).take_while(in_range)),
        Pattern::Sporadic { seed } => Box::new(sporadic_arrivals(set, seed).take_while(in_range)),
        Pattern::Custom(_) | Pattern::CustomWithWork(_) => {
            Box::new(Arrival::list(&pattern.jobs().unwrap_or_default(), set.scale).into_iter())
        }
    }
}

/// Each task releases a job at its offset, and then every T.
/// This has no end, so the caller has to stop before times overflow.
pub fn periodic_arrivals(set: &TaskSet) -> impl Iterator<Item = Arrival> {
    recurring(set, |_| 0)
}

/// Half of the releases come late, by up to T / 2.
fn sporadic_arrivals(set: &TaskSet, seed: u32) -> impl Iterator<Item = Arrival> {
    // Lateness comes in whole steps. The step does not depend on α, so a decimal in α does not move the releases.
    let times = set.tasks.iter().flat_map(|task| [task.period, task.wcet, task.deadline, task.offset]);
    let coarsest = Scale::fitting(times.map(|ticks| set.scale.decimal(ticks)));
    let step = set.scale.ticks_per_unit() / coarsest.ticks_per_unit();
    // Each task has its own generator, so that an edit to one task leaves the others' releases alone.
    let generator = |task: usize| Xoshiro256PlusPlus::seed_from_u64(u64::from(seed) << 32 | task as u64);
    let mut generators: Vec<_> = (0..set.tasks.len()).map(generator).collect();
    recurring(set, move |task| {
        let rng = &mut generators[task];
        let most_steps = set.tasks[task].period.div_ceil(2 * step);
        let is_on_time: bool = rng.random();
        if is_on_time { 0 } else { step * rng.random_range(1..=most_steps) }
    })
}

/// Merges the releases of all tasks. Each comes `lateness(task)` after the earliest time at which it could.
fn recurring(set: &TaskSet, mut lateness: impl FnMut(usize) -> Ticks) -> impl Iterator<Item = Arrival> {
    // The heap holds the time of each task's next release, and that task.
    let first_releases =
        set.tasks.iter().enumerate().map(|(task, timing)| Reverse((timing.offset + lateness(task), task)));
    let mut upcoming: BinaryHeap<_> = first_releases.collect();
    std::iter::from_fn(move || {
        let mut earliest = upcoming.peek_mut()?;
        let Reverse((time, task)) = *earliest;
        *earliest = Reverse((time + set.tasks[task].period + lateness(task), task));
        Some(Arrival::at(time, task))
    })
}

/// Delays any release that follows its task's last by less than T, and drops those that end up past the limit.
pub fn keep_separation(set: &TaskSet, list: &mut Vec<Arrival>) {
    let mut free_from = vec![0; set.tasks.len()];
    list.sort_unstable();
    list.retain_mut(|arrival| {
        arrival.time = arrival.time.max(free_from[arrival.task]);
        free_from[arrival.task] = arrival.time.min(MAX_TICKS) + set.tasks[arrival.task].period;
        arrival.time <= MAX_TICKS
    });
    list.sort_unstable();
}

/// Moves the `nth` release of `to.task`. It stops T after the one before, and pushes later ones along.
/// Its job keeps its work.
pub fn move_release(set: &TaskSet, list: &mut Vec<Arrival>, nth: usize, to: Arrival) {
    let mut earliest = 0;
    for (index, arrival) in list.iter_mut().filter(|arrival| arrival.task == to.task).enumerate() {
        if index == nth {
            *arrival = Arrival { time: to.time.min(MAX_TICKS), rank: to.rank, ..*arrival };
        }
        arrival.time = arrival.time.max(earliest);
        earliest = arrival.time.min(MAX_TICKS) + set.tasks[to.task].period;
    }
    keep_separation(set, list);
}

/// How far a schedule runs if the user does not say. It is `at_least` or more, unless that takes too many jobs.
pub fn default_horizon(set: &TaskSet, pattern: &Pattern, at_least: Ticks) -> Ticks {
    let horizon = match pattern.jobs() {
        Some(jobs) => past_last_deadline(set, &jobs).max(at_least),
        None => two_hyperperiods(set).max(at_least).min(affordable_horizon(set)),
    };
    horizon.min(MAX_TICKS)
}

/// Somewhat later than any of these jobs can be due.
fn past_last_deadline(set: &TaskSet, jobs: &[PlannedJob]) -> Ticks {
    let last_release = Arrival::list(jobs, set.scale).last().map_or(0, |arrival| arrival.time);
    let longest = set.longest_deadline();
    last_release + longest + longest / 4 + 1
}

/// Two hyperperiods after the last offset, or four times the longest deadline if that is more.
fn two_hyperperiods(set: &TaskSet) -> Ticks {
    let cycle = hyperperiod(set.tasks.iter().map(|task| task.period)).unwrap_or(MAX_TICKS).min(MAX_TICKS);
    let last_offset = set.tasks.iter().map(|task| task.offset).max().unwrap_or(0);
    last_offset + (2 * cycle).max(4 * set.longest_deadline())
}

/// About when periodic releases reach the default number of jobs.
fn affordable_horizon(set: &TaskSet) -> Ticks {
    let jobs = DEFAULT_JOBS + 2.0 * set.tasks.len() as f64;
    let jobs_per_tick: f64 = set.tasks.iter().map(|task| 1.0 / task.period as f64).sum();
    let first_offset = set.tasks.iter().map(|task| task.offset).min().unwrap_or(0);
    (first_offset as f64 + jobs / jobs_per_tick) as Ticks
}
