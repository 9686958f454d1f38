//! What the two steppers share.

use std::rc::Rc;

use cpedf_session::ValidDraft;
use yew::prelude::*;

use crate::web::playground::attention::Preview;
use crate::web::widgets::maths;

/// Back and on count from the latest step and not from the one on show, so that a press is not lost on a busy page.
#[derive(Clone, Copy)]
pub enum Move {
    To(usize),
    Back { last: usize },
    On { last: usize },
}

impl Move {
    pub fn applied_to(self, position: usize) -> usize {
        match self {
            Self::To(step) => step,
            Self::Back { last } => position.min(last).saturating_sub(1),
            Self::On { last } => position.saturating_add(1).min(last),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct StepsProps {
    pub valid: Rc<ValidDraft>,
    /// The step on show, counted from 0. Any number past the last step stands for the last.
    pub position: usize,
    pub go: Callback<Move>,
    /// Is told what the charts should show at the current step.
    pub on_step: Callback<Option<Preview>>,
}

/// The buttons that move among the steps from 0 to `last`, both included.
pub fn step_buttons(at: usize, last: usize, go: &Callback<Move>) -> Html {
    let button = |id: &'static str, face: &'static str, step: Move, is_at_end: bool| {
        html! { <button {id} aria-disabled={is_at_end.to_string()} onclick={go.reform(move |_| step)}>{face}</button> }
    };
    html! {
        <div class="bar">
            {button("step-back", "Step back", Move::Back { last }, at == 0)}
            {button("step-on", "Step on", Move::On { last }, at == last)}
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
