//! The paper's two algorithms, step by step. A stepper takes the place of the list of policies, and shows
//! each X that it tries without changing the table.

mod buttons;
mod heuristic;
mod tree;

use std::rc::Rc;

use cpedf_core::policy;
use cpedf_session::{Action, ValidDraft};
use yew::prelude::*;

use self::heuristic::HeuristicStepper;
use self::tree::PrefixTree;
use crate::web::Dispatch;
use crate::web::browser::dom;
use crate::web::playground::attention::Preview;

const MOST_BITS_SHOWN: usize = 12;

#[derive(PartialEq, Properties)]
pub struct StepperProps {
    pub valid: Rc<ValidDraft>,
    pub dispatch: Dispatch,
    pub on_preview: Callback<Option<Preview>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Stepper(StepperProps { valid, dispatch, on_preview, on_close }: &StepperProps) -> Html {
    let preview = use_state_eq(|| None::<Preview>);
    let on_step = use_callback(preview.setter(), |next, preview| preview.set(next));
    use_effect_with((on_preview.clone(), (*preview).clone()), |(on_preview, preview)| {
        on_preview.emit(preview.clone())
    });
    // The stepper takes the focus when it opens, and gives the charts back to the table's X when it closes.
    use_effect_with(on_preview.clone(), |on_preview| {
        dom::focus("step-on");
        let on_preview = on_preview.clone();
        move || on_preview.emit(None)
    });
    let policy = valid.document.policy;
    let steps = match policy.definition().stepper {
        Some(policy::Stepper::Bands) => html! { <HeuristicStepper {valid} {on_step} /> },
        Some(policy::Stepper::Tree) => html! { <PrefixTree {valid} {on_step} /> },
        None => Html::default(),
    };
    html! {
        <section class="stepper" aria-label="Stepper">
            <div class="bar">
                <h2>{format!("{}, step by step", policy.label())}</h2>
                <button class="quiet end" onclick={on_close.reform(|_| ())}>{"Close"}</button>
            </div>
            {steps}
            if let Some(preview) = &*preview { {copy_line(&preview.x, dispatch)} }
        </section>
    }
}

/// Names the X on show, with a button that copies it to the table.
fn copy_line(x: &[bool], dispatch: &Dispatch) -> Html {
    let bits: Vec<_> = x.iter().take(MOST_BITS_SHOWN).map(|&bit| if bit { "1" } else { "0" }).collect();
    let ellipsis = if x.len() > MOST_BITS_SHOWN { ",…" } else { "" };
    let x = x.to_vec();
    let onclick = callback!([dispatch] move |_| dispatch.dispatch(Action::SetX(x.clone())));
    html! {
        <p>
            {format!("The charts show X = {}{ellipsis}. ", bits.join(","))}
            <button class="link" {onclick}>{"Copy X to the table"}</button>
        </p>
    }
}
