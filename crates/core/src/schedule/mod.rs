//! The dispatcher, and the release patterns that feed it.

mod chunk_ends;
mod dispatcher;
mod instant;
mod processor;
mod real_run;
mod record;
mod releases;
#[cfg(test)]
mod tests;
mod timeline;
mod worst_case;

pub use chunk_ends::ChunkEnds;
pub use dispatcher::{Log, dispatch};
pub use instant::Instant;
pub use processor::{Pending, Processor, Reason};
pub use real_run::RealRun;
pub use record::{Decision, Job, JobId, Preemption, Schedule, Slice};
pub use releases::{Arrival, arrivals, default_horizon, keep_separation, move_release, periodic_arrivals};
#[cfg(test)]
pub use tests::{OnGrid, random_releases, search_grid};
pub use timeline::{ChunkEnd, MissedDeadline, NthJob, TaskHistory, Timeline};
pub use worst_case::{Scenario, Stream, worst_case_pattern};
