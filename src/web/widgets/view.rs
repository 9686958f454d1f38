//! Panning and zooming by key, and by button for those with no wheel or keyboard at hand.

use cpedf_charts::Viewport;
use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewChange {
    To(Viewport),
    Fit,
}

impl ViewChange {
    /// W and S zoom, A and D pan, and F fits. Zooming keeps `anchor` still if it is in view, and else the middle.
    pub fn from_key(key: &str, viewport: Viewport, anchor: f64) -> Option<Self> {
        let anchor = if viewport.contains(anchor) { anchor } else { viewport.from.midpoint(viewport.to) };
        match key {
            "w" => Some(Self::To(viewport.zoomed(0.5, anchor))),
            "s" => Some(Self::To(viewport.zoomed(2.0, anchor))),
            "a" => Some(Self::To(viewport.shifted(-viewport.span() / 4.0))),
            "d" => Some(Self::To(viewport.shifted(viewport.span() / 4.0))),
            "f" => Some(Self::Fit),
            _ => None,
        }
    }
}

struct ViewButton {
    /// The key that does the same.
    key: &'static str,
    face: &'static str,
    name: &'static str,
}

const BUTTONS: [ViewButton; 5] = [
    ViewButton { key: "a", face: "‹", name: "Pan left" },
    ViewButton { key: "d", face: "›", name: "Pan right" },
    ViewButton { key: "s", face: "−", name: "Zoom out" },
    ViewButton { key: "w", face: "+", name: "Zoom in" },
    ViewButton { key: "f", face: "Fit", name: "Fit" },
];

/// `anchor` is the place that zooming keeps still.
pub fn view_buttons(viewport: Viewport, anchor: f64, on_view: &Callback<ViewChange>) -> Html {
    let buttons = BUTTONS.map(|ViewButton { key, face, name }| {
        let change = ViewChange::from_key(key, viewport, anchor).unwrap_or(ViewChange::Fit);
        let title = format!("{name} ({})", key.to_ascii_uppercase());
        html! { <button aria-label={name} {title} onclick={on_view.reform(move |_| change)}>{face}</button> }
    });
    html! { <span class="joined">{for buttons}</span> }
}
