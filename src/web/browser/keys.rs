//! Listeners on the whole page, and keyboard shortcuts.

use std::cell::Cell;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::dom;
use crate::web::widgets::use_latest;

pub const TEXT_FIELDS: &str = "input[type=text], textarea";

// Speech input sets off single-key shortcuts by accident, so they can be switched off.
thread_local!(pub static SINGLE_KEYS: Cell<bool> = const { Cell::new(true) });

#[hook]
pub fn use_window_event(name: &'static str, handler: Callback<Event>) {
    let handler = use_latest(handler);
    use_effect_with(name, move |&name| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&dom::window(), name, options, move |event| {
            handler.emit(event.clone())
        });
        move || drop(listener)
    });
}

/// `handler` gets a key in lower case, such as `m` or `ctrl+shift+z`, and says whether it used it.
/// Keys that the focused control needs never reach it.
#[hook]
pub fn use_shortcuts(handler: Callback<String, bool>) {
    let on_key = move |event: Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        let key = event.key().to_ascii_lowercase();
        // AltGr, which types brackets on many keyboards, reports both Ctrl and Alt.
        let command = event.meta_key() || event.ctrl_key() && !event.alt_key();
        // Alt with a letter or an arrow is the browser's. On a Mac it types brackets.
        let for_browser = event.alt_key() && !matches!(key.as_str(), "[" | "]");
        let for_control = dom::within(event, &format!("{TEXT_FIELDS}, select"))
            || key == " " && dom::within(event, "button, summary, input[type=checkbox]");
        let name = match command {
            _ if for_browser || event.default_prevented() || dom::within(event, "dialog, .menu") => return,
            true => format!("ctrl+{}{key}", if event.shift_key() { "shift+" } else { "" }),
            false if for_control || !SINGLE_KEYS.get() => return,
            false => key,
        };
        if handler.emit(name) {
            event.prevent_default();
        }
    };
    use_window_event("keydown", on_key.into());
}
