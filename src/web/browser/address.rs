//! The link in the address bar.

use super::{dom, notices};
use crate::formats::link::{Link, Page, View};
use crate::session::Checked;

/// The link to what is on screen.
pub fn link(checked: Option<&Checked>, page: &Page) -> Link {
    let setup = checked.filter(|_| page.view == View::Playground).map(Checked::setup);
    Link { setup, page: page.for_its_view() }
}

/// What the address bar says, or `None` after telling the user what is wrong with it.
pub fn read() -> Option<Link> {
    Link::read(&dom::fragment())
        .inspect_err(|error| notices::complain(format!("This link cannot be opened. {error}")))
        .ok()
}
