//! What keeps a presenter's keys and clicker working, whatever was clicked last.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::dom;
use super::keys::{use_shortcuts, use_window_event};

/// The buttons that a clicker presses. The first of each list that is on the page and enabled gets the press:
/// that of a stepper, of a lesson, or of the schedule.
const FORWARD: [&str; 3] = ["step-on", "lesson-next", "next-event"];
const BACKWARD: [&str; 3] = ["step-back", "lesson-back", "previous-event"];

#[hook]
pub fn use_presenter_input(presenting: bool) {
    use_shortcuts(Callback::from(move |key: String| match key.as_str() {
        "pagedown" if presenting => press_first(FORWARD),
        "pageup" if presenting => press_first(BACKWARD),
        _ => false,
    }));
    // A control that has been clicked would keep the next key for itself: Space would press it again, and not play.
    let last_used_pointer = use_mut_ref(|| false);
    use_window_event(
        "pointerdown",
        callback!([last_used_pointer] move |_| *last_used_pointer.borrow_mut() = true),
    );
    use_window_event(
        "keydown",
        callback!([last_used_pointer] move |_| *last_used_pointer.borrow_mut() = false),
    );
    let release = |controls: &'static str| {
        callback!([last_used_pointer] move |event: Event| {
            if presenting && *last_used_pointer.borrow() && dom::within(&event, controls) && !dom::within(&event, "dialog") {
                drop_focus();
            }
        })
    };
    use_window_event("click", release("button, input[type=checkbox], input[type=range]"));
    use_window_event("change", release("select"));
}

fn press_first(ids: [&str; 3]) -> bool {
    let buttons: Vec<_> = ids.into_iter().filter_map(dom::by_id).collect();
    // A stepper that has ended hands over to its lesson, but not to the schedule beside it.
    let is_enabled = |button: &&Element| button.get_attribute("aria-disabled").as_deref() != Some("true");
    let [stepper, _, schedule] = ids;
    let is_stepping = dom::by_id(stepper).is_some();
    let Some(button) =
        buttons.iter().find(is_enabled).filter(|button| !is_stepping || button.id() != schedule)
    else {
        return false;
    };
    button.unchecked_ref::<HtmlElement>().click();
    true
}

pub fn drop_focus() {
    if let Some(focused) =
        dom::document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok())
    {
        let _ = focused.blur();
    }
}
