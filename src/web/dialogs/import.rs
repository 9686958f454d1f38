//! A task set from a file, a drop, a paste or earlier work.

use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File, HtmlInputElement};
use yew::prelude::*;

use super::earlier_work::EarlierWork;
use super::preview::Preview;
use crate::formats::link::Setup;
use crate::formats::read::{Choices, Question, Reading};
use crate::session::Draft;
use crate::web::browser::keys::{TEXT_FIELDS, use_window_event};
use crate::web::browser::{dom, files, notices};
use crate::web::widgets::Dialog;
use crate::web::workers::{read_file, use_task};

#[derive(Clone, PartialEq)]
enum Source {
    File(File),
    Text(String),
}

#[derive(Clone, PartialEq)]
enum Stage {
    Idle,
    Reading,
    Asking(Source, Choices, Question),
    Refused(String),
}

async fn read(source: &Source, choices: &Choices) -> Result<Reading, crate::model::Error> {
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
    let close = callback!([stage, on_close] move |()| {
        stage.set(Stage::Idle);
        on_close.emit(());
    });
    let open = callback!([on_open, close] move |draft| {
        on_open.emit(draft);
        close.emit(());
    });
    let start = callback!([task, stage, open] move |(source, choices): (Source, Choices)| {
        let (stage, open) = (stage.clone(), open.clone());
        stage.set(Stage::Reading);
        task.run(async move {
            match read(&source, &choices).await {
                Ok(Reading::Ready(import, _)) => {
                    notices::clear();
                    import.warnings.iter().for_each(notices::inform);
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
                <Sources {on_source} on_draft={open} />
            }
        </Dialog>
    }
}

#[hook]
fn use_drop_and_paste(on_source: Callback<Source>) {
    let carries_files = |event: &Event| {
        event
            .unchecked_ref::<DragEvent>()
            .data_transfer()
            .filter(|data| data.types().includes(&"Files".into(), 0))
    };
    use_window_event(
        "dragover",
        callback!([] move |event: Event| drop(carries_files(&event).inspect(|_| event.prevent_default()))),
    );
    use_window_event(
        "drop",
        callback!([on_source] move |event: Event| {
            if let Some(file) = carries_files(&event).and_then(|data| data.files()?.get(0)) {
                event.prevent_default();
                on_source.emit(Source::File(file));
            }
        }),
    );
    use_window_event(
        "paste",
        callback!([] move |event: Event| {
            let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else { return };
            let text = data.get_data("text/plain").unwrap_or_default();
            // One value pasted into a cell is typing; several cells are a task set.
            let is_typing = dom::within(&event, TEXT_FIELDS) && !text.trim().contains(['\t', '\n']);
            let file = || data.files()?.get(0).map(Source::File);
            let source = if text.trim().is_empty() { file() } else { Some(Source::Text(text)) };
            if let Some(source) = source.filter(|_| !is_typing && !dom::within(&event, "textarea")) {
                event.prevent_default();
                on_source.emit(source);
            }
        }),
    );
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
            <p>{"CSV, TSV, xlsx, JSON, Markdown, or XML from SimSo, Cheddar or SchedCAT. You can also drop a file, or paste, anywhere on the page."}</p>
            <input type="file" aria-label="Task file" {onchange} />
            <textarea aria-label="Tasks as text" rows="4" placeholder="τ1 = (10, 3, 5)\nτ2 = (10, 5, 10)" value={(*text).clone()}
                oninput={callback!([text] move |event: InputEvent| text.set(dom::value(&event)))} />
            <div class="bar"><button onclick={on_source.reform(move |_| Source::Text((*text).clone()))}>{"Read the text"}</button></div>
            <EarlierWork on_open={on_draft} />
        </>
    }
}
