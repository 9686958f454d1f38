//! The α slider, with the policies beneath it.

use std::rc::Rc;

use yew::prelude::*;

use super::policies::Policies;
use crate::analysis::{AlphaRange, Policy, Standing};
use crate::model::{Decimal, Document, Scale, TaskSet};
use crate::session::questions::Strips;
use crate::session::{Action, Editor, Place};
use crate::web::Dispatch;
use crate::web::browser::{dom, keys::use_shortcuts};
use crate::web::workers::{Asked, use_answer};

/// The slider in the tasks' own ticks, which a finer α does not change.
#[derive(Clone, Copy, PartialEq)]
pub struct Slider {
    pub range: AlphaRange,
    pub scale: Scale,
    /// α in those ticks, rounded down.
    pub at: u64,
}

impl Slider {
    pub fn stop(&self, stop: u64) -> Decimal {
        self.scale.decimal(stop * self.range.step)
    }
}

/// Equal whatever α and the releases are.
struct TasksOf(Rc<Document>);

impl PartialEq for TasksOf {
    fn eq(&self, other: &Self) -> bool {
        self.0.tasks == other.0.tasks
    }
}

#[hook]
fn use_slider(editor: &Editor) -> Option<(Slider, Rc<Document>)> {
    let tasks = use_memo(editor.checked.as_ref().map(|checked| TasksOf(checked.document.clone())), |of| {
        let document = Document::new(Decimal::ZERO, of.as_ref()?.0.tasks.clone());
        Some((TaskSet::new(&document).ok()?, Rc::new(document)))
    });
    let stretched = use_mut_ref(|| None);
    let ((set, document), checked) = (*tasks).as_ref().zip(editor.checked.as_ref())?;
    let at = set.scale.ticks(checked.document.alpha).ok()?;
    // A typed α stretches the range. It stays so, or the scale would move under a drag.
    let owner = (AlphaRange::fitting(set, 0), checked.generation);
    let kept = stretched.borrow().filter(|&(of, range): &(_, AlphaRange)| of == owner && at <= range.last);
    let range = kept.map_or_else(|| AlphaRange::fitting(set, at), |kept| kept.1);
    stretched.replace(Some((owner, range)));
    Some((Slider { range, scale: set.scale, at }, document.clone()))
}

#[derive(PartialEq, Properties)]
pub struct AlphaProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    pub comparison: Asked<Vec<Standing>>,
}

#[component]
pub fn AlphaPanel(AlphaProps { editor, dispatch, comparison }: &AlphaProps) -> Html {
    let found = use_slider(editor);
    let strips = use_answer(found.clone().map(|(slider, document)| Strips(document, slider.range)));
    let slider = found.map(|found| found.0);
    let oninput = callback!([dispatch] move |event: InputEvent| dispatch.dispatch(Action::SetAlpha(dom::value(&event))));
    let onchange = callback!([dispatch] move |_| dispatch.dispatch(Action::Settle));
    use_shortcuts(callback!([dispatch] move |key: String| {
        let Some(slider) = slider else { return false };
        let stop = match key.as_str() {
            "[" => slider.at.div_ceil(slider.range.step).saturating_sub(1),
            "]" => (slider.at / slider.range.step + 1).min(slider.range.stops() - 1),
            _ => return false,
        };
        dispatch.dispatch(Action::SetAlpha(slider.stop(stop).to_string()));
        dispatch.dispatch(Action::Settle);
        true
    }));
    let payer = if editor.draft.policy == Policy::Limited {
        " paid by a job that was stopped"
    } else {
        " paid by a job that stops another"
    };
    let fault = editor.fault(Place::Alpha);
    html! {
        <section class="alpha" aria-label="Preemption delay and policies">
            <h2>{"Preemption delay α"}<span class="muted">{payer}</span></h2>
            <div class="alpha-row">
                <label class="field">
                    <span>{"α ="}</span>
                    <input type="text" inputmode="decimal" autocomplete="off" aria-label="α = delay of one preemption"
                        value={editor.draft.alpha.clone()} aria-invalid={fault.is_some().to_string()}
                        oninput={&oninput} onchange={&onchange} />
                </label>
                if let Some((slider, checked)) = slider.zip(editor.checked.as_ref()) {
                    <input type="range" aria-label="α" min="0" max={slider.scale.decimal(slider.range.last).to_string()}
                        step={slider.stop(1).to_string()} value={checked.document.alpha.to_string()} {oninput} {onchange} />
                    <span class="muted">{format!("0 to {}", slider.scale.decimal(slider.range.last))}</span>
                }
            </div>
            if let Some(fault) = fault { <p class="problem" role="alert">{&fault.message}</p> }
            if let Some((slider, checked)) = slider.zip(editor.checked.as_ref()) {
                <Policies {checked} {dispatch} {slider} {strips} comparison={comparison.clone()} valid={editor.current().is_some()} />
            }
        </section>
    }
}
