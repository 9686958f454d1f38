//! The link in the address bar, and the entries of the history.

use cpedf_scene::link::Link;
use wasm_bindgen::UnwrapThrowExt;
use web_sys::History;

use super::{dom, notices};

/// The state of each history entry that the page has shown. A link that was just followed has none.
const SHOWN: &str = "cpedf";

/// What the address bar says, or `None` after telling the user what is wrong with it.
pub fn read() -> Option<Link> {
    let complain = |error| notices::complain(format!("This link cannot be opened. {error}"));
    Link::read(&dom::fragment()).map_err(complain).ok()
}

fn history() -> History {
    dom::window().history().unwrap_throw()
}

/// Whether Back, Forward or a reload led to this address, and not a new link.
pub fn was_shown_before() -> bool {
    history().state().is_ok_and(|state| state == SHOWN)
}

/// Marks the present entry of the history, and leaves its address as it is.
pub fn mark_as_shown() {
    let _ = history().replace_state(&SHOWN.into(), "");
}

/// Changes the address of the present entry. The browser may refuse.
pub fn replace(fragment: &str) {
    let _ = history().replace_state_with_url(&SHOWN.into(), "", Some(&dom::address_with(fragment)));
}

/// Adds an entry to the history. The browser may refuse.
pub fn push(fragment: &str) {
    let _ = history().push_state_with_url(&SHOWN.into(), "", Some(&dom::address_with(fragment)));
}
