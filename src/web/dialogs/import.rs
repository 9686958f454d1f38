//! A task set from a file, a drop, a paste or earlier work.

use cpedf_core::model::{Document, Error};
use cpedf_editor::Draft;
use cpedf_files::link::{Setup, link_fragment};
use cpedf_files::read::{Choices, Import, Question, Reading};
use cpedf_scene::Action;
use cpedf_scene::link::Link;
use js_sys::Uint8Array;
use yew::prelude::*;

use super::drop_and_paste::{Source, use_drop_and_paste};
use super::earlier_work::EarlierWork;
use super::preview::FilePreview;
use super::proposal::ProposalView;
use crate::web::browser::{dom, files};
use crate::web::homework::Collector;
use crate::web::store;
use crate::web::widgets::Dialog;
use crate::web::workers::{read_file, use_task};

/// A source, and the choices to read it with.
#[derive(Clone, PartialEq)]
struct ReadRequest {
    source: Source,
    choices: Choices,
}

#[derive(Clone, PartialEq)]
enum ImportStage {
    Idle,
    Reading,
    /// The request leaves a question open, which the user has to answer.
    Asking(ReadRequest, Question),
    /// The file has been read, but not without a guess or a loss.
    Proposing(ReadRequest, Import),
    Refused(String),
}

/// The fragment of a pasted link of the playground.
fn link_in(source: &Source) -> Option<&str> {
    let Source::Text(text) = source else { return None };
    link_fragment(text).filter(|fragment| !fragment.is_empty() && Link::read(fragment).is_ok())
}

async fn read(ReadRequest { source, choices }: &ReadRequest) -> Result<Reading, Error> {
    match source {
        Source::File(file) => read_file(&files::bytes(file).await?, &file.name(), choices).await,
        Source::Text(text) => read_file(&Uint8Array::from(text.as_bytes()), "The pasted text", choices).await,
    }
}

/// Opens the source at once if there is nothing to say about it. Otherwise it goes on to the stage that says it.
async fn import(request: ReadRequest, stage: UseStateSetter<ImportStage>, open: Callback<Document>) {
    match read(&request).await {
        Ok(Reading::Ready(mut proposal)) => {
            // The scheduler in use stays for a file that names none.
            proposal.fall_back_on(store::scene().playground.editor.draft.scheduler);
            if proposal.warnings.is_empty() {
                open.emit(proposal.document);
            } else {
                stage.set(ImportStage::Proposing(request, proposal));
            }
        }
        Ok(Reading::Open(question)) => stage.set(ImportStage::Asking(request, question)),
        Err(error) => stage.set(ImportStage::Refused(error.to_string())),
    }
}

#[derive(PartialEq, Properties)]
pub struct ImporterProps {
    /// Whether the Open dialog is asked for. Drops and pastes work without it.
    pub browsing: bool,
    pub collector: Collector,
    pub on_close: Callback<()>,
}

#[component]
pub fn Importer(ImporterProps { browsing, collector, on_close }: &ImporterProps) -> Html {
    let task = use_task();
    let stage = use_state_eq(|| ImportStage::Idle);

    let close = callback!([stage, on_close] move |()| {
        stage.set(ImportStage::Idle);
        on_close.emit(());
    });
    let cancel = callback!([task, close] move |()| {
        task.cancel();
        close.emit(());
    });
    let open = callback!([close] move |draft| {
        store::send(Action::Open(draft));
        close.emit(());
    });
    let open_document = open.reform(|document: Document| Draft::from(Setup::from(document)).kept());
    let start = callback!([cancel, stage, open_document] move |request: ReadRequest| {
        // A link is opened as an address, so that it keeps its view, its lesson and its rivals too.
        if let Some(fragment) = link_in(&request.source)
            && dom::window().location().set_hash(fragment).is_ok()
        {
            cancel.emit(());
            return;
        }
        stage.set(ImportStage::Reading);
        task.run(import(request, stage.setter(), open_document.clone()));
    });
    let on_source = start.reform(|source| ReadRequest { source, choices: Choices::default() });
    use_drop_and_paste(collector.clone(), on_source.clone());

    if !browsing && *stage == ImportStage::Idle {
        return Html::default();
    }
    let read_again = |request: &ReadRequest| {
        let source = request.source.clone();
        start.reform(move |choices| ReadRequest { source: source.clone(), choices })
    };
    let content = match &*stage {
        ImportStage::Asking(request, question) => html! {
            <FilePreview key={question.cause.clone()} question={question.clone()} choices={request.choices.clone()}
                on_choices={read_again(request)} />
        },
        ImportStage::Proposing(request, proposal) => {
            let on_question = callback!([stage, request] move |question| stage.set(ImportStage::Asking(request.clone(), question)));
            html! { <ProposalView proposal={proposal.clone()} on_accept={open_document} on_choices={read_again(request)} {on_question} /> }
        }
        ImportStage::Idle | ImportStage::Reading | ImportStage::Refused(_) => html! {
            <>
                <div role="status">
                    if *stage == ImportStage::Reading { <p>{"Reading… "}<progress aria-label="Reading" /></p> }
                    if let ImportStage::Refused(cause) = &*stage {
                        <p class="notice problem">{cause}{" Your current work is as it was."}</p>
                    }
                </div>
                <Sources {on_source} on_draft={open} />
            </>
        },
    };
    html! { <Dialog title="Open" on_close={cancel}>{content}</Dialog> }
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
        if let Some(file) = Source::picked(&event).pop() {
            on_source.emit(file);
        }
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
