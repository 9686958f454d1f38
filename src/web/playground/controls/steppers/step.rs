//! What the two steppers share.

use cpedf_core::model::Ticks;
use cpedf_scene::Look;
use yew::prelude::*;

use crate::web::store::send;
use crate::web::widgets::maths;

/// A part of the demand chart that a stepper or a lesson is talking about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub l: Option<Ticks>,
    pub band: Option<Band>,
}

/// The range of l from one deadline to the next, which a step of Algorithm 2 or 3 checks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub from: Ticks,
    pub to: Ticks,
}

/// An X that a stepper shows in place of the table's, without changing the table.
#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    pub x: Vec<bool>,
    pub focus: Focus,
}

/// The buttons that move among the steps from 0 to `last`, both included.
pub fn step_buttons(at: usize, last: usize) -> Html {
    let button = |id: &'static str, face: &'static str, step: Look, is_at_end: bool| {
        html! { <button {id} aria-disabled={is_at_end.to_string()} onclick={move |_| send(step.clone())}>{face}</button> }
    };
    html! {
        <div class="bar">
            {button("step-back", "Step back", Look::StepBack { last: last as u32 }, at == 0)}
            {button("step-on", "Step on", Look::StepOn { last: last as u32 }, at == last)}
            <span class="muted">{format!("{} of {}", at + 1, last + 1)}</span>
        </div>
    }
}

/// A step of an algorithm, in our own words.
#[derive(Clone, Copy, PartialEq)]
pub struct AlgorithmStep {
    /// The numbers of its lines in the paper.
    pub lines: &'static str,
    pub text: &'static str,
}

pub fn algorithm(steps: &[AlgorithmStep], current: AlgorithmStep) -> Html {
    let items = steps.iter().map(|&step| {
        let is_current = step == current;
        html! {
            <li class={is_current.then_some("lit")} aria-current={is_current.then_some("step")}>
                <span class="muted">{step.lines}</span><span>{maths(step.text)}</span>
            </li>
        }
    });
    html! { <ol class="algorithm" aria-label="The algorithm's steps, numbered as in the paper">{for items}</ol> }
}
