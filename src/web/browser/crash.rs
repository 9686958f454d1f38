//! After a panic the page cannot go on, but the user can: this shows a link to their work.

use std::cell::Cell;

use cpedf_files::link::Link;
use web_sys::Element;

use super::dom;

thread_local!(static LAST_LINK: Cell<Option<Box<dyn Fn() -> Link>>> = const { Cell::new(None) });

pub fn install() {
    // Yew would replace a hook that was set in the usual way.
    yew::set_custom_panic_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        show(&panic.to_string());
    }));
}

pub fn remember(link: impl Fn() -> Link + 'static) {
    LAST_LINK.set(Some(Box::new(link)));
}

/// Builds plain elements: the renderer may be what broke.
pub fn show(cause: &str) -> Option<()> {
    let address = dom::address_with(&LAST_LINK.take().map_or_else(dom::fragment, |link| link().write()));
    let banner: Element = dom::create("div")?;
    banner.set_class_name("crash");
    banner.set_attribute("role", "alert").ok()?;
    let advice = "The playground has stopped on a fault of its own. Your task set is in this link:";
    for (tag, text) in [("p", advice), ("a", &address), ("pre", cause)] {
        let part: Element = dom::create(tag)?;
        part.set_text_content(Some(text));
        if tag == "a" {
            // In this tab, a new fragment alone would not start the page again.
            part.set_attribute("href", &address).and(part.set_attribute("target", "_blank")).ok()?;
        }
        banner.append_child(&part).ok()?;
    }
    dom::document().body()?.prepend_with_node_1(&banner).ok()
}
