//! The α slider, fitted to where the verdicts change.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Scale, Scheduler};
use cpedf_core::policy::{Stops, Strips};
use cpedf_session::questions::SweepAlpha;
use cpedf_session::{Action, Editor, Place, ValidDraft};
use yew::prelude::*;

use crate::web::Dispatch;
use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;
use crate::web::workers::{Asked, use_answer};

/// Equal whatever α, the policy and the releases are.
struct TasksOf(Rc<Document>);

impl PartialEq for TasksOf {
    fn eq(&self, other: &Self) -> bool {
        (&self.0.tasks, self.0.priorities) == (&other.0.tasks, other.0.priorities)
    }
}

/// The values of α at which each policy passes, and the slider's stops.
#[hook]
pub fn use_strips(valid: Option<&Rc<ValidDraft>>) -> (Asked<Strips>, Option<Stops>) {
    let tasks = use_memo(valid.map(|valid| TasksOf(valid.document.clone())), |of| {
        let TasksOf(of) = of.as_ref()?;
        let document = Document::new(Decimal::ZERO, of.tasks.clone())
            .under(Scheduler { priorities: of.priorities, ..Default::default() });
        Some((Scale::fitting(document.times()), Rc::new(document)))
    });
    let strips = use_answer(tasks.as_ref().as_ref().map(|tasks| SweepAlpha(tasks.1.clone())));
    let kept = use_mut_ref(|| None::<(u32, Decimal, Stops)>);
    let stops = valid.zip(tasks.as_ref().as_ref()).map(|(valid, &(scale, _))| {
        let (alpha, before) = (valid.document.alpha, kept.take().filter(|kept| kept.0 == valid.generation));
        // Until a worker has found the changes, the last ones found will do, or else the least C.
        let least_wcet = || valid.document.tasks.iter().map(|task| task.wcet).min().unwrap_or_default();
        let change = strips
            .answer
            .as_ref()
            .map(|it| it.last_change)
            .or(before.map(|it| it.1))
            .unwrap_or_else(least_wcet);
        // A typed α stretches the range. It stays so, or the scale would move under a drag.
        let stretched = before.filter(|it| it.1 == change && it.2.scale >= scale && alpha <= it.2.end());
        let stops = stretched.map_or_else(|| Stops::fitting(scale, change, alpha), |it| it.2);
        kept.replace(Some((valid.generation, change, stops)));
        stops
    });
    (strips, stops)
}

#[derive(PartialEq, Properties)]
pub struct AlphaProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    pub stops: Option<Stops>,
}

#[component]
pub fn AlphaPanel(AlphaProps { editor, dispatch, stops }: &AlphaProps) -> Html {
    let slider = stops.zip(editor.valid.as_ref().map(|valid| valid.document.alpha));
    let oninput = callback!([dispatch] move |event: InputEvent| dispatch.dispatch(Action::SetAlpha(dom::value(&event))));
    let onchange = callback!([dispatch] move |_| dispatch.dispatch(Action::Settle));
    use_shortcuts(callback!([dispatch] move |key: String| {
        let Some((stops, alpha)) = slider.filter(|_| key == "[" || key == "]") else { return false };
        dispatch.dispatch(Action::SetAlpha(stops.beside(alpha, key == "]").to_string()));
        dispatch.dispatch(Action::Settle);
        true
    }));
    let fault = editor.fault(Place::Alpha);
    html! {
        <section class="alpha" aria-label="Preemption delay">
            <div class="bar">
                <label class="field">
                    <b><span class="long">{"Preemption "}</span>{"delay α ="}</b>
                    <input type="text" inputmode="decimal" autocomplete="off" aria-label="Preemption delay α ="
                        value={editor.draft.alpha.clone()} aria-invalid={fault.is_some().to_string()}
                        oninput={&oninput} onchange={&onchange} />
                    {editor.draft.unit.map_or("", |unit| unit.symbol())}
                </label>
                if let Some(stops) = stops { <span class="muted end">{format!("0 to {}", stops.end())}</span> }
            </div>
            if let Some((stops, alpha)) = slider {
                <input type="range" aria-label="α" min="0" max={stops.end().to_string()}
                    step={stops.scale.decimal(stops.step).to_string()} value={alpha.to_string()} {oninput} {onchange} />
            }
            if let Some(fault) = fault { <p class="problem" role="alert">{&fault.message}</p> }
        </section>
    }
}
