//! A draft as browser storage keeps it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Draft;
use crate::model::{Format, limits::MAX_TASKS};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u32,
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
        Self { version: 1, at, slot, address, draft }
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
        let mut saved: Self = whole().ok_or(Unreadable::Damaged)?;
        let draft = Rc::make_mut(&mut saved.draft);
        if draft.rows.len() > MAX_TASKS {
            return Err(Unreadable::Damaged);
        }
        // The table relies on distinct ids, and storage is not to be trusted with that.
        (0..).zip(&mut draft.rows).for_each(|(id, row)| Rc::make_mut(row).id = id);
        Ok(saved)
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
