//! Panning and zooming by button, for those with no wheel or keyboard at hand.

use cpedf_charts::Window;
use yew::prelude::*;

use super::ViewChange;

const BUTTONS: [(&str, &str, &str); 5] = [
    ("a", "‹", "Pan left"),
    ("d", "›", "Pan right"),
    ("s", "−", "Zoom out"),
    ("w", "+", "Zoom in"),
    ("f", "Fit", "Fit"),
];

#[derive(PartialEq, Properties)]
pub struct ViewButtonsProps {
    pub window: Window,
    /// The place that zooming keeps still.
    pub anchor: f64,
    pub on_view: Callback<ViewChange>,
}

#[component]
pub fn ViewButtons(ViewButtonsProps { window, anchor, on_view }: &ViewButtonsProps) -> Html {
    let buttons = BUTTONS.map(|(key, face, name)| {
        let change = ViewChange::from_key(key, *window, *anchor).unwrap_or(ViewChange::Fit);
        let title = format!("{name} ({})", key.to_ascii_uppercase());
        html! { <button aria-label={name} {title} onclick={on_view.reform(move |_| change)}>{face}</button> }
    });
    html! { <span class="joined">{for buttons}</span> }
}
