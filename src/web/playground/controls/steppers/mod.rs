//! The paper's two algorithms, step by step. A stepper takes the place of the list of policies, and shows
//! each X that it tries without changing the table.

mod heuristic;
mod step;
mod tree;
mod tree_picture;

use std::rc::Rc;

use cpedf_core::policy;
use cpedf_editor::{Edit, ValidDraft};
use cpedf_scene::Look;
use cpedf_sentences::naming;
use yew::prelude::*;

use self::heuristic::BandTrace;
pub use self::step::Focus;
use self::step::Preview;
use self::tree::TreeTrace;
use crate::web::browser::dom;
use crate::web::store::send;

/// A whole run of an algorithm.
#[derive(PartialEq)]
pub enum Trace {
    /// `None` if it takes more work than one frame allows.
    Bands(Option<BandTrace>),
    Tree(TreeTrace),
}

impl Trace {
    /// `None` if the policy on show has no stepper.
    pub fn of(valid: &ValidDraft) -> Option<Self> {
        Some(match valid.document.policy.definition().stepper? {
            policy::Stepper::Bands => Self::Bands(BandTrace::of(&valid.set)),
            policy::Stepper::Tree => Self::Tree(TreeTrace::of(&valid.set)),
        })
    }

    /// Any `position` past the last step stands for the result.
    pub fn preview(&self, position: usize) -> Option<Preview> {
        match self {
            Self::Bands(trace) => Some(trace.as_ref()?.preview(position)),
            Self::Tree(trace) => trace.preview(position),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct StepperProps {
    pub valid: Rc<ValidDraft>,
    pub trace: Rc<Trace>,
    /// The step on show, counted from 0.
    pub position: usize,
    pub has_table: bool,
}

#[component]
pub fn Stepper(StepperProps { valid, trace, position, has_table }: &StepperProps) -> Html {
    use_effect_with((), |()| _ = dom::focus("step-on"));
    let steps = match &**trace {
        Trace::Bands(Some(trace)) => trace.view(valid, *position),
        Trace::Bands(None) => html! { <p>{"This set is too large to step through."}</p> },
        Trace::Tree(trace) => trace.view(valid, *position),
    };
    html! {
        <section class="stepper" aria-label="Stepper">
            <div class="bar">
                <h2>{format!("{}, step by step", valid.document.policy.label())}</h2>
                <button class="quiet end" onclick={|_| send(Look::Stepper(None))}>{"Close"}</button>
            </div>
            {steps}
            if let Some(Preview { x, .. }) = trace.preview(*position) {
                <p>
                    {format!("The charts show {}. ", naming::x_equation(&x))}
                    if *has_table { <button class="link" onclick={move |_| send(Edit::SetX(x.clone()))}>{"Make it my X"}</button> }
                </p>
            }
        </section>
    }
}
