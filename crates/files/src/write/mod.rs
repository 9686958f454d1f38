//! Writes task sets and schedules as files.

mod counts;
mod csv_text;
mod job_table;
mod rtsched;
mod simso;
mod task_table;
#[cfg(test)]
mod tests;
mod tex_text;

pub use counts::{paper_csv, sweep_csv};
use cpedf_core::model::Document;
use cpedf_core::schedule::Schedule;
pub use csv_text::text_csv;
pub use job_table::jobs_csv;
pub use rtsched::{RTSCHED_NOTE, rtsched};
pub use simso::simso;
pub use task_table::csv;

/// A file for another tool, and what that tool cannot carry.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Written {
    pub text: String,
    pub warnings: Vec<String>,
}

pub struct Labelled<'a> {
    /// Tells the schedule from the others in a file.
    pub label: &'a str,
    /// In its document's ticks.
    pub schedule: &'a Schedule,
}

pub fn json(document: &Document) -> String {
    // Only a map with odd keys can fail to serialize, and a document has none.
    serde_json::to_string_pretty(document).unwrap_or_default() + "\n"
}

pub(crate) fn text_or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
