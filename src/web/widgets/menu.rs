//! A button that opens a small panel of less common controls, always within the window.

use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::Element;
use yew::prelude::*;

use crate::web::browser::dom;

static MENUS: AtomicU32 = AtomicU32::new(0);

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    /// Its whole name, which has to contain `face`.
    pub label: AttrValue,
    pub face: AttrValue,
    pub children: Html,
}

/// Components inside cost nothing while it is closed.
#[component]
pub fn Menu(MenuProps { label, face, children }: &MenuProps) -> Html {
    let id = use_memo((), |()| format!("menu-{}", MENUS.fetch_add(1, Ordering::Relaxed)));
    let (button, place) = (use_node_ref(), use_state_eq(|| None));
    let onclick = callback!([button, place] move |_| place.set(button.cast().and_then(|it| beside(&it))));
    let ontoggle = callback!([place] move |event: Event| {
        if dom::property(&event, "newState") == "closed" {
            place.set(None);
        }
    });
    html! {
        <>
            <button ref={button} class="menu-button" aria-label={label} popovertarget={(*id).clone()} {onclick}>{face}</button>
            <div id={(*id).clone()} class="menu" popover="auto" role="group" aria-label={label} style={(*place).clone()} {ontoggle}>
                if place.is_some() { {children.clone()} }
            </div>
        </>
    }
}

/// Above or below the button, on the side with more room. The style sheet keeps it inside the window's width.
fn beside(button: &Element) -> Option<String> {
    let (bounds, height) = (button.get_bounding_client_rect(), dom::window().inner_height().ok()?.as_f64()?);
    let (side, distance) = match bounds.top() < height - bounds.bottom() {
        true => ("top", bounds.bottom() + 4.0),
        false => ("bottom", height - bounds.top() + 4.0),
    };
    Some(format!(
        "{side}:{distance:.0}px;--right:{:.0}px;max-height:{:.0}px",
        bounds.right(),
        height - distance - 8.0
    ))
}
