//! What the two steppers share.

use std::rc::Rc;

use cpedf_session::ValidDraft;
use yew::prelude::*;

use crate::web::playground::attention::Preview;

#[derive(PartialEq, Properties)]
pub struct StepsProps {
    pub valid: Rc<ValidDraft>,
    /// Is told what the charts should show at the current step.
    pub on_step: Callback<Option<Preview>>,
}

/// The buttons that move among the steps from 0 to `last`, both included.
pub fn step_buttons(at: usize, last: usize, go: &Callback<usize>) -> Html {
    let button = |id: &'static str, face: &'static str, to: Option<usize>| {
        let onclick = callback!([go] move |_| {
            if let Some(step) = to {
                go.emit(step);
            }
        });
        html! { <button {id} aria-disabled={to.is_none().to_string()} {onclick}>{face}</button> }
    };
    html! {
        <div class="bar">
            {button("step-back", "Step back", at.checked_sub(1))}
            {button("step-on", "Step on", (at < last).then_some(at + 1))}
            <span class="muted">{format!("{} of {}", at + 1, last + 1)}</span>
        </div>
    }
}
