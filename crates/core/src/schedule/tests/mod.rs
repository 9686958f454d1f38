mod against_literal;
mod chunk_ends;
mod grid;
mod known_answers;
mod patterns;

pub use grid::{OnGrid, search_grid};
use rand::Rng;

use super::{Arrival, Schedule};
use crate::model::{Rule, TaskSet, Ticks};

fn replay(set: &TaskSet, releases: &[Arrival], until: Ticks) -> Schedule {
    Schedule::run(set, &Rule::controlled(set), releases.iter().copied(), until)
}

/// A dense sporadic pattern, with ranks below `ranks`.
pub fn random_releases(set: &TaskSet, until: Ticks, ranks: u32, rng: &mut impl Rng) -> Vec<Arrival> {
    let mut releases = Vec::new();
    for (task, timing) in set.tasks.iter().enumerate() {
        let mut time = rng.random_range(0..3);
        while time < until {
            releases.push(Arrival { time, rank: rng.random_range(0..ranks), task, work: None });
            time += timing.period + rng.random_range(0..5u64).saturating_sub(2);
        }
    }
    releases.sort();
    releases
}
