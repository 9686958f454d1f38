//! The paper's two algorithms, step by step. A stepper takes the place of the list of policies, and shows
//! each X that it tries without changing the table.

mod buttons;
mod heuristic;
mod tree;
mod tree_picture;

use std::rc::Rc;

use cpedf_core::policy;
use cpedf_session::{Action, ValidDraft, naming};
use yew::prelude::*;

pub use self::buttons::Move;
use self::heuristic::HeuristicStepper;
use self::tree::PrefixTree;
use crate::web::Dispatch;
use crate::web::browser::bookmark::use_bookmark;
use crate::web::browser::dom;
use crate::web::playground::attention::Preview;

/// The step that the stepper is at, or `None` while it is closed. It travels in the link.
#[hook]
pub fn use_stepper_position(valid: &ValidDraft) -> UseStateHandle<Option<usize>> {
    let bookmark = use_bookmark();
    let position = use_state_eq(|| None);
    // Another scheduler or another task set closes the stepper, unless its link asks for a step.
    use_effect_with((valid.document.scheduler(), valid.generation), {
        let bookmark = bookmark.clone();
        let position = position.setter();
        move |(scheduler, _)| {
            let has_stepper = scheduler.policy.definition().stepper.is_some();
            let step = bookmark.take_stepper().filter(|_| has_stepper);
            position.set(step.map(|step| step.saturating_sub(1) as usize));
        }
    });
    use_effect_with(*position, move |&position| {
        bookmark.edit(move |viewpoint| viewpoint.stepper = position.map(|position| position as u32 + 1));
        move || bookmark.edit(|viewpoint| viewpoint.stepper = None)
    });
    position
}

#[derive(PartialEq, Properties)]
pub struct StepperProps {
    pub valid: Rc<ValidDraft>,
    pub dispatch: Dispatch,
    pub on_preview: Callback<Option<Preview>>,
    /// The step on show, counted from 0.
    pub position: usize,
    pub go: Callback<Move>,
    pub on_close: Callback<()>,
    pub has_table: bool,
}

#[component]
pub fn Stepper(props: &StepperProps) -> Html {
    let StepperProps { valid, dispatch, on_preview, position, go, on_close, has_table } = props;
    let position = *position;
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
        Some(policy::Stepper::Bands) => html! { <HeuristicStepper {valid} {position} {go} {on_step} /> },
        Some(policy::Stepper::Tree) => html! { <PrefixTree {valid} {position} {go} {on_step} /> },
        None => Html::default(),
    };
    html! {
        <section class="stepper" aria-label="Stepper">
            <div class="bar">
                <h2>{format!("{}, step by step", policy.label())}</h2>
                <button class="quiet end" onclick={on_close.reform(|_| ())}>{"Close"}</button>
            </div>
            {steps}
            if let Some(preview) = &*preview { {copy_line(&preview.x, has_table.then_some(dispatch))} }
        </section>
    }
}

/// Names the X on show, with a button that makes it the user's own.
fn copy_line(x: &[bool], dispatch: Option<&Dispatch>) -> Html {
    let sentence = format!("The charts show {}. ", naming::x_equation(x));
    let x = x.to_vec();
    let onclick =
        dispatch.map(|dispatch| callback!([dispatch] move |_| dispatch.dispatch(Action::SetX(x.clone()))));
    html! {
        <p>
            {sentence}
            if let Some(onclick) = onclick { <button class="link" {onclick}>{"Make it my X"}</button> }
        </p>
    }
}
