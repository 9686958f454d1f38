//! Keeps the playground's viewpoint in its link.
//!
//! The chosen l, the b, the playhead and a stepper's step are state of the components that show them. Each takes
//! its value from the link once, and from then on reports its changes. A lesson's playground has no bookmark, so
//! there all this does nothing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::model::Decimal;
use cpedf_files::link::Viewpoint;
use yew::prelude::*;

pub type ViewpointEdit = Box<dyn FnOnce(&mut Viewpoint)>;

/// Picks one of the times of a viewpoint.
pub type TimeOf = fn(&mut Viewpoint) -> &mut Option<Decimal>;

#[derive(Clone, Default, PartialEq)]
pub struct Bookmark {
    /// What the last link asked for, less what has been taken from it.
    pending: Rc<RefCell<Viewpoint>>,
    are_panels_pending: Rc<Cell<bool>>,
    on_edit: Callback<ViewpointEdit>,
}

impl Bookmark {
    pub fn new(on_edit: Callback<ViewpointEdit>) -> Self {
        Self { on_edit, ..Self::default() }
    }

    /// Call this when a link is opened, before its task set is.
    pub fn open(&self, viewpoint: &Viewpoint) {
        self.pending.replace(viewpoint.clone());
        self.are_panels_pending.set(true);
    }

    /// The link's viewpoint, the first time that its panels are asked for.
    pub fn take_panels(&self) -> Option<Viewpoint> {
        self.are_panels_pending.take().then(|| self.pending.borrow().clone())
    }

    /// The link's step of a stepper, the first time that it is asked for.
    pub fn take_stepper(&self) -> Option<u32> {
        self.pending.borrow_mut().stepper.take()
    }

    pub fn edit(&self, edit: impl FnOnce(&mut Viewpoint) + 'static) {
        self.on_edit.emit(Box::new(edit));
    }
}

#[hook]
pub fn use_bookmark() -> Bookmark {
    let inert = use_memo((), |()| Bookmark::default());
    use_context().unwrap_or_else(|| (*inert).clone())
}

/// The time that the link asked for, if the component is the first to mount since the link was opened.
#[hook]
pub fn use_time_from_link(time_of: TimeOf) -> Option<Decimal> {
    let bookmark = use_bookmark();
    *use_memo((), |()| time_of(&mut bookmark.pending.borrow_mut()).take())
}

/// Keeps `time` in the link for as long as the component lasts.
#[hook]
pub fn use_time_in_link(time_of: TimeOf, time: Option<Decimal>) {
    let bookmark = use_bookmark();
    use_effect_with(time, move |&time| {
        bookmark.edit(move |viewpoint| *time_of(viewpoint) = time);
        move || bookmark.edit(move |viewpoint| *time_of(viewpoint) = None)
    });
}
