//! The field, the slider and the keys that set α.

use cpedf_session::Stops;
use cpedf_session::{Action, Editor, Place};
use yew::prelude::*;

use crate::web::Dispatch;
use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;

#[derive(PartialEq, Properties)]
pub struct AlphaProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    pub stops: Option<Stops>,
    /// Whether a challenge holds α fixed.
    pub is_locked: bool,
}

#[component]
pub fn AlphaPanel(AlphaProps { editor, dispatch, stops, is_locked }: &AlphaProps) -> Html {
    let stops = if *is_locked { None } else { *stops };
    let valid_alpha = editor.valid.as_ref().map(|valid| valid.document.alpha);
    let oninput = callback!([dispatch] move |event: InputEvent| dispatch.dispatch(Action::SetAlpha(dom::value(&event))));
    let onchange = callback!([dispatch] move |_| dispatch.dispatch(Action::EndGesture));
    use_shortcuts(callback!([dispatch] move |key: String| {
        let (Some(stops), Some(alpha)) = (stops, valid_alpha) else { return false };
        let is_upward = match key.as_str() {
            "[" => false,
            "]" => true,
            _ => return false,
        };
        dispatch.dispatch(Action::SetAlpha(stops.beside(alpha, is_upward).to_string()));
        dispatch.dispatch(Action::EndGesture);
        true
    }));
    let fault = editor.fault(Place::Alpha);
    html! {
        <section class="alpha" aria-label="Preemption delay">
            <div class="bar">
                <label class="field">
                    <b><span class="long">{"Preemption "}</span>{"delay α ="}</b>
                    <input type="text" inputmode="decimal" autocomplete="off" aria-label="Preemption delay α ="
                        value={editor.draft.alpha.clone()} aria-invalid={fault.is_some().to_string()} readonly={*is_locked}
                        oninput={&oninput} onchange={&onchange} />
                    {editor.draft.unit.map_or("", |unit| unit.symbol())}
                </label>
                if let Some(stops) = stops { <span class="muted end">{format!("0–{}", stops.end())}</span> }
            </div>
            if let (Some(stops), Some(alpha)) = (stops, valid_alpha) {
                <input type="range" aria-label="α" min="0" max={stops.end().to_string()}
                    step={stops.scale.decimal(stops.step).to_string()} value={alpha.to_string()} {oninput} {onchange} />
            }
            if let Some(fault) = fault { <p class="problem" role="alert">{&fault.message}</p> }
        </section>
    }
}
