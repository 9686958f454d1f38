//! After a panic the page cannot go on, but the user can: this shows a link to their work.

use std::cell::Cell;

use cpedf_files::link::Link;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::dom;

// Makes the link to the latest work. That is costly, so it is put off until there is a crash.
thread_local!(static LAST_LINK: Cell<Option<Box<dyn Fn() -> Link>>> = const { Cell::new(None) });

pub fn install() {
    // Yew would replace a hook that was set in the usual way.
    yew::set_custom_panic_hook(Box::new(|panic| {
        let cause = panic.to_string();
        web_sys::console::error_1(&cause.as_str().into());
        let _ = show(&cause);
    }));
}

pub fn remember(link: impl Fn() -> Link + 'static) {
    LAST_LINK.set(Some(Box::new(link)));
}

/// Builds the banner from plain elements, because the renderer may be what broke.
pub fn show(cause: &str) -> Result<(), JsValue> {
    let fragment = match LAST_LINK.take() {
        Some(make_link) => make_link().write(),
        None => dom::fragment(),
    };
    let address = dom::address_with(&fragment);

    let banner = dom::document().create_element("div")?;
    banner.set_class_name("crash");
    banner.set_attribute("role", "alert")?;
    append(&banner, "p", "The playground has stopped on a fault of its own. Your task set is in this link:")?;
    let link = append(&banner, "a", &address)?;
    link.set_attribute("href", &address)?;
    // In this tab, a new fragment alone would not start the page again.
    link.set_attribute("target", "_blank")?;
    append(&banner, "pre", cause)?;

    let body = dom::document().body().ok_or(JsValue::NULL)?;
    body.prepend_with_node_1(&banner)
}

fn append(parent: &Element, tag: &str, text: &str) -> Result<Element, JsValue> {
    let child = dom::document().create_element(tag)?;
    child.set_text_content(Some(text));
    parent.append_child(&child)?;
    Ok(child)
}
