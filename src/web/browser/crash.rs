//! After a panic the page cannot go on, but the user can: this shows a link to their work.

use cpedf_scene::link::Link;
use cpedf_scene::{Scene, Viewpoint};
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::dom;
use crate::web::store;

pub fn install() {
    // Yew would replace a hook that was set in the usual way.
    yew::set_custom_panic_hook(Box::new(|panic| {
        let cause = panic.to_string();
        web_sys::console::error_1(&cause.as_str().into());
        let _ = show(&cause);
    }));
}

/// It leaves out how the set was being looked at, which may be what led to the fault.
fn link_to_work(scene: &Scene) -> Link {
    let mut link = scene.link();
    link.page.viewpoint = Viewpoint::default();
    if link.written_setup().is_some() {
        link
    } else {
        Link { setup: scene.playground.setup(), ..Link::default() }
    }
}

/// Builds the banner from plain elements, because the renderer may be what broke.
pub fn show(cause: &str) -> Result<(), JsValue> {
    let fragment = store::installed_scene().map_or_else(dom::fragment, |scene| link_to_work(&scene).write());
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
