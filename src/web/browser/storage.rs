//! Browser storage, and this deployment's keys in it. Several deployments may share an origin, and so its storage.

use web_sys::Storage;

use super::dom;

/// Lasts, and is shared by all tabs. `None` if the browser blocks it.
pub(super) fn local() -> Option<Storage> {
    dom::window().local_storage().ok()?
}

/// This tab's own, which outlasts a reload.
pub(super) fn session() -> Option<Storage> {
    dom::window().session_storage().ok()?
}

pub(super) fn get(storage: &Storage, key: &str) -> Option<String> {
    storage.get_item(key).ok()?
}

/// The folder that the page is served from.
fn deployment() -> String {
    let path = dom::window().location().pathname().unwrap_or_default();
    path.rsplit_once('/').map(|(folder, _)| format!("{folder}/")).unwrap_or_default()
}

pub(super) fn our_key(name: &str) -> String {
    format!("{name}@{}", deployment())
}

/// A key that no tab has used.
pub(super) fn new_key(prefix: &str) -> String {
    our_key(&format!("{prefix}.{}-{}", dom::now_ms() as u64, (js_sys::Math::random() * 1e9) as u32))
}

pub(super) fn is_ours(key: &str) -> bool {
    key.split_once('@').is_some_and(|(_, owner)| owner == deployment())
}

/// Ours, and those of the first release, which name no deployment and so belong to all.
pub(super) fn keys(storage: &Storage, prefix: &str) -> Vec<String> {
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter(|key| key.starts_with(prefix) && (is_ours(key) || !key.contains('@'))).collect()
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
    let _ = local().map(|storage| storage.set_item(&preference_key(name), value));
}
