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

const TAB: &str = "cpedf.tab";
const WORK: &str = "cpedf.work";
const DAMAGED: &str = "cpedf.damaged";
const KEPT_SETS: usize = 30;

/// One entry of local storage, as it stood when it was read.
#[derive(PartialEq)]
pub struct Entry {
    key: String,
    pub text: String,
}

impl Entry {
    pub fn delete(&self) {
        delete(&self.key);
    }

    /// Returns whether the browser took it back.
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

fn entries(storage: &Storage, prefix: &str) -> Vec<Entry> {
    let entry = |key: String| Some(Entry { text: get(storage, &key)?, key });
    storage::keys(storage, prefix).into_iter().filter_map(entry).collect()
}

fn read(text: &str) -> Result<Saved, Unreadable> {
    Saved::read(|| serde_json::from_str(text).ok(), || serde_json::from_str(text).ok())
}

fn read_or_tell(storage: &Storage, Entry { key, text }: &Entry) -> Option<Saved> {
    match read(text) {
        Ok(saved) => return Some(saved),
        Err(Unreadable::Version(version)) => {
            notices::inform(format!("{} It is left untouched.", Format::STORAGE.refusal(version)));
        }
        Err(Unreadable::Damaged) => {
            notices::complain("Some work in this browser's storage is damaged. Its text is kept under Open.");
            // Set aside, so that this is said only once.
            if local().is_some_and(|local| local.set_item(&storage::new_key(DAMAGED), text).is_ok()) {
                let _ = storage.remove_item(key);
            }
        }
    }
    None
}

pub fn this_tab() -> Option<Saved> {
    let storage = session()?;
    let entry = |key: String| Some(Entry { text: get(&storage, &key)?, key });
    read_or_tell(&storage, &entry(storage::our_key(TAB)).or_else(|| entry(TAB.into()))?)
}

/// Newest first.
pub fn all() -> Vec<(Rc<Entry>, Saved)> {
    let Some(storage) = local() else { return Vec::new() };
    let with_content = |entry| read_or_tell(&storage, &entry).map(|saved| (Rc::new(entry), saved));
    let mut sets: Vec<_> = entries(&storage, WORK).into_iter().filter_map(with_content).collect();
    sets.sort_by_key(|(_, saved)| Reverse(saved.at));
    sets
}

/// Work that names no deployment may be another one's, so ours goes first.
pub fn latest() -> Option<Saved> {
    all().into_iter().min_by_key(|(entry, _)| !storage::is_ours(&entry.key)).map(|(_, saved)| saved)
}

/// With those that full storage had no room to set aside.
pub fn damaged() -> Vec<Rc<Entry>> {
    let Some(storage) = local() else { return Vec::new() };
    let in_place =
        entries(&storage, WORK).into_iter().filter(|entry| read(&entry.text) == Err(Unreadable::Damaged));
    entries(&storage, DAMAGED).into_iter().chain(in_place).map(Rc::new).collect()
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
    let _ = local().map(|storage| storage.remove_item(slot));
}

/// For a reload. Returns whether the browser took it.
pub fn keep_in_tab(json: &str) -> bool {
    let key = storage::our_key(TAB);
    session().is_some_and(|storage| {
        let old = get(&storage, &key).and_then(|text| header(&text));
        old.is_some_and(|old| !Format::STORAGE.reads(old.version)) || storage.set_item(&key, json).is_ok()
    })
}

/// For later visits. Returns whether the browser took it.
pub fn keep(slot: &str, json: &str) -> bool {
    let Some(storage) = local() else { return false };
    let is_kept = storage.set_item(slot, json).is_ok() || keep_in_place_of_oldest(&storage, slot, json);
    let excess = storage::keys(&storage, WORK).len().saturating_sub(KEPT_SETS);
    if is_kept && excess > 0 {
        oldest_first(&storage, slot).iter().take(excess).for_each(Entry::delete);
    }
    is_kept
}

fn header(text: &str) -> Option<Header> {
    serde_json::from_str(text).ok()
}

/// The sets that may make way for the one in `slot`: none that is damaged or of another version.
fn oldest_first(storage: &Storage, slot: &str) -> Vec<Entry> {
    let dated = entries(storage, WORK).into_iter().filter(|entry| entry.key != slot).filter_map(|entry| {
        Some((header(&entry.text).filter(|header| Format::STORAGE.reads(header.version))?.at, entry))
    });
    let mut dated: Vec<_> = dated.collect();
    dated.sort_by_key(|(at, _)| *at);
    dated.into_iter().map(|(_, entry)| entry).collect()
}

/// Drops as few sets as full storage needs, and none if that would not help.
fn keep_in_place_of_oldest(storage: &Storage, slot: &str, json: &str) -> bool {
    let others = oldest_first(storage, slot);
    // Storage that refuses even what it holds is blocked, not full, and would take nothing back.
    if !others.first().is_some_and(Entry::restore) {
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
