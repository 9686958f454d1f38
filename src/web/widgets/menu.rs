//! A button that opens a small panel of less common controls, always within the window.

use std::rc::Rc;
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

pub struct Menu {
    id: Rc<String>,
    button: NodeRef,
    /// The style that places the panel, or `None` while it is closed.
    placement: UseStateHandle<Option<String>>,
}

#[hook]
pub fn use_menu() -> Menu {
    let id = use_memo((), |()| format!("menu-{}", NEXT_ID.fetch_add(1, Ordering::Relaxed)));
    Menu { id, button: use_node_ref(), placement: use_state_eq(|| None) }
}

impl Menu {
    /// `face` is the text on the button. `label` is its name for screen readers, and has to contain `face`, by which
    /// speech input finds the button. The `contents` are not built while the menu is closed.
    pub fn view(&self, label: &str, face: &str, contents: &dyn Fn() -> Html) -> Html {
        let Self { id, button, placement } = self;
        let onclick = callback!([button, placement] move |_| placement.set(placement_beside(&button)));
        let ontoggle = callback!([placement] move |event: Event| {
            if dom::property(&event, "newState") == "closed" {
                placement.set(None);
            }
        });
        html! {
            <>
                <button ref={button} class="menu-button" aria-label={label.to_owned()} popovertarget={id.to_string()} {onclick}>
                    {face}
                </button>
                <div id={id.to_string()} class="menu" popover="auto" role="group" aria-label={label.to_owned()}
                    style={(**placement).clone()} {ontoggle}>
                    if placement.is_some() { {contents()} }
                </div>
            </>
        }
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
