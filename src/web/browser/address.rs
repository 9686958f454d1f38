//! The link in the address bar, and the entries of the history.

use cpedf_scene::link::Link;

use super::{dom, notices};

/// The state of each history entry that the page has shown. A link that was just followed has none.
const SHOWN: &str = "cpedf";

/// What the address bar says, or `None` after telling the user what is wrong with it.
pub fn read() -> Option<Link> {
    match Link::read(&dom::fragment()) {
        Ok(link) => Some(link),
        Err(error) => {
            notices::complain(format!("This link cannot be opened. {error}"));
            None
        }
    }
}

/// Whether Back, Forward or a reload led to this address, and not a new link.
pub fn was_shown_before() -> bool {
    let Ok(history) = dom::window().history() else { return false };
    history.state().is_ok_and(|state| state == SHOWN)
}

/// Marks the present entry of the history, and leaves its address as it is.
pub fn mark_as_shown() {
    if let Ok(history) = dom::window().history() {
        let _ = history.replace_state(&SHOWN.into(), "");
    }
}

/// Changes the address of the present entry. The browser may refuse.
pub fn replace(fragment: &str) {
    if let Ok(history) = dom::window().history() {
        let _ = history.replace_state_with_url(&SHOWN.into(), "", Some(&dom::address_with(fragment)));
    }
}

/// Adds an entry to the history. The browser may refuse.
pub fn push(fragment: &str) {
    if let Ok(history) = dom::window().history() {
        let _ = history.push_state_with_url(&SHOWN.into(), "", Some(&dom::address_with(fragment)));
    }
}
