//! The keys of a link that hold a task set. See docs/interfaces.md.
//!
//! The other keys say what the page shows, and are the business of `cpedf-scene`.

mod address;
mod parameters;
mod read;
mod setup;
mod write;

pub use address::link_fragment;
pub use parameters::{Fragment, Parameters, escape, join, read_bit};
pub use read::read_pattern;
pub use setup::Setup;
pub use write::{pattern_entry, scheduler_key};
