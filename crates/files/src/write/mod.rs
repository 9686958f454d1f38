//! Writes task sets and schedules as files.

mod rtsched;
mod simso;
mod tables;
#[cfg(test)]
mod tests;
mod tex_text;

use cpedf_core::model::Document;
use cpedf_core::schedule::Schedule;
pub use rtsched::{RTSCHED_NOTE, rtsched};
pub use simso::simso;
pub use tables::{csv, jobs_csv, text_csv};

/// A file for another tool, and what that tool cannot carry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    pub warnings: Vec<String>,
}

/// A schedule in its document's ticks, after the label that tells it from the others.
pub type Labelled<'a> = (&'a str, &'a Schedule);

pub fn json(document: &Document) -> String {
    // Only a map with odd keys can fail to serialize, and a document has none.
    serde_json::to_string_pretty(document).unwrap_or_default() + "\n"
}
