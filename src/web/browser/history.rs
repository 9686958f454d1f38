//! Ties the scene to the browser's history. Each view, lesson and step gets an entry.

use cpedf_scene::{Action, Look, Scene};
use gloo_events::EventListener;

use super::{address, autosave, dom};
use crate::web::store;

/// What has changed the scene, as far as the history and storage care.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Edit,
    /// A link, Back or Forward. The history has an entry for it already.
    Address,
    /// One frame of playing. Saving would never find a pause if these counted as changes.
    Frame,
    Other,
}

impl Cause {
    pub fn of(action: &Action) -> Self {
        match action {
            Action::Edit(_) | Action::Look(Look::KeepReplay) => Self::Edit,
            Action::Follow(_) | Action::Revisit(_) => Self::Address,
            Action::Look(Look::Advance { .. }) => Self::Frame,
            _ => Self::Other,
        }
    }
}

pub fn listen() {
    EventListener::new(&dom::window(), "pagehide", |_| autosave::save(&store::scene())).forget();
    EventListener::new(&dom::window(), "popstate", |_| follow_address()).forget();
}

/// A new link is followed whole, if it can be read.
fn follow_address() {
    let action = match address::read() {
        link if address::was_shown_before() => Action::Revisit(link.unwrap_or_default().into()),
        Some(link) => Action::Follow(link.into()),
        None => return,
    };
    address::mark_as_shown();
    store::send(action);
}

pub fn record(before: &Scene, after: &Scene, cause: Cause) {
    // A frame shares its history with the page around it, so it adds no entries.
    if !before.is_same_place(after) && cause != Cause::Address && after.embed.is_empty() {
        address::replace(&before.link().write());
        address::push(&after.link().write());
    }
    autosave::note(before, after, cause);
}
