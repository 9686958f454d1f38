//! Release patterns: periodic, sporadic from a seed, and a user's own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use crate::model::limits::MAX_TICKS;
use crate::model::{Pattern, Release, Scale, TaskSet, Ticks, hyperperiod};

/// A release in ticks. The order of the fields is the order in which the dispatcher sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Arrival {
    pub time: Ticks,
    pub rank: u32,
    pub task: usize,
}

impl Arrival {
    /// Without a rank. Only patterns that a user has stored have those.
    pub fn at(time: Ticks, task: usize) -> Self {
        Self { time, rank: 0, task }
    }

    pub fn release(self, scale: Scale) -> Release {
        Release { task: self.task, time: scale.decimal(self.time), rank: self.rank }
    }

    /// Sorted, and without any that lie past the limit on times.
    pub fn list(releases: &[Release], scale: Scale) -> Vec<Self> {
        let in_ticks = |release: &Release| {
            Some(Self { time: scale.ticks(release.time).ok()?, rank: release.rank, task: release.task })
        };
        let mut list: Vec<_> = releases.iter().filter_map(in_ticks).collect();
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
        Pattern::Custom(ref releases) => Box::new(Arrival::list(releases, set.scale).into_iter()),
    }
}

/// Without end: the caller has to stop before times overflow.
pub fn periodic_arrivals(set: &TaskSet) -> impl Iterator<Item = Arrival> {
    recurring(set, |_| 0)
}

/// Half of the releases come late, by up to T / 2.
fn sporadic_arrivals(set: &TaskSet, seed: u32) -> impl Iterator<Item = Arrival> {
    // Delays have no say in the step of the draws, so that a decimal in α does not move the releases.
    let times = set.tasks.iter().flat_map(|task| [task.period, task.wcet, task.deadline, task.offset]);
    let coarsest = Scale::fitting(times.map(|ticks| set.scale.decimal(ticks)));
    let step = set.scale.ticks_per_unit() / coarsest.ticks_per_unit();
    // A stream for each task, so that an edit to one leaves the others' releases alone.
    let stream = |task: usize| Xoshiro256PlusPlus::seed_from_u64(u64::from(seed) << 32 | task as u64);
    let mut streams: Vec<_> = (0..set.tasks.len()).map(stream).collect();
    recurring(set, move |task| {
        let (stream, most_steps) = (&mut streams[task], set.tasks[task].period.div_ceil(2 * step));
        if stream.random() { 0 } else { step * stream.random_range(1..=most_steps) }
    })
}

fn recurring(set: &TaskSet, mut lateness: impl FnMut(usize) -> Ticks) -> impl Iterator<Item = Arrival> {
    let firsts =
        set.tasks.iter().enumerate().map(|(task, timing)| Reverse((timing.offset + lateness(task), task)));
    let mut upcoming: BinaryHeap<_> = firsts.collect();
    std::iter::from_fn(move || {
        let mut next = upcoming.peek_mut()?;
        let Reverse((time, task)) = *next;
        *next = Reverse((time + set.tasks[task].period + lateness(task), task));
        Some(Arrival::at(time, task))
    })
}

/// Delays any release that follows its task's last by less than T.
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
pub fn move_release(set: &TaskSet, list: &mut Vec<Arrival>, nth: usize, to: Arrival) {
    let mut earliest = 0;
    for (index, arrival) in list.iter_mut().filter(|arrival| arrival.task == to.task).enumerate() {
        if index == nth {
            *arrival = Arrival { time: to.time.min(MAX_TICKS), ..to };
        }
        arrival.time = arrival.time.max(earliest);
        earliest = arrival.time.min(MAX_TICKS) + set.tasks[to.task].period;
    }
    keep_separation(set, list);
}

/// Two hyperperiods or `at_least`, unless that takes more jobs than a slider can keep up with.
pub fn default_horizon(set: &TaskSet, pattern: &Pattern, at_least: Ticks) -> Ticks {
    let jobs = 1_000.0 + 2.0 * set.tasks.len() as f64;
    let longest = set.longest_deadline();
    if let Pattern::Custom(releases) = pattern {
        let last = Arrival::list(releases, set.scale).last().map_or(0, |arrival| arrival.time);
        return (last + longest + longest / 4 + 1).max(at_least).min(MAX_TICKS);
    }
    let hyperperiod =
        hyperperiod(set.tasks.iter().map(|task| task.period)).unwrap_or(MAX_TICKS).min(MAX_TICKS);
    let offsets = || set.tasks.iter().map(|task| task.offset);
    let wanted = (offsets().max().unwrap_or(0) + (2 * hyperperiod).max(4 * longest)).max(at_least);
    let jobs_per_tick: f64 = set.tasks.iter().map(|task| 1.0 / task.period as f64).sum();
    let affordable = offsets().min().unwrap_or(0) as f64 + jobs / jobs_per_tick;
    wanted.min(affordable as Ticks).min(MAX_TICKS)
}
