//! Shows the start of a file whose meaning is open, and lets the user settle it.

use cpedf_files::read::{Ask, Choices, Column, Question};
use yew::prelude::*;

use crate::web::widgets::Select;

/// A file can hold thousands of task sets.
const MOST_OPTIONS: usize = 200;

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub question: Question,
    pub choices: Choices,
    pub on_choices: Callback<Choices>,
}

#[component]
pub fn Preview(PreviewProps { question, choices, on_choices }: &PreviewProps) -> Html {
    let columns = use_state(|| match &question.ask {
        Ask::Columns(guess) => choices.columns.clone().unwrap_or_else(|| guess.clone()),
        Ask::OneOf(_) => Vec::new(),
    });
    let selects = columns.iter().enumerate().map(|(index, column)| {
        let on_choose = callback!([columns] move |chosen: usize| {
            let mut edited = (*columns).clone();
            edited[index] = Column::ALL[chosen];
            columns.set(edited);
        });
        let (options, chosen) = (Column::ALL.map(Column::label).to_vec(), Column::ALL.iter().position(|it| it == column));
        html! { <td><Select label={format!("Column {}", index + 1)} bare=true {options} chosen={chosen.unwrap_or(0)} {on_choose} /></td> }
    });
    let answers = match &question.ask {
        Ask::Columns(_) => &vec![(
            "Open with these columns".into(),
            Choices { columns: Some((*columns).clone()), ..choices.clone() },
        )],
        Ask::OneOf(answers) => answers,
    };
    let buttons = answers.iter().take(MOST_OPTIONS).map(|(label, choices)| {
        html! { <button onclick={callback!([choices, on_choices] move |_| on_choices.emit(choices.clone()))}>{label}</button> }
    });
    html! {
        <>
            <p role="alert">{&question.cause}</p>
            <div class="scrolls" role="group" aria-label="Preview" tabindex="0">
                <table class="data">
                    if !columns.is_empty() { <tr>{for selects}</tr> }
                    for row in &question.preview {
                        <tr>for cell in row { <td>{cell}</td> }</tr>
                    }
                </table>
            </div>
            <div class="bar">{for buttons}</div>
            if answers.len() > MOST_OPTIONS { <p class="muted">{format!("These are the first {MOST_OPTIONS} of {}.", answers.len())}</p> }
        </>
    }
}
