//! The dispatcher, the release patterns that feed it, and the searches for one that misses.

mod dispatcher;
mod explore;
mod processor;
mod record;
mod releases;
#[cfg(test)]
mod tests;
mod timeline;
mod witness;

pub use dispatcher::{Log, dispatch};
#[cfg(test)]
pub use explore::exhaustive_responses;
pub use explore::{Exploration, explore};
pub use processor::{Pending, Processor, Reason};
#[cfg(test)]
pub use tests::random_releases;

pub use record::{Decision, Job, JobId, Schedule, Slice};
pub use releases::{Arrival, arrivals, default_horizon, keep_separation, move_release, periodic_arrivals};
pub use timeline::{Instant, Row, Timeline};
pub use witness::{Scenario, Stream, witness};
