//! Small helpers over web-sys.

use cpedf_core::model::Error;
pub use cpedf_workers::values::thrown;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{
    Document, Element, Event, EventTarget, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition, Window,
};
use yew::Callback;

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

pub fn by_id(id: &str) -> Option<Element> {
    document().get_element_by_id(id)
}

pub fn exists(selector: &str) -> bool {
    matches!(document().query_selector(selector), Ok(Some(_)))
}

/// Returns whether there is such an element.
pub fn focus(id: &str) -> bool {
    let element = by_id(id).and_then(|element| element.dyn_into::<HtmlElement>().ok());
    element.is_some_and(|element| element.focus().is_ok())
}

/// Scrolls just enough to bring the element into view.
pub fn reveal(id: &str) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Some(element) = by_id(id) {
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

pub fn create<T: JsCast>(tag: &str) -> Option<T> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

/// Listens until the result is dropped. The listener is not passive, so `handler` may prevent the default action.
pub fn listen(target: &EventTarget, name: &'static str, handler: Callback<Event>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, move |event| handler.emit(event.clone()))
}

/// `undefined` if the object has no such property, or is no object.
pub fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

/// The value of the input, select or textarea at which the event happened.
pub fn value(event: &Event) -> String {
    let Some(target) = event.target() else { return String::new() };
    property(&target, "value").as_string().unwrap_or_default()
}

pub fn is_checked(event: &Event) -> bool {
    event.target().is_some_and(|target| property(&target, "checked").is_truthy())
}

/// Whether the event happened in an element that matches `selector`.
pub fn within(event: &Event, selector: &str) -> bool {
    let Some(target) = event.target() else { return false };
    let Some(element) = target.dyn_ref::<Element>() else { return false };
    matches!(element.closest(selector), Ok(Some(_)))
}

/// The part of the address after the `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').into()
}

/// This page's address with another fragment.
pub fn address_with(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    let without_fragment = address.split('#').next().unwrap_or_default();
    format!("{without_fragment}#{fragment}")
}

pub fn now_ms() -> f64 {
    js_sys::Date::now()
}

pub fn from_json<T: serde::de::DeserializeOwned>(json: &str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| Error::new(error.to_string()))
}
