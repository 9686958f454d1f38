//! What this page is, and the ways to start on a task set.

use cpedf_core::model::{Document, examples};
use cpedf_files::link::Setup;
use cpedf_session::Action;
use yew::prelude::*;

use crate::web::Dispatch;
use crate::web::dialogs::RandomDialog;
use crate::web::widgets::Select;

#[component]
pub fn Intro() -> Html {
    html! {
        <p class="intro">
            <b>{"cp-EDF"}</b>
            {" (Lee and Shin, 2014) runs the earliest deadline first, but lets only chosen tasks preempt, since each \
              preemption costs time. "}
            <a href="#lesson=demand">{"Start with lesson 1."}</a>
        </p>
    }
}

#[derive(PartialEq, Properties)]
pub struct SetsProps {
    /// The index of the example that the table holds, if it holds one.
    pub example: Option<usize>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Sets(SetsProps { example, dispatch }: &SetsProps) -> Html {
    let is_dialog_open = use_state(|| false);
    let open = callback!([dispatch] move |document: Document| dispatch.dispatch(Action::Open(Setup::from(document).into())));
    // The first option is a prompt, so each example stands one place further on.
    let options: Vec<_> =
        ["Examples…"].into_iter().chain(examples::EXAMPLES.iter().map(|example| example.title)).collect();
    let on_choose = callback!([open] move |chosen: usize| {
        if let Some(index) = chosen.checked_sub(1) {
            open.emit(examples::EXAMPLES[index].document());
        }
    });
    let open_dialog = callback!([is_dialog_open] move |_| is_dialog_open.set(true));
    let on_close = callback!([is_dialog_open] move |()| is_dialog_open.set(false));
    html! {
        <div class="bar sets">
            <button title="Plain EDF: no delay, no offsets" onclick={open.reform(|_| examples::NEW.document())}>{examples::NEW.title}</button>
            <Select label="Example" bare=true {options} chosen={example.map_or(0, |index| index + 1)} {on_choose} />
            <button aria-label="Random task set" onclick={open_dialog}>{"Random"}</button>
            <RandomDialog open={*is_dialog_open} {on_close} on_document={open} />
        </div>
    }
}
