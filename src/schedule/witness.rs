//! The release pattern that a failed test stands for.

use super::{Arrival, Schedule};
use crate::model::{
    Rule, TaskSet, Ticks,
    limits::{MAX_CUSTOM_RELEASES, MAX_TICKS},
};

/// The worst case as a test imagines it, from time 0 on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scenario {
    /// When the test expects a job to be late.
    pub until: Ticks,
    /// Tasks that release one job each, one just after the other, before all others. The last one blocks.
    pub opening: Vec<usize>,
    /// From the least urgent task to the most.
    pub streams: Vec<Stream>,
}

/// A task that releases a job every T from `first` on, none of them after `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stream {
    pub task: usize,
    pub first: Ticks,
    pub last: Ticks,
}

/// Sorted releases, or `None` if a custom pattern cannot hold them: too many, or too late.
pub fn witness(set: &TaskSet, rule: &Rule, scenario: &Scenario) -> Option<Vec<Arrival>> {
    let misses = |list: &[Arrival]| {
        Schedule::run(set, rule, list.iter().copied(), scenario.until).first_miss().is_some()
    };
    let together = pattern(set, scenario, false)?;
    if misses(&together) {
        return Some(together);
    }
    // Jobs that arrive together share one preemption, while the tests charge each of them.
    Some(pattern(set, scenario, true).filter(|staggered| misses(staggered)).unwrap_or(together))
}

fn pattern(set: &TaskSet, scenario: &Scenario, staggered: bool) -> Option<Vec<Arrival>> {
    let opening = scenario.opening.iter().zip(0..);
    let mut list: Vec<_> = opening.map(|(&task, rank)| Arrival { time: 0, rank, task }).collect();
    let mut rank = list.len() as u32;
    for &Stream { task, first, last } in &scenario.streams {
        let (mut time, listed) = (first, list.len());
        while time <= last {
            if list.len() == MAX_CUSTOM_RELEASES || time > MAX_TICKS {
                return None;
            }
            list.push(Arrival { time, rank, task });
            time += set.tasks[task].period;
        }
        rank += u32::from(staggered && list.len() > listed);
    }
    list.sort_unstable();
    Some(list)
}
