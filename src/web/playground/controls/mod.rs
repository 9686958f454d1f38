//! All that edits the task set.

mod alpha;
mod heuristic;
mod policies;
mod task_row;
mod tasks;
mod tree;

use std::rc::Rc;

pub(super) use alpha::AlphaPanel;
pub(super) use tasks::{Table, TaskPanel};
use yew::prelude::*;

use super::Focus;
use crate::analysis::{Policy, Standing};
use crate::session::{Action, Checked, Editor};
use crate::web::Dispatch;
use crate::web::browser::keys::use_shortcuts;
use crate::web::widgets::Fold;

#[hook]
pub fn use_undo_keys(dispatch: &Dispatch) {
    use_shortcuts(callback!([dispatch] move |key: String| {
        dispatch.dispatch(match key.as_str() {
            "ctrl+z" => Action::Undo,
            "ctrl+shift+z" | "ctrl+y" => Action::Redo,
            _ => return false,
        });
        true
    }));
}

/// While an algorithm is in charge, puts its X into the table.
#[hook]
pub fn use_solved_x(editor: &Editor, standings: Option<Rc<Vec<Standing>>>, dispatch: &Dispatch) {
    let change = editor
        .current()
        .filter(|checked| checked.policy != Policy::Own)
        .and_then(|checked| standings?[checked.policy as usize].x.clone().filter(|x| *x != checked.set.x()));
    let dispatch = dispatch.clone();
    use_effect(move || change.into_iter().for_each(|x| dispatch.dispatch(Action::Solved(x))));
}

#[derive(Clone, PartialEq, Properties)]
pub(super) struct StepperProps {
    pub checked: Rc<Checked>,
    pub dispatch: Dispatch,
    pub on_focus: Callback<Option<Focus>>,
}

#[component]
pub(super) fn Steppers(props: &StepperProps) -> Html {
    html! {
        <div class="folds">
            <Fold title="Step through Algorithm 3"><heuristic::HeuristicStepper ..props.clone() /></Fold>
            <Fold title="Step through Algorithm 2"><tree::PrefixTree ..props.clone() /></Fold>
        </div>
    }
}

/// Points the demand chart at `focus` for as long as the calling component is on the page.
#[hook]
fn use_focus(on_focus: &Callback<Option<Focus>>, focus: Option<Focus>) {
    use_effect_with((on_focus.clone(), focus), |(on_focus, focus)| {
        let claimed = focus.map(|_| on_focus.clone()).inspect(|on_focus| on_focus.emit(*focus));
        move || claimed.iter().for_each(|on_focus| on_focus.emit(None))
    });
}

/// Start, Back and Next over steps 0 to `last`.
fn step_buttons(at: Option<usize>, last: usize, go: &Callback<usize>) -> Html {
    let button = |face: &'static str, to: Option<usize>| {
        let onclick = callback!([go] move |_| to.into_iter().for_each(|to| go.emit(to)));
        html! { <button aria-disabled={to.is_none().to_string()} {onclick}>{face}</button> }
    };
    html! {
        <div class="bar">
            {button("Start", Some(0))}
            {button("Back", at.and_then(|at| at.checked_sub(1)))}
            {button("Next", Some(at.map_or(0, |at| at + 1)).filter(|&next| next <= last))}
            if let Some(at) = at { <span class="muted">{format!("{} of {}", at + 1, last + 1)}</span> }
        </div>
    }
}
