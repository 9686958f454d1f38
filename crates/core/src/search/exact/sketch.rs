//! A few limits of a zone, rounded and packed into two words. It tells at a glance that most zones do not
//! cover one another, which saves comparing them cell by cell.

use super::limit::Limit;
use super::state::{END, NOW, State};
use super::window::Window;

const LANES: usize = 16;
/// The limits of the first tasks get a lane each, and those of the jobs get the rest.
const TASK_LANES: usize = 9;
/// A lane is a byte whose top bit is kept free.
const TOP_BITS: u128 = u128::from_ne_bytes([0x80; LANES]);
const HIGHEST: i64 = 0x7f;

#[derive(Clone, Copy)]
pub struct Sketch(u128);

impl Sketch {
    pub fn of(state: &State, window: &Window) -> Self {
        let zone = &state.zone;
        let longest = window.longest_deadline as i64;
        let end = lane(zone.limit(END, NOW), 0, 8 * longest);
        let tasks = window.times.iter().enumerate().take(TASK_LANES).map(|(task, timing)| {
            lane(zone.limit_to_release(NOW, task), -(timing.period as i64), timing.deadline as i64)
        });
        let jobs = state.jobs.iter().enumerate().flat_map(|(depth, job)| {
            let deadline = window.times[job.task].deadline as i64;
            [state.finish(depth), state.due(depth)].into_iter().flat_map(move |instant| {
                [lane(zone.limit(instant, NOW), 0, deadline), lane(zone.limit(NOW, instant), -deadline, 0)]
            })
        });
        let mut lanes = [0; LANES];
        for (lane, value) in lanes.iter_mut().zip([end].into_iter().chain(tasks).chain(jobs)) {
            *lane = value;
        }
        Self(u128::from_ne_bytes(lanes))
    }

    /// False only if the zone of `self` does not cover that of `other`.
    pub fn may_cover(self, other: Self) -> bool {
        // One subtraction compares all lanes: a lane loses its top bit exactly if it is the smaller.
        ((self.0 | TOP_BITS) - other.0) & TOP_BITS == TOP_BITS
    }
}

/// The place of `limit` in the range from `low` to `high`. A looser limit never gets a lower place.
fn lane(limit: Limit, low: i64, high: i64) -> u8 {
    ((limit.value().clamp(low, high) - low) * HIGHEST / (high - low)) as u8
}
