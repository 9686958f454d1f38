//! A place among the dispatcher's events.

use super::{Arrival, Decision, Job};
use crate::model::Ticks;

/// Instants are ordered by time, and then by rank. Only stored patterns have ranks above 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant {
    pub time: Ticks,
    pub rank: u32,
}

impl Instant {
    pub fn start_of(time: Ticks) -> Self {
        Self { time, rank: 0 }
    }

    /// After every event at `time`.
    pub fn end_of(time: Ticks) -> Self {
        Self { time, rank: u32::MAX }
    }
}

impl Arrival {
    pub fn instant(&self) -> Instant {
        Instant { time: self.time, rank: self.rank }
    }
}

impl Decision {
    pub fn instant(&self) -> Instant {
        Instant { time: self.time, rank: self.rank }
    }
}

impl Job {
    pub fn released_at(&self) -> Instant {
        Instant { time: self.release, rank: self.rank }
    }
}
