//! Work in browser storage. Each tab remembers its own, and each piece of work has a key of its own
//! in local storage, so that neither a link nor another tab can overwrite it.

use web_sys::Storage;

use super::values::{from_json, to_json};
use super::{dom, notices};
use crate::model::Error;
use crate::session::{Saved, Unreadable};

const TAB_KEY: &str = "cpedf.tab";
const WORK_PREFIX: &str = "cpedf.work.";
const DAMAGED_KEY: &str = "cpedf.damaged";
const KEPT_WORKS: usize = 30;

fn local() -> Option<Storage> {
    dom::window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    dom::window().session_storage().ok()?
}

pub fn new_slot() -> String {
    format!("{WORK_PREFIX}{}-{}", dom::now_ms() as u64, (js_sys::Math::random() * 1e9) as u32)
}

fn read(storage: &Storage, key: &str) -> Option<Result<Saved, Unreadable>> {
    let json = storage.get_item(key).ok()??;
    Some(Saved::read(|| from_json(&json).ok(), || from_json(&json).ok()))
}

fn read_or_tell(storage: &Storage, key: &str) -> Option<Saved> {
    match read(storage, key)? {
        Ok(saved) => return Some(saved),
        Err(Unreadable::Version(version)) => {
            notices::inform(format!(
                "{} It is left untouched.",
                Error::unknown_version("saved work", version)
            ));
        }
        Err(Unreadable::Damaged) => {
            notices::complain("Some work in this browser's storage is damaged and could not be opened.");
            // Set aside, so that this is said only once.
            if storage.set_item(DAMAGED_KEY, &storage.get_item(key).ok()??).is_ok() {
                let _ = storage.remove_item(key);
            }
        }
    }
    None
}

fn work_keys(storage: &Storage) -> Vec<String> {
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter(|key| key.starts_with(WORK_PREFIX)).collect()
}

pub fn this_tab() -> Option<Saved> {
    read_or_tell(&session()?, TAB_KEY)
}

/// Newest first.
pub fn recent_work() -> Vec<Saved> {
    let Some(storage) = local() else { return Vec::new() };
    let mut works: Vec<Saved> = Vec::new();
    for saved in work_keys(&storage).iter().filter_map(|key| read_or_tell(&storage, key)) {
        works.insert(works.partition_point(|newer| newer.at > saved.at), saved);
    }
    works
}

/// Returns whether the browser took it.
pub fn save(saved: &Saved) -> bool {
    let Ok(json) = to_json(saved) else { return false };
    let in_tab = session().is_some_and(|storage| {
        matches!(read(&storage, TAB_KEY), Some(Err(Unreadable::Version(_))))
            || storage.set_item(TAB_KEY, &json).is_ok()
    });
    if !saved.draft.worth_keeping {
        return in_tab;
    }
    let Some(storage) = local().filter(|storage| storage.set_item(&saved.slot, &json).is_ok()) else {
        return false;
    };
    let keys = work_keys(&storage);
    if keys.len() > KEPT_WORKS {
        let ages = keys.iter().filter_map(|key| Some((read(&storage, key)?.ok()?.at, key)));
        let _ = ages.filter(|age| *age.1 != saved.slot).min().map(|oldest| storage.remove_item(oldest.1));
    }
    in_tab
}
