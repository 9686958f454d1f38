//! The dispatcher, the release patterns that feed it, and the searches for one that misses.

mod explore;
mod processor;
mod releases;
mod simulation;
#[cfg(test)]
mod tests;
mod timeline;
mod witness;

pub use explore::{Exploration, explore};
pub use processor::{Reason, Rule};
pub use releases::{Arrival, arrivals, default_horizon, keep_separation, move_release};
pub use simulation::{Decision, Job, JobId, Schedule, Slice};
pub use timeline::{Instant, Row, Timeline};
pub use witness::{Scenario, witness};
