//! Listeners on the whole page, and keyboard shortcuts.

use std::cell::Cell;

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::dom;
use crate::web::widgets::use_latest;

pub const TEXT_FIELDS: &str = "input[type=text], textarea";

// Speech input sets off single-key shortcuts by accident, so they can be switched off.
thread_local!(pub static SINGLE_KEYS: Cell<bool> = const { Cell::new(true) });

/// Listens from the component's first effects on, so a child hears an event before its parent does.
#[hook]
pub fn use_window_event(name: &'static str, handler: Callback<Event>) {
    let handler = use_latest(handler);
    use_effect_with(name, move |&name| {
        let listener = dom::listen(&dom::window(), name, handler);
        move || drop(listener)
    });
}

/// `handler` gets a key in lower case, such as `m` or `ctrl+shift+z`, and says whether it used it.
/// Keys that the focused control needs never reach it.
#[hook]
pub fn use_shortcuts(handler: Callback<String, bool>) {
    let on_key = Callback::from(move |event: Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        let Some(name) = shortcut_name(event) else { return };
        let was_used = handler.emit(name);
        if was_used {
            event.prevent_default();
        }
    });
    use_window_event("keydown", on_key);
}

/// `None` if the key press is meant for something other than a shortcut.
fn shortcut_name(event: &KeyboardEvent) -> Option<String> {
    let key = event.key().to_ascii_lowercase();
    // Alt with a letter or an arrow is the browser's. On a Mac it types brackets.
    let is_for_browser = event.alt_key() && !matches!(key.as_str(), "[" | "]");
    if is_for_browser || event.default_prevented() || dom::within(event, "dialog, .menu") {
        return None;
    }
    // AltGr, which types brackets on many keyboards, reports both Ctrl and Alt.
    let is_command = event.meta_key() || (event.ctrl_key() && !event.alt_key());
    if is_command {
        let shift = if event.shift_key() { "shift+" } else { "" };
        return Some(format!("ctrl+{shift}{key}"));
    }
    // These type nothing, so a presenter has them even from inside a field.
    if matches!(key.as_str(), "pagedown" | "pageup" | "escape") && !dom::within(event, "select, textarea") {
        return Some(key);
    }
    let is_typing = dom::within(event, TEXT_FIELDS) || dom::within(event, "select");
    let presses_control = key == " " && dom::within(event, "button, summary, input[type=checkbox]");
    if is_typing || presses_control || !SINGLE_KEYS.get() {
        return None;
    }
    Some(key)
}
