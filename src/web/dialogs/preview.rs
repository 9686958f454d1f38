//! Shows the start of a file that can be read in several ways, and lets the user choose one.

use cpedf_files::read::{Ask, Choices, Column, Question};
use yew::prelude::*;

use crate::web::widgets::Select;

/// A file can hold thousands of task sets.
const MOST_OPTIONS: usize = 200;

#[derive(PartialEq, Properties)]
pub struct FilePreviewProps {
    pub question: Question,
    pub choices: Choices,
    pub on_choices: Callback<Choices>,
}

#[component]
pub fn FilePreview(FilePreviewProps { question, choices, on_choices }: &FilePreviewProps) -> Html {
    let columns = use_state(|| match &question.ask {
        Ask::Columns(guess) => choices.columns.clone().unwrap_or_else(|| guess.clone()),
        Ask::OneOf(_) => Vec::new(),
    });
    let selects = (0..columns.len()).map(|index| column_select(&columns, index));
    // Each answer is a label, with the choices to read the file again with.
    let answers = match &question.ask {
        Ask::Columns(_) => {
            let with_columns = Choices { columns: Some((*columns).clone()), ..choices.clone() };
            &vec![("Open with these columns".into(), with_columns)]
        }
        Ask::OneOf(answers) => answers,
    };
    let buttons = answers.iter().take(MOST_OPTIONS).map(|(label, choices)| {
        let onclick = callback!([choices, on_choices] move |_| on_choices.emit(choices.clone()));
        html! { <button {onclick}>{label}</button> }
    });
    html! {
        <>
            <p role="alert">{&question.cause}</p>
            if !question.preview.is_empty() { <div class="scrolls" role="group" aria-label="Preview" tabindex="0">
                <table class="data">
                    if !columns.is_empty() { <tr>{for selects}</tr> }
                    for row in &question.preview {
                        <tr>for cell in row { <td>{cell}</td> }</tr>
                    }
                </table>
            </div> }
            <div class="bar">{for buttons}</div>
            if answers.len() > MOST_OPTIONS { <p class="muted">{format!("These are the first {MOST_OPTIONS} of {}.", answers.len())}</p> }
        </>
    }
}

/// A cell in which the user says what the column at `index` holds.
fn column_select(columns: &UseStateHandle<Vec<Column>>, index: usize) -> Html {
    let all = Column::all();
    let options: Vec<_> = all.iter().map(|column| column.label()).collect();
    let chosen = all.iter().position(|column| *column == columns[index]).unwrap_or(0);
    let on_choose = callback!([columns] move |option: usize| {
        let mut edited = (*columns).clone();
        edited[index] = all[option];
        columns.set(edited);
    });
    html! { <td><Select label={format!("Column {}", index + 1)} bare=true {options} {chosen} {on_choose} /></td> }
}
