//! The field, the slider and the keys that set α.

use cpedf_editor::{Edit, Editor, Place};
use cpedf_scene::Stops;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;
use crate::web::store::send;

/// `is_locked` says that a challenge holds α fixed.
#[hook]
pub fn use_alpha_panel(editor: &Editor, stops: Option<Stops>, is_locked: bool) -> Html {
    let stops = stops.filter(|_| !is_locked);
    let valid_alpha = editor.valid.as_ref().map(|valid| valid.document.alpha);
    let on_type = |event: InputEvent| send(Edit::SetAlpha(dom::value(&event)));
    let on_slide = |event: InputEvent| send(Edit::SlideAlpha(dom::value(&event)));
    let onchange = |_| send(Edit::EndGesture);
    use_shortcuts(Callback::from(move |key: String| {
        let (Some(stops), Some(alpha)) = (stops, valid_alpha) else { return false };
        let is_upward = match key.as_str() {
            "[" => false,
            "]" => true,
            _ => return false,
        };
        send(Edit::SlideAlpha(stops.beside(alpha, is_upward).to_string()));
        send(Edit::EndGesture);
        true
    }));
    let fault = editor.fault(Place::Alpha);
    html! {
        <section class="alpha" aria-label="Preemption delay">
            <div class="bar">
                <label class="field">
                    <b><span class="long">{"Preemption "}</span>{"delay α ="}</b>
                    <input type="text" inputmode="decimal" autocomplete="off" aria-label="Preemption delay α ="
                        value={editor.draft.alpha.clone()} aria-invalid={fault.is_some().to_string()} readonly={is_locked}
                        oninput={on_type} {onchange} />
                    {editor.draft.unit.map_or("", |unit| unit.symbol())}
                </label>
                if let Some(stops) = stops { <span class="muted end">{format!("0–{}", stops.end())}</span> }
            </div>
            if let (Some(stops), Some(alpha)) = (stops, valid_alpha) {
                <input type="range" aria-label="α" min="0" max={stops.end().to_string()}
                    step={stops.scale.decimal(stops.step).to_string()} value={alpha.to_string()} oninput={on_slide} {onchange} />
            }
            if let Some(fault) = fault { <p class="problem" role="alert">{&fault.message}</p> }
        </section>
    }
}
