//! Work in browser storage. Each tab remembers its own, and each piece of work has a key of its own
//! in local storage, so that neither a link nor another tab can overwrite it.

use wasm_bindgen::prelude::*;
use web_sys::Storage;

use super::values::{from_js, to_json};
use super::{dom, notices};
use crate::model::Format;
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

#[wasm_bindgen]
extern "C" {
    /// Unlike js-sys's, it takes text that has stayed in JavaScript.
    #[wasm_bindgen(catch, js_namespace = JSON, js_name = parse)]
    fn parse_json(text: &JsValue) -> Result<JsValue, JsValue>;
}

/// An entry as a JavaScript value, which is undefined if it is not JSON.
fn entry(storage: &Storage, key: &str) -> Option<JsValue> {
    let text = dom::property(storage, key);
    text.is_string().then(|| parse_json(&text).unwrap_or_default())
}

/// One number of an entry, without the cost of reading its table.
fn number(entry: &JsValue, name: &str) -> Option<u64> {
    dom::property(entry, name).as_f64().map(|number| number as u64)
}

fn is_of_another_version(entry: &JsValue) -> bool {
    number(entry, "version").is_some_and(|version| !Format::STORAGE.reads(version))
}

fn read(storage: &Storage, key: &str) -> Option<Result<Saved, Unreadable>> {
    let entry = entry(storage, key)?;
    Some(Saved::read(|| from_js(entry.clone()).ok(), || from_js(entry.clone()).ok()))
}

fn read_or_tell(storage: &Storage, key: &str) -> Option<Saved> {
    match read(storage, key)? {
        Ok(saved) => return Some(saved),
        Err(Unreadable::Version(version)) => {
            notices::inform(format!("{} It is left untouched.", Format::STORAGE.refusal(version)));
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
    let Some(json) = to_json(saved) else { return false };
    let in_tab = session().is_some_and(|storage| {
        entry(&storage, TAB_KEY).is_some_and(|entry| is_of_another_version(&entry))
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
        let age = |key| number(&entry(&storage, key).filter(|entry| !is_of_another_version(entry))?, "at");
        let ages = keys.iter().filter_map(|key| Some((age(key.as_str())?, key)));
        let _ = ages.filter(|age| *age.1 != saved.slot).min().map(|oldest| storage.remove_item(oldest.1));
    }
    in_tab
}
