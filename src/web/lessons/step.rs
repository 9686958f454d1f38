//! One step of a lesson: its text, its prediction or challenge, and its playground.

use std::rc::Rc;

use cpedf_files::link::Setup;
use cpedf_session::lesson::{LessonStep, open};
use cpedf_session::{Action, Draft, Editor};
use yew::prelude::*;

use super::exercises::{Predict, Solve};
use super::text::Prose;
use crate::web::EditorState;
use crate::web::playground::Playground;

#[derive(PartialEq, Properties)]
pub struct StepProps {
    pub step: LessonStep,
    /// The student's set, as the address has it. `None` stands for the set that the step starts with.
    pub answer: Option<Rc<Setup>>,
    pub on_answer: Callback<Option<Rc<Setup>>>,
    pub heading: Html,
    pub navigation: Html,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn StepView(props: &StepProps) -> Html {
    let StepProps { step, heading, navigation, on_open, .. } = props;
    let opened = use_memo((), |()| open(&step.link).unwrap_or_default());
    let fault = use_memo((), |()| step.check().err());
    let (editor, panels) = (use_answering(props, &opened.0), use_state(|| opened.1.clone()));
    let on_load = use_callback((editor.dispatcher(), panels.setter()), |link: String, (dispatch, panels)| {
        let Ok((setup, wanted)) = open(&link) else { return };
        dispatch.dispatch(Action::Open(setup.into()));
        if !wanted.is_empty() {
            panels.set(wanted);
        }
    });
    let draft = editor.draft.clone();
    html! {
        <div class="lesson">
            <section class="lesson-text stack" aria-label="Lesson">
                <div class="lesson-body stack" role="group" aria-label="Instructions" tabindex="0">
                    {heading.clone()}
                    if let Some(fault) = &*fault { <p class="notice problem">{format!("This step has a fault. {fault}")}</p> }
                    for text in &step.text { <p><Prose text={text.clone()} about={step.link.clone()} /></p> }
                    if let Some(prediction) = step.predict.clone() { <Predict {prediction} on_load={&on_load} /> }
                    if let Some(challenge) = step.challenge.clone() {
                        <Solve {challenge} start={step.link.clone()} now={editor.current().cloned()} {on_load} />
                    }
                    <button class="link" onclick={on_open.reform(move |_| (*draft).clone())}>{"Take this set to the playground"}</button>
                </div>
                {navigation.clone()}
            </section>
            <div class="stage">
                <Playground editor={editor.editor.clone()} dispatch={editor.dispatcher()} l={step.l} panels={(*panels).clone()} />
            </div>
        </div>
    }
}

/// The step's own editor. In a challenge, it and the answer in the address follow one another.
#[hook]
fn use_answering(props: &StepProps, start: &Setup) -> UseReducerHandle<EditorState> {
    let is_challenge = props.step.challenge.is_some();
    let answer = props.answer.clone().filter(|_| is_challenge);
    let draft = Draft::from(answer.as_deref().unwrap_or(start).clone());
    let editor = use_reducer(|| EditorState { editor: Editor::new(draft.clone()) });
    // What both last agreed on. An answer that differs from it has come from a link.
    let agreed = use_mut_ref(|| answer.clone());
    let (known, dispatch) = (agreed.clone(), editor.dispatcher());
    use_effect_with(answer, move |answer| {
        if known.replace(answer.clone()) != *answer {
            dispatch.dispatch(Action::Open(draft));
        }
    });
    let (start, on_answer) = (start.clone(), props.on_answer.clone());
    use_effect_with(editor.valid.clone().filter(|_| is_challenge), move |valid| {
        let Some(valid) = valid else { return };
        let answer = Some(valid.setup()).filter(|setup| *setup != start).map(Rc::new);
        if agreed.replace(answer.clone()) != answer {
            on_answer.emit(answer);
        }
    });
    editor
}
