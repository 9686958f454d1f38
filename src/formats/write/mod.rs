//! Writes task sets and schedules as files. This is part of the first screen, so it uses no heavy crate.

mod rtsched;
mod simso;
mod tables;
#[cfg(test)]
mod tests;

use crate::model::Document;
pub use rtsched::rtsched;
pub use simso::simso;
pub use tables::{csv, jobs_csv};

/// A file for another tool, and what that tool cannot carry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    pub warnings: Vec<String>,
}

pub fn json(document: &Document) -> String {
    // Only a map with odd keys can fail to serialize, and a document has none.
    serde_json::to_string_pretty(document).unwrap_or_default() + "\n"
}
