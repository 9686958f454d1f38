//! Holds the scene, outside Yew. An action takes effect at once, and the history and storage hear of it before
//! anything is drawn.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_scene::{Action, Scene};
use wasm_bindgen::UnwrapThrowExt;
use yew::prelude::*;

use super::browser::history;

thread_local! {
static SCENE: RefCell<Option<Rc<Scene>>> = const { RefCell::new(None) };
static REDRAW: RefCell<Option<UseForceUpdateHandle>> = const { RefCell::new(None) };
}

pub fn install(scene: Scene) {
    SCENE.set(Some(Rc::new(scene)));
}

/// `None` only before the page has started.
pub fn installed_scene() -> Option<Rc<Scene>> {
    SCENE.with_borrow(Option::clone)
}

pub fn scene() -> Rc<Scene> {
    installed_scene().unwrap_throw()
}

pub fn send(action: impl Into<Action>) {
    apply(action.into());
}

/// A handler that sends the action which `make` gives for its input.
pub fn sending<Input, A: Into<Action>>(make: impl Fn(Input) -> A + 'static) -> Callback<Input> {
    Callback::from(move |input| send(make(input)))
}

fn apply(action: Action) {
    let cause = history::Cause::of(&action);
    let before = scene();
    let mut after = Scene::clone(&before);
    after.apply(action);
    let has_changed = after != *before;
    install(after);
    // After Back, the address may be out of date even if nothing on screen changes.
    if !has_changed && cause != history::Cause::Address {
        return;
    }
    history::record(&before, &scene(), cause);
    if let Some(redraw) = REDRAW.with_borrow(Option::clone) {
        redraw.force_update();
    }
}

/// For the root component, which renders again whenever the scene changes.
#[hook]
pub fn use_scene() -> Rc<Scene> {
    let redraw = use_force_update();
    REDRAW.set(Some(redraw));
    scene()
}
