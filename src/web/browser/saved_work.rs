//! Work in browser storage. Each tab remembers its own, and each task set has a key of its own in local storage,
//! so that neither a link nor another tab can overwrite it.

use std::cmp::Reverse;
use std::rc::Rc;

use cpedf_core::model::Format;
use cpedf_session::{Saved, Unreadable};
use serde::Deserialize;
use web_sys::Storage;

use super::notices;
use super::storage::{self, get, local, session};

/// The key, in session storage, of this tab's work.
const TAB: &str = "cpedf.tab";
/// How the keys of task sets start, in local storage. Such a key is called a slot.
const WORK: &str = "cpedf.work";
/// How the keys start under which unreadable work is set aside.
const DAMAGED: &str = "cpedf.damaged";
/// Beyond this many task sets, the oldest are deleted.
const KEPT_SETS: usize = 30;

/// One entry of storage, as it stood when it was read.
#[derive(PartialEq)]
pub struct Entry {
    key: String,
    pub text: String,
}

impl Entry {
    fn load(storage: &Storage, key: String) -> Option<Self> {
        let text = get(storage, &key)?;
        Some(Self { key, text })
    }

    pub fn delete(&self) {
        delete(&self.key);
    }

    /// Writes it to local storage again. Returns whether the browser took it.
    pub fn restore(&self) -> bool {
        local().is_some_and(|storage| storage.set_item(&self.key, &self.text).is_ok())
    }
}

/// What can be known of an entry without the cost of building its table.
#[derive(Deserialize)]
struct Header {
    version: u64,
    #[serde(default)]
    at: u64,
}

impl Header {
    fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    fn has_known_version(&self) -> bool {
        Format::STORAGE.reads(self.version)
    }
}

fn entries(storage: &Storage, prefix: &str) -> Vec<Entry> {
    storage::keys(storage, prefix).into_iter().filter_map(|key| Entry::load(storage, key)).collect()
}

fn read(text: &str) -> Result<Saved, Unreadable> {
    Saved::read(|| serde_json::from_str(text).ok(), || serde_json::from_str(text).ok())
}

/// The work in an entry, or `None` after telling the user why it cannot be read.
fn read_or_tell(storage: &Storage, entry: &Entry) -> Option<Saved> {
    match read(&entry.text) {
        Ok(saved) => Some(saved),
        Err(Unreadable::Version(version)) => {
            notices::inform(format!("{} It is left untouched.", Format::STORAGE.refusal(version)));
            None
        }
        Err(Unreadable::Damaged) => {
            notices::complain("Some work in this browser's storage is damaged. Its text is kept under Open.");
            set_aside(storage, entry);
            None
        }
    }
}

/// Moves a damaged entry to a key of its own, so that the user is told of it only once.
fn set_aside(from: &Storage, entry: &Entry) {
    let Some(local) = local() else { return };
    if local.set_item(&storage::new_key(DAMAGED), &entry.text).is_ok() {
        let _ = from.remove_item(&entry.key);
    }
}

pub fn this_tab() -> Option<Saved> {
    let storage = session()?;
    let ours = Entry::load(&storage, storage::our_key(TAB));
    // The first release named no deployment in its key.
    let entry = ours.or_else(|| Entry::load(&storage, TAB.into()))?;
    read_or_tell(&storage, &entry)
}

/// Every task set that can be read, newest first, each with the entry that holds it.
pub fn all() -> Vec<(Rc<Entry>, Saved)> {
    let Some(storage) = local() else { return Vec::new() };
    let mut sets = Vec::new();
    for entry in entries(&storage, WORK) {
        if let Some(saved) = read_or_tell(&storage, &entry) {
            sets.push((Rc::new(entry), saved));
        }
    }
    sets.sort_by_key(|(_, saved)| Reverse(saved.at));
    sets
}

/// This deployment's newest task set. Work that names no deployment may be another one's, so it is a last resort.
pub fn latest() -> Option<Saved> {
    let sets = all();
    let newest_of_ours = sets.iter().position(|(entry, _)| storage::is_ours(&entry.key));
    let (_, saved) = sets.into_iter().nth(newest_of_ours.unwrap_or(0))?;
    Some(saved)
}

/// The damaged entries that were set aside, and then those that full storage had no room to set aside.
pub fn damaged() -> Vec<Rc<Entry>> {
    let Some(storage) = local() else { return Vec::new() };
    let mut damaged = entries(&storage, DAMAGED);
    for entry in entries(&storage, WORK) {
        if read(&entry.text) == Err(Unreadable::Damaged) {
            damaged.push(entry);
        }
    }
    damaged.into_iter().map(Rc::new).collect()
}

pub fn new_slot() -> String {
    storage::new_key(WORK)
}

/// Whether `slot` holds a task set of this deployment.
pub fn holds(slot: &str) -> bool {
    slot.starts_with(WORK)
        && storage::is_ours(slot)
        && local().is_some_and(|storage| get(&storage, slot).is_some())
}

pub fn delete(slot: &str) {
    if let Some(storage) = local() {
        let _ = storage.remove_item(slot);
    }
}

/// Keeps the work for a reload. Returns false if the browser refused it.
pub fn keep_in_tab(json: &str) -> bool {
    let Some(storage) = session() else { return false };
    let key = storage::our_key(TAB);
    // The user has been told that work of an unknown version is left untouched.
    if let Some(text) = get(&storage, &key)
        && let Some(header) = Header::read(&text)
        && !header.has_known_version()
    {
        return true;
    }
    storage.set_item(&key, json).is_ok()
}

/// Keeps the work for later visits. Returns false if the browser refused it.
pub fn keep(slot: &str, json: &str) -> bool {
    let Some(storage) = local() else { return false };
    let is_kept = storage.set_item(slot, json).is_ok() || keep_in_place_of_oldest(&storage, slot, json);
    let excess = storage::keys(&storage, WORK).len().saturating_sub(KEPT_SETS);
    if is_kept && excess > 0 {
        for entry in oldest_first(&storage, slot).iter().take(excess) {
            entry.delete();
        }
    }
    is_kept
}

/// The sets that may make way for the one in `slot`: none that is damaged or of an unknown version.
fn oldest_first(storage: &Storage, slot: &str) -> Vec<Entry> {
    let mut dated = Vec::new();
    for entry in entries(storage, WORK) {
        if entry.key != slot
            && let Some(header) = Header::read(&entry.text)
            && header.has_known_version()
        {
            dated.push((header.at, entry));
        }
    }
    dated.sort_by_key(|(saved_at, _)| *saved_at);
    dated.into_iter().map(|(_, entry)| entry).collect()
}

/// Drops as few sets as full storage needs, and none if that would not help.
fn keep_in_place_of_oldest(storage: &Storage, slot: &str, json: &str) -> bool {
    let others = oldest_first(storage, slot);
    let Some(oldest) = others.first() else { return false };
    // Storage that refuses even what it holds is blocked, not full. What is deleted from it could not be put back.
    if !oldest.restore() {
        return false;
    }
    for (index, entry) in others.iter().enumerate() {
        entry.delete();
        if storage.set_item(slot, json).is_ok() {
            notices::inform(format!(
                "This browser's storage was full, so {} of the oldest saved task sets made room for this one. \
                 To choose what goes, delete earlier work under Open.",
                index + 1
            ));
            return true;
        }
    }
    for entry in &others {
        entry.restore();
    }
    false
}
