//! A draft as browser storage keeps it.

use std::rc::Rc;

use cpedf_core::model::{Field, Format};
use serde::{Deserialize, Serialize};

use super::Draft;

const MOST_TASKS_IN_A_SUMMARY: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u64,
    /// Milliseconds since 1970.
    pub at: u64,
    /// The storage key under which this piece of work is kept.
    pub slot: String,
    /// The fragment that the address bar held. It tells a reload apart from a visit to someone else's link.
    pub address: String,
    /// In a tab's own entry: the link to its scene, if the address bar had not caught up with that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
    pub draft: Rc<Draft>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Damaged,
    /// It is of this format version, which this release cannot read.
    Version(u64),
}

/// The one field that an entry of any version has.
#[derive(Deserialize)]
struct VersionStamp {
    version: u64,
}

impl Saved {
    pub fn new(at: u64, slot: String, address: String, draft: Rc<Draft>) -> Self {
        Self { version: draft.storage_version(), at, slot, address, link: None, draft }
    }

    pub fn read(json: &str) -> Result<Self, Unreadable> {
        Self::check_version(json)?;
        serde_json::from_str(json).map_err(|_| Unreadable::Damaged)
    }

    /// The version is read by itself, since an entry of another version may have any shape.
    pub fn check_version(json: &str) -> Result<(), Unreadable> {
        let VersionStamp { version } = serde_json::from_str(json).map_err(|_| Unreadable::Damaged)?;
        if Format::STORAGE.reads(version) { Ok(()) } else { Err(Unreadable::Version(version)) }
    }

    /// One line by which a user knows it again. A cell may hold any text, so each is cut to 12 letters.
    pub fn summary(&self) -> String {
        let rows = &self.draft.rows;
        let mut parts = Vec::new();
        for (index, row) in rows.iter().enumerate().take(MOST_TASKS_IN_A_SUMMARY) {
            let period = row.text(Field::Period);
            let wcet = row.text(Field::Wcet);
            let deadline = row.text(Field::Deadline);
            parts.push(format!("{} ({period:.12}, {wcet:.12}, {deadline:.12})", row.label(index)));
        }
        if rows.len() > MOST_TASKS_IN_A_SUMMARY {
            parts.push(format!("{} more", rows.len() - MOST_TASKS_IN_A_SUMMARY));
        }
        parts.push(format!("α = {:.12}", self.draft.alpha));
        parts.join(", ")
    }
}
