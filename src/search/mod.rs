//! From "the test fails" to "a job can miss": searches of the release patterns. See docs/search.md.

mod complete;
mod hunt;
mod miss;
mod periodic;
mod responses;
mod shrink;
mod stages;
#[cfg(test)]
mod tests;

pub use miss::Miss;
pub use periodic::{Periodic, periodic};
pub use responses::{WorstResponses, response_bounds, worst_responses};
pub use stages::{Found, quick_miss, settle};
