//! A button that opens a small panel of less common controls, always within the window.

use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::Element;
use yew::prelude::*;

use crate::web::browser::dom;

/// The pixels between the button and the panel.
const BUTTON_GAP: f64 = 4.0;
/// The least number of pixels between the panel and the top or bottom of the window.
const WINDOW_MARGIN: f64 = 8.0;

/// Numbers the panels, because a button finds its own by an id.
static NEXT_ID: AtomicU32 = AtomicU32::new(0);

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    /// The name for screen readers. It has to contain `face`, by which speech input finds the button.
    pub label: AttrValue,
    /// The text on the button.
    pub face: AttrValue,
    pub children: Html,
}

/// Components inside cost nothing while it is closed.
#[component]
pub fn Menu(MenuProps { label, face, children }: &MenuProps) -> Html {
    let id = use_memo((), |()| format!("menu-{}", NEXT_ID.fetch_add(1, Ordering::Relaxed)));
    let button = use_node_ref();
    // The style that places the panel, or `None` while it is closed.
    let placement = use_state_eq(|| None);
    let onclick = callback!([button, placement] move |_| placement.set(placement_beside(&button)));
    let ontoggle = callback!([placement] move |event: Event| {
        if dom::property(&event, "newState") == "closed" {
            placement.set(None);
        }
    });
    html! {
        <>
            <button ref={button} class="menu-button" aria-label={label} popovertarget={(*id).clone()} {onclick}>
                {face}
            </button>
            <div id={(*id).clone()} class="menu" popover="auto" role="group" aria-label={label}
                style={(*placement).clone()} {ontoggle}>
                if placement.is_some() { {children.clone()} }
            </div>
        </>
    }
}

/// Above or below the button, on the side with more room. The style sheet keeps it inside the window's width.
fn placement_beside(button: &NodeRef) -> Option<String> {
    let bounds = button.cast::<Element>()?.get_bounding_client_rect();
    let window_height = dom::window().inner_height().ok()?.as_f64()?;
    let opens_below = bounds.top() < window_height - bounds.bottom();
    // The panel is held at a distance from the window's top if it opens below, and else from its bottom.
    let edge = if opens_below { "top" } else { "bottom" };
    let edge_to_button = if opens_below { bounds.bottom() } else { window_height - bounds.top() };
    let distance = edge_to_button + BUTTON_GAP;
    let max_height = window_height - distance - WINDOW_MARGIN;
    let right = bounds.right();
    Some(format!("{edge}:{distance:.0}px;--right:{right:.0}px;max-height:{max_height:.0}px"))
}
