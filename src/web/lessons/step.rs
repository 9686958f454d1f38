//! One step of a lesson: its text, its prediction or challenge, and its playground.

use std::rc::Rc;

use cpedf_files::link::Setup;
use cpedf_session::lesson::{LessonStep, Scene};
use cpedf_session::{Action, Draft, Editor};
use yew::prelude::*;

use super::exercises::{Predict, Solve};
use super::text::{Drift, Prose};
use crate::web::EditorState;
use crate::web::playground::{Guide, Playground};

#[derive(PartialEq, Properties)]
pub struct StepProps {
    pub step: LessonStep,
    /// The student's set, as the address has it. `None` stands for the set that the step starts with.
    pub answer: Option<Rc<Setup>>,
    pub on_answer: Callback<Option<Rc<Setup>>>,
    /// An embedded page stores nothing.
    pub keeps_progress: bool,
    pub heading: Html,
    #[prop_or_default]
    pub navigation: Html,
    /// Takes the set to the playground. An exercise does not offer that, since the solvers are there.
    #[prop_or_default]
    pub on_open: Option<Callback<Draft>>,
}

#[component]
pub fn StepView(props: &StepProps) -> Html {
    let StepProps { step, heading, navigation, on_open, .. } = props;
    let start = use_memo((), |()| Scene::read(&step.link).unwrap_or_default());
    let fault = use_memo((), |()| step.check().err());
    let challenge = use_memo((), |()| step.challenge.clone().map(Rc::new));
    let editor = use_step_editor(props, &start.setup);
    let panels = use_state(|| start.panels.clone());
    let on_load = use_callback((editor.dispatcher(), panels.setter()), |link: String, (dispatch, panels)| {
        let Ok(scene) = Scene::read(&link) else { return };
        dispatch.dispatch(Action::Open(scene.setup.into()));
        if !scene.panels.is_empty() {
            panels.set(scene.panels);
        }
    });
    let draft = editor.draft.clone();
    let take_to_playground = on_open.as_ref().map(|on_open| on_open.reform(move |_| (*draft).clone()));
    let shown = editor.current().cloned();
    let guide = Guide { l: step.l, policies: step.policies.clone(), challenge: (*challenge).clone() };
    html! {
        <div class="lesson">
            <section class="lesson-text stack" aria-label="Lesson">
                <div class="lesson-body stack" role="group" aria-label="Instructions" tabindex="0">
                    {heading.clone()}
                    if let Some(fault) = &*fault { <p class="notice problem">{format!("This step has a fault. {fault}")}</p> }
                    for text in &step.text { <p><Prose text={text.clone()} about={step.link.clone()} /></p> }
                    if let Some(prediction) = step.predict.clone() { <Predict {prediction} shown={shown.clone()} on_load={&on_load} /> }
                    if step.challenge.is_none() { <Drift subject="this step began with" link={step.link.clone()} shown={shown.clone()} on_load={&on_load} /> }
                    if let Some(challenge) = step.challenge.clone() {
                        <Solve {challenge} start_link={step.link.clone()} attempt={shown} {on_load}
                            keeps_progress={props.keeps_progress} />
                    }
                    if let Some(onclick) = take_to_playground { <button class="link" {onclick}>{"Take this set to the playground"}</button> }
                </div>
                {navigation.clone()}
            </section>
            <div class="stage">
                <Playground editor={editor.editor.clone()} dispatch={editor.dispatcher()} {guide} panels={(*panels).clone()} />
            </div>
        </div>
    }
}

/// The step's own editor. In a challenge, the editor and the answer in the address are kept the same.
#[hook]
fn use_step_editor(props: &StepProps, start: &Setup) -> UseReducerHandle<EditorState> {
    let is_challenge = props.step.challenge.is_some();
    let address_answer = if is_challenge { props.answer.clone() } else { None };
    let draft = Draft::from(address_answer.as_deref().unwrap_or(start).clone());
    let editor = use_reducer(|| EditorState { editor: Editor::new(draft.clone()) });
    // The answer that both last had. It keeps a change on one side from being echoed back by the other.
    let agreed = use_mut_ref(|| address_answer.clone());

    // An answer in the address that is new has come from a link, and the editor opens it.
    use_effect_with(address_answer, {
        let agreed = agreed.clone();
        let dispatch = editor.dispatcher();
        move |answer| {
            let previous = agreed.replace(answer.clone());
            if previous != *answer {
                dispatch.dispatch(Action::Open(draft));
            }
        }
    });

    // An edit that leaves the table valid goes into the address.
    let attempt = if is_challenge { editor.valid.clone() } else { None };
    let start = start.clone();
    let on_answer = props.on_answer.clone();
    use_effect_with(attempt, move |attempt| {
        let Some(attempt) = attempt else { return };
        let setup = attempt.setup();
        let answer = if setup == start { None } else { Some(Rc::new(setup)) };
        let previous = agreed.replace(answer.clone());
        if previous != answer {
            on_answer.emit(answer);
        }
    });
    editor
}
