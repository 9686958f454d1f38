//! Browser storage, and this deployment's keys in it. Several deployments may share an origin, and so its storage.

use web_sys::Storage;

use super::dom;

/// The storage that lasts between visits, and that all tabs share. `None` if the browser blocks it.
pub(super) fn local() -> Option<Storage> {
    dom::window().local_storage().ok()?
}

/// This tab's own storage, which outlasts a reload. `None` if the browser blocks it.
pub(super) fn session() -> Option<Storage> {
    dom::window().session_storage().ok()?
}

pub(super) fn get(storage: &Storage, key: &str) -> Option<String> {
    storage.get_item(key).ok()?
}

/// The folder that the page is served from.
fn deployment() -> String {
    let path = dom::window().location().pathname().unwrap_or_default();
    match path.rsplit_once('/') {
        Some((folder, _file)) => format!("{folder}/"),
        None => String::new(),
    }
}

pub(super) fn our_key(name: &str) -> String {
    format!("{name}@{}", deployment())
}

/// A key that no tab has used.
pub(super) fn new_key(prefix: &str) -> String {
    let time = dom::now_ms() as u64;
    let random = (js_sys::Math::random() * 1e9) as u32;
    our_key(&format!("{prefix}.{time}-{random}"))
}

pub(super) fn is_ours(key: &str) -> bool {
    key.split_once('@').is_some_and(|(_, owner)| owner == deployment())
}

/// Our keys that start with `prefix`. The first release named no deployment in its keys, so those belong to all.
pub(super) fn keys(storage: &Storage, prefix: &str) -> Vec<String> {
    let mut keys = Vec::new();
    for index in 0..storage.length().unwrap_or(0) {
        let Ok(Some(key)) = storage.key(index) else { continue };
        let names_no_deployment = !key.contains('@');
        if key.starts_with(prefix) && (is_ours(&key) || names_no_deployment) {
            keys.push(key);
        }
    }
    keys
}

fn preference_key(name: &str) -> String {
    our_key(&format!("cpedf.preference.{name}"))
}

/// A small named value of this deployment, such as which lessons are done.
pub fn preference(name: &str) -> Option<String> {
    get(&local()?, &preference_key(name))
}

/// A preference that the browser refuses is not worth a message.
pub fn set_preference(name: &str, value: &str) {
    if let Some(storage) = local() {
        let _ = storage.set_item(&preference_key(name), value);
    }
}
