//! What a plan led to. The next change to the plan is chosen from it.

use crate::model::Ticks;
use crate::schedule::Arrival;

/// Both lists are in order of time.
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
