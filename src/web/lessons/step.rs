//! One step of a lesson: its text, its prediction or challenge, and its playground.

use yew::prelude::*;

use crate::formats::link::Setup;
use crate::session::lesson::{Challenge, LessonStep, Prediction, Progress, open, prose};
use crate::session::{Action, Draft, Editor};
use crate::web::playground::Playground;
use crate::web::widgets::Fold;

#[derive(PartialEq, Properties)]
pub struct StepProps {
    pub step: LessonStep,
    pub heading: Html,
    pub navigation: Html,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn StepView(StepProps { step, heading, navigation, on_open }: &StepProps) -> Html {
    let opened = open(&step.link);
    let editor = use_reducer(|| {
        Editor::new(opened.clone().map_or_else(|_| Setup::default(), |opened| opened.0).into())
    });
    let load = callback!([editor] move |link: String| {
        open(&link).into_iter().for_each(|(setup, _)| editor.dispatch(Action::Open(setup.into())));
    });
    let choice = use_state(|| None);
    let progress = use_memo(editor.current().cloned(), |valid| {
        Some(step.challenge.as_ref()?.progress(step, valid.as_ref()?))
    });
    let draft = editor.draft.clone();
    html! {
        <div class="lesson">
            <section class="lesson-text stack" aria-label="Lesson">
                {heading.clone()}
                if let Err(error) = &opened { <p class="problem">{error.to_string()}</p> }
                for text in &step.text { <p>{prose(text)}</p> }
                {step.predict.as_ref().map(|it| prediction(it, &choice, &load))}
                {step.challenge.as_ref().map(|it| challenge(it, (*progress).clone(), &step.link, &load))}
                {navigation.clone()}
                <button class="link" onclick={on_open.reform(move |_| (*draft).clone())}>{"Take this set to the playground"}</button>
            </section>
            <div class="stage">
                <Playground editor={(*editor).clone()} dispatch={editor.dispatcher()} l={step.l}
                    panels={opened.map(|opened| opened.1).unwrap_or_default()} />
            </div>
        </div>
    }
}

fn prediction(
    prediction: &Prediction,
    choice: &UseStateHandle<Option<usize>>,
    load: &Callback<String>,
) -> Html {
    let reveal = &prediction.reveal;
    let buttons = prediction.choices.iter().enumerate().map(|(index, (text, _))| {
        let onclick = callback!([choice, load, reveal] move |_| {
            choice.set(Some(index));
            load.emit(reveal.clone());
        });
        html! { <button aria-pressed={(**choice == Some(index)).to_string()} {onclick}>{text}</button> }
    });
    let outcome = choice.map(|chosen| match prediction.is_right(chosen) {
        Ok(right) => html! { <><b>{if right { "✓ Right. " } else { "Not quite. " }}</b>{prose(&prediction.because)}</> },
        Err(error) => html! { {error.to_string()} },
    });
    html! { <div class="exercise stack"><h3>{"Predict"}</h3>{for buttons}<p role="status">{outcome}</p></div> }
}

fn challenge(
    challenge: &Challenge,
    progress: Option<Result<Progress, crate::model::Error>>,
    start: &String,
    load: &Callback<String>,
) -> Html {
    let state = match progress {
        Some(Ok(Progress::Solved)) => {
            html! { <><b class="badge passes">{"✓ Solved. "}</b>{prose(&challenge.success)}</> }
        }
        Some(Ok(Progress::OutOfBounds)) => {
            html! { {format!("Only this may change: {}. Undo, or start again.", challenge.may_change.join(", "))} }
        }
        Some(Err(error)) => html! { {error.to_string()} },
        _ => html! { {"Not solved yet."} },
    };
    let loads = |link: &String| callback!([load, link] move |_| load.emit(link.clone()));
    html! {
        <div class="exercise stack">
            <h3>{"Challenge"}</h3>
            <p role="status">{state}</p>
            <div class="folds">
                <button onclick={loads(start)}>{"Start again"}</button>
                <Fold title="Hint">
                    <p>{prose(&challenge.hint)}</p>
                    <div class="bar"><button onclick={loads(&challenge.solution)}>{"Show a solution"}</button></div>
                </Fold>
            </div>
        </div>
    }
}
