//! A draft as browser storage keeps it.

use std::rc::Rc;

use cpedf_core::model::Format;
use serde::{Deserialize, Serialize};

use super::Draft;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u64,
    /// Milliseconds since 1970.
    pub at: u64,
    /// The storage key under which this piece of work is kept.
    pub slot: String,
    /// The fragment that the address bar held, by which a reload is told from someone else's link.
    pub address: String,
    pub draft: Rc<Draft>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Damaged,
    Version(u64),
}

#[derive(Deserialize)]
pub struct Stamp {
    version: u64,
}

impl Saved {
    pub fn new(at: u64, slot: String, address: String, draft: Rc<Draft>) -> Self {
        Self { version: draft.storage_version(), at, slot, address, draft }
    }

    /// The version is read by itself first, as another one may have any shape.
    pub fn read(
        stamp: impl FnOnce() -> Option<Stamp>,
        whole: impl FnOnce() -> Option<Self>,
    ) -> Result<Self, Unreadable> {
        let Stamp { version } = stamp().ok_or(Unreadable::Damaged)?;
        if !Format::STORAGE.reads(version) {
            return Err(Unreadable::Version(version));
        }
        whole().ok_or(Unreadable::Damaged)
    }

    /// One line by which a user knows it again.
    pub fn summary(&self) -> String {
        let rows = &self.draft.rows;
        let tasks = rows.iter().enumerate().take(3).map(|(index, row)| {
            let [period, wcet, deadline, ..] = &row.cells;
            format!("{} ({period:.12}, {wcet:.12}, {deadline:.12})", row.label(index))
        });
        let more = (rows.len() > 3).then(|| format!("{} more", rows.len() - 3));
        tasks.chain(more).chain([format!("α = {:.12}", self.draft.alpha)]).collect::<Vec<_>>().join(", ")
    }
}
