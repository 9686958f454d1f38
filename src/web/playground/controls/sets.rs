//! What this page is, and the ways to start on a task set.

use cpedf_core::model::{Document, examples};
use cpedf_editor::Edit;
use cpedf_files::link::Setup;
use yew::prelude::*;

use crate::web::dialogs::RandomDialog;
use crate::web::store::{send, sending};
use crate::web::widgets::Select;

#[derive(PartialEq, Properties)]
pub struct SetsProps {
    /// The index of the example that the table holds, if it holds one.
    pub example: Option<usize>,
}

#[component]
pub fn Sets(SetsProps { example }: &SetsProps) -> Html {
    let is_dialog_open = use_state(|| false);
    let open = sending(move |document: Document| Edit::Open(Setup::from(document).into()));
    let choices: Vec<Start> = [Start::Prompt, Start::New]
        .into_iter()
        .chain((0..examples::EXAMPLES.len()).map(Start::Example))
        .chain([Start::Random])
        .collect();
    let options: Vec<_> = choices.iter().map(|choice| choice.title()).collect();
    let chosen = choices.iter().position(|&choice| Some(choice) == example.map(Start::Example)).unwrap_or(0);
    let on_choose = callback!([open, is_dialog_open] move |index: usize| match choices[index] {
        Start::Prompt => {}
        Start::New => open.emit(examples::NEW.document()),
        Start::Example(index) => send(Edit::Open(Setup::of_example(index).into())),
        Start::Random => is_dialog_open.set(true),
    });
    let on_close = callback!([is_dialog_open] move |()| is_dialog_open.set(false));
    html! {
        <>
            <p class="intro">
                <b>{"cp-EDF"}</b>
                {" runs the earliest deadline first, but lets only chosen tasks preempt, since preempting costs time."}
            </p>
            <div class="sets">
                <Select label="Start from" {options} {chosen} {on_choose} />
                <RandomDialog open={*is_dialog_open} {on_close} on_document={open} />
            </div>
        </>
    }
}

/// An option of the list.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    /// What the list shows while the table holds no example.
    Prompt,
    New,
    Example(usize),
    Random,
}

impl Start {
    fn title(self) -> &'static str {
        match self {
            Self::Prompt => "a new set, or an example…",
            Self::New => examples::NEW.title,
            Self::Example(index) => examples::EXAMPLES[index].title,
            Self::Random => "A random set…",
        }
    }
}
