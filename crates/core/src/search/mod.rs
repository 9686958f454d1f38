//! From "the test fails" to "a job can miss": searches of the release patterns. See docs/search.md.

mod clutter;
mod exact;
mod finding;
mod hunt;
mod miss;
mod periodic;
mod ranks;
mod responses;
mod shrink;
mod stages;
#[cfg(test)]
mod tests;

pub use finding::Finding;
pub use miss::Miss;
pub use periodic::{Periodic, periodic};
pub use ranks::{Unreal, in_real_time};
pub use responses::{WorstResponse, response_bounds, worst_responses};
pub use stages::{Sporadic, misses_readily, settle};
