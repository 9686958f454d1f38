//! The scheduling theory of `cpedf`, with no browser, files or charts. docs/architecture.md is the map.
//!
//! Other programs should depend on `cpedf`, which re-exports the released calls. All else here may change.

pub mod analysis;
pub mod api;
pub mod evaluation;
pub mod experiment;
pub mod model;
pub mod policy;
pub mod schedule;
pub mod search;
