//! From "the test fails" to "a job can miss": searches of the release patterns. See docs/search.md.

mod counterexample;
mod exact;
mod local;
mod periodic;
mod ranks;
mod responses;
mod shrink;
mod stages;
#[cfg(test)]
mod tests;

pub use counterexample::Counterexample;
pub use periodic::{Periodic, periodic};
pub use ranks::{Unreal, in_real_time};
pub use responses::{WorstResponse, response_bounds, worst_responses};
pub use stages::{Obstacle, Sporadic, decide, misses_readily};
