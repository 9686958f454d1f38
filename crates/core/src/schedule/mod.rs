//! The dispatcher, and the release patterns that feed it.

mod column;
mod dispatcher;
mod processor;
mod real_run;
mod record;
mod releases;
#[cfg(test)]
mod tests;
mod timeline;
mod worst_case;

pub use dispatcher::{Log, dispatch};
pub use processor::{Pending, Processor, Reason};
pub use real_run::RealRun;
pub use record::{Decision, Instant, Job, JobId, Schedule, Slice};
pub use releases::{Arrival, arrivals, default_horizon, keep_separation, move_release, periodic_arrivals};
#[cfg(test)]
pub use tests::{OnGrid, random_releases, search_grid};
pub use timeline::{ChunkEnd, NthJob, TaskHistory, Timeline};
pub use worst_case::{Scenario, Stream, worst_case_pattern};
