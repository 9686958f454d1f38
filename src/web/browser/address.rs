//! The link in the address bar, and the entries of the history.

use cpedf_files::link::{Link, Page, View};
use cpedf_session::ValidDraft;
use wasm_bindgen::JsValue;
use web_sys::History;

use super::{dom, notices};

/// The state of each history entry that the page has shown. A link that was just followed has none.
const SHOWN: &str = "cpedf";

/// The link to what is on screen.
pub fn link(valid: Option<&ValidDraft>, page: &Page) -> Link {
    let setup = valid.filter(|_| page.view == View::Playground).map(ValidDraft::setup);
    Link { setup, page: page.for_its_view() }
}

/// What the address bar says, or `None` after telling the user what is wrong with it.
pub fn read() -> Option<Link> {
    Link::read(&dom::fragment())
        .inspect_err(|error| notices::complain(format!("This link cannot be opened. {error}")))
        .ok()
}

/// Whether Back, Forward or a reload led to this address, and not a new link.
pub fn was_shown_before() -> bool {
    dom::window().history().and_then(|history| history.state()).is_ok_and(|state| state == SHOWN)
}

/// Leaves the address as it is.
pub fn mark_as_shown() {
    let _ = dom::window().history().and_then(|history| history.replace_state(&SHOWN.into(), ""));
}

/// The browser may refuse.
pub fn replace(fragment: &str) {
    write(History::replace_state_with_url, fragment);
}

/// Adds an entry to the history. The browser may refuse.
pub fn push(fragment: &str) {
    write(History::push_state_with_url, fragment);
}

fn write(method: fn(&History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>, fragment: &str) {
    let address = dom::address_with(fragment);
    let _ = dom::window().history().and_then(|history| method(&history, &SHOWN.into(), "", Some(&address)));
}
