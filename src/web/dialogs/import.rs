//! A task set from a file, a drop, a paste or earlier work.

use cpedf_files::link::{Link, Setup, link_fragment};
use cpedf_files::read::{Choices, Question, Reading};
use cpedf_session::Draft;
use js_sys::Uint8Array;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::drop_and_paste::{Source, use_drop_and_paste};
use super::earlier_work::EarlierWork;
use super::preview::Preview;
use crate::web::browser::{dom, files, notices};
use crate::web::widgets::Dialog;
use crate::web::workers::{read_file, use_task};

#[derive(Clone, PartialEq)]
enum Stage {
    Idle,
    Reading,
    Asking(Source, Choices, Question),
    Refused(String),
}

/// The fragment of a pasted link of the playground.
fn link_in(source: &Source) -> Option<&str> {
    let Source::Text(text) = source else { return None };
    link_fragment(text).filter(|fragment| !fragment.is_empty() && Link::read(fragment).is_ok())
}

async fn read(source: &Source, choices: &Choices) -> Result<Reading, cpedf_core::model::Error> {
    match source {
        Source::File(file) => read_file(&files::bytes(file).await?, &file.name(), choices).await,
        Source::Text(text) => read_file(&Uint8Array::from(text.as_bytes()), "The pasted text", choices).await,
    }
}

#[derive(PartialEq, Properties)]
pub struct ImporterProps {
    /// Whether the Open dialog is asked for. Drops and pastes work without it.
    pub browsing: bool,
    pub on_close: Callback<()>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Importer(ImporterProps { browsing, on_close, on_open }: &ImporterProps) -> Html {
    let (task, stage) = (use_task(), use_state_eq(|| Stage::Idle));
    // What the last reading guessed, each with the question that lets the user decide instead.
    let guesses = use_state(Vec::<(String, Stage)>::new);
    let close = callback!([stage, on_close] move |()| {
        stage.set(Stage::Idle);
        on_close.emit(());
    });
    let open = callback!([on_open, close] move |draft| {
        on_open.emit(draft);
        close.emit(());
    });
    let start = callback!([task, stage, guesses, open, close] move |(source, choices): (Source, Choices)| {
        // As an address it keeps its view, its lesson and its second schedule too.
        if let Some(fragment) = link_in(&source)
            && dom::window().location().set_hash(fragment).is_ok()
        {
            task.cancel();
            return close.emit(());
        }
        let (stage, guesses, open) = (stage.clone(), guesses.clone(), open.clone());
        stage.set(Stage::Reading);
        task.run(async move {
            match read(&source, &choices).await {
                Ok(Reading::Ready(import, offers)) => {
                    notices::clear();
                    import.warnings.iter().for_each(notices::tell_of_file);
                    for offer in &offers {
                        notices::tell_of_file(format!("To read it another way, press “Open”, then “{}”.", offer.label));
                    }
                    let asking = |question| Stage::Asking(source.clone(), choices.clone(), question);
                    guesses.set(offers.into_iter().map(|offer| (offer.label, asking(offer.question))).collect());
                    open.emit(Draft { worth_keeping: true, ..Setup::from(import.document).into() });
                }
                Ok(Reading::Open(question)) => stage.set(Stage::Asking(source, choices, question)),
                Err(error) => stage.set(Stage::Refused(error.to_string())),
            }
        });
    });
    let on_source = start.reform(|source| (source, Choices::default()));
    use_drop_and_paste(on_source.clone());

    if !browsing && *stage == Stage::Idle {
        return Html::default();
    }
    let on_close = callback!([] move |()| {
        task.cancel();
        close.emit(());
    });
    html! {
        <Dialog title="Open" {on_close}>
            if let Stage::Asking(source, choices, question) = &*stage {
                <Preview key={question.cause.clone()} question={question.clone()} choices={choices.clone()}
                    on_choices={callback!([source] move |choices| start.emit((source.clone(), choices)))} />
            } else {
                <div role="status">
                    if *stage == Stage::Reading { <p>{"Reading… "}<progress aria-label="Reading" /></p> }
                    if let Stage::Refused(cause) = &*stage {
                        <p class="notice problem">{cause}{" Your current work is as it was."}</p>
                    }
                </div>
                if !guesses.is_empty() {
                    <div class="bar">
                        {"Read the last file again:"}
                        for (label, asking) in guesses.iter() {
                            <button onclick={callback!([stage, asking] move |_| stage.set(asking.clone()))}>{label}</button>
                        }
                    </div>
                }
                <Sources {on_source} on_draft={open} />
            }
        </Dialog>
    }
}

#[derive(PartialEq, Properties)]
struct SourcesProps {
    on_source: Callback<Source>,
    on_draft: Callback<Draft>,
}

#[component]
fn Sources(SourcesProps { on_source, on_draft }: &SourcesProps) -> Html {
    let text = use_state(String::new);
    let onchange = callback!([on_source] move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        picker.files().and_then(|files| files.get(0)).into_iter().for_each(|file| on_source.emit(Source::File(file)));
        // Or choosing the same file again, once mended, would be no change.
        picker.set_value("");
    });
    html! {
        <>
            <p>{"A table (CSV, a workbook, Markdown, LaTeX), JSON, YAML, Python, a playground link, or a file of SimSo, \
                Cheddar, SchedCAT or rt-app. You can also drop a file, or paste, anywhere on the page."}</p>
            <input type="file" aria-label="Task file" {onchange} />
            <textarea aria-label="Tasks as text" rows="4" placeholder="τ1 = (10, 3, 5)\nτ2 = (10, 5, 10)" value={(*text).clone()}
                oninput={callback!([text] move |event: InputEvent| text.set(dom::value(&event)))} />
            <div class="bar"><button onclick={on_source.reform(move |_| Source::Text((*text).clone()))}>{"Read the text"}</button></div>
            <EarlierWork on_open={on_draft} />
        </>
    }
}
