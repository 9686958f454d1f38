//! Work in browser storage. Each tab remembers its own, and each task set has a key of its own in local storage.
//! Only the user deletes any: when storage is full, new work is refused and the page says so.

use std::cmp::Reverse;
use std::rc::Rc;

use cpedf_core::model::Format;
use cpedf_editor::{Draft, Editor, Saved, Unreadable};
use cpedf_scene::Visit;
use cpedf_scene::link::{Link, Page};
use serde::Serialize;
use web_sys::Storage;

use super::storage::{self, get, local, session};
use super::{dom, notices};

/// The key, in session storage, of this tab's work.
const TAB: &str = "cpedf.tab";
/// How the keys of task sets start, in local storage. Such a key is called a slot.
const WORK: &str = "cpedf.work";
/// How the keys start under which unreadable work is set aside.
const DAMAGED: &str = "cpedf.damaged";
/// How the keys of answers to challenges start. The link to the challenge follows.
const ANSWER: &str = "cpedf.answer";

/// One entry of storage, as it stood when it was read.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub key: String,
    pub text: String,
}

impl Entry {
    fn load(storage: &Storage, key: String) -> Option<Self> {
        let text = get(storage, &key)?;
        Some(Self { key, text })
    }

    pub fn delete(&self) {
        if let Some(storage) = local() {
            let _ = storage.remove_item(&self.key);
        }
    }

    /// Another tab may have changed it since, or the user may have deleted it.
    fn is_unchanged(&self) -> bool {
        local().and_then(|storage| get(&storage, &self.key)).as_ref() == Some(&self.text)
    }

    /// Writes it to local storage. Returns whether the browser took it.
    pub fn store(&self) -> bool {
        local().is_some_and(|storage| storage.set_item(&self.key, &self.text).is_ok())
    }
}

fn entries(storage: &Storage, prefix: &str) -> Vec<Entry> {
    storage::keys(storage, prefix).into_iter().filter_map(|key| Entry::load(storage, key)).collect()
}

/// The work in an entry, or `None` after telling the user why it cannot be read.
fn read_or_tell(storage: &Storage, entry: &Entry) -> Option<Saved> {
    match Saved::read(&entry.text) {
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
        if Saved::read(&entry.text) == Err(Unreadable::Damaged) {
            damaged.push(entry);
        }
    }
    damaged.into_iter().map(Rc::new).collect()
}

/// Whether `slot` holds a task set of this deployment.
pub fn holds(slot: &str) -> bool {
    slot.starts_with(WORK)
        && storage::is_ours(slot)
        && local().is_some_and(|storage| get(&storage, slot).is_some())
}

/// Only a map with odd keys can fail to serialize, and neither a draft nor its entry has one.
fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// Keeps the work for a reload. Returns false if the browser refused it.
pub fn keep_in_tab(saved: &Saved) -> bool {
    session().is_some_and(|storage| replace(&storage, &storage::our_key(TAB), saved))
}

/// The user has been told that work of an unknown version is left untouched.
fn replace(storage: &Storage, key: &str, saved: &Saved) -> bool {
    let version = get(storage, key).map(|text| Saved::check_version(&text));
    matches!(version, Some(Err(Unreadable::Version(_)))) || storage.set_item(key, &json(saved)).is_ok()
}

/// Where one task set of this tab is kept for later visits.
pub struct Slot {
    opened: Rc<Draft>,
    /// The entry that held the set when it was opened, if one did.
    origin: Option<Entry>,
    /// What this tab last wrote or found there.
    entry: Option<Entry>,
}

impl Slot {
    pub fn new(opened: Rc<Draft>) -> Self {
        Self { opened, origin: None, entry: None }
    }

    pub fn generation(&self) -> u32 {
        self.opened.generation
    }

    /// Empty while the set is not stored.
    pub fn key(&self) -> &str {
        self.entry.as_ref().map_or("", |entry| &entry.key)
    }

    /// A set that was in storage when it was opened is updated in place, however it was opened.
    pub fn find_entry(&mut self) {
        let Some(storage) = local() else { return };
        let opened = json(&self.opened);
        let holds_it =
            |entry: &Entry| Saved::read(&entry.text).is_ok_and(|saved| json(&saved.draft) == opened);
        self.origin =
            entries(&storage, WORK).into_iter().find(|entry| storage::is_ours(&entry.key) && holds_it(entry));
        self.entry.clone_from(&self.origin);
    }

    /// Returns false if the browser refused it. Another tab's changes are never overwritten: this set then gets a new key.
    pub fn keep(&mut self, saved: &Saved) -> bool {
        if self.entry.is_none() {
            self.find_entry();
        }
        if self.entry.take_if(|entry| !entry.is_unchanged()).is_some() {
            self.origin = None;
        }
        let key = self.entry.as_ref().map_or_else(|| storage::new_key(WORK), |entry| entry.key.clone());
        let mut saved = saved.clone();
        saved.slot.clone_from(&key);
        let entry = Entry { key, text: json(&saved) };
        let is_kept = entry.store();
        if is_kept {
            self.entry = Some(entry);
        }
        is_kept
    }

    /// Leaves storage as it was before this set was edited.
    pub fn take_back(&mut self) {
        match (self.entry.take().filter(Entry::is_unchanged), self.origin.take()) {
            (Some(_), Some(origin)) => _ = origin.store(),
            (Some(entry), None) => entry.delete(),
            (None, _) => {}
        }
    }
}

fn answer_key(visit: &Visit) -> String {
    let link = Link { setup: None, page: Page::of_step(visit.step.clone()) };
    storage::our_key(&format!("{ANSWER}.{}", link.write()))
}

/// Keeps the student's table, with the time and the address of the tab's own entry.
pub fn keep_answer(visit: &Visit, tab: &Saved) -> bool {
    let editor = &visit.workbench.editor;
    let Some(storage) = local() else { return false };
    if editor.faults.is_empty() && visit.answer().is_none() {
        return storage.remove_item(&answer_key(visit)).is_ok();
    }
    replace(
        &storage,
        &answer_key(visit),
        &Saved::new(tab.at, String::new(), tab.address.clone(), editor.draft.clone()),
    )
}

/// Earlier work on a challenge. A link's answer wins over it, unless a reload would then lose a half-typed cell.
pub fn answer(visit: &Visit) -> Option<Draft> {
    let storage = local()?;
    let saved = read_or_tell(&storage, &Entry::load(&storage, answer_key(visit))?)?;
    let draft = Rc::unwrap_or_clone(saved.draft);
    let was_being_typed = saved.address == dom::fragment() && Editor::new(draft.clone()).current().is_none();
    (visit.answer().is_none() || was_being_typed).then_some(draft)
}
