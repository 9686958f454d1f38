//! A step's prediction, and its challenge.

use std::rc::Rc;

use cpedf_session::ValidDraft;
use cpedf_session::lesson::{Challenge, Prediction, Progress};
use yew::prelude::*;

use super::text::Prose;
use crate::web::browser::dom;
use crate::web::widgets::Fold;

#[derive(PartialEq, Properties)]
pub struct PredictProps {
    pub prediction: Prediction,
    /// Opens a link in the step's playground.
    pub on_load: Callback<String>,
}

#[component]
pub fn Predict(PredictProps { prediction, on_load }: &PredictProps) -> Html {
    let (choice, reveal) = (use_state(|| None), &prediction.reveal);
    // On a phone the text scrolls, and the outcome may be out of sight.
    use_effect_with(*choice, |choice| {
        if choice.is_some() {
            dom::reveal("prediction-outcome");
        }
    });
    let buttons = prediction.choices.iter().enumerate().map(|(index, (text, _))| {
        let onclick = callback!([choice, on_load, reveal] move |_| {
            choice.set(Some(index));
            on_load.emit(reveal.clone());
        });
        html! {
            <button aria-pressed={(*choice == Some(index)).to_string()} {onclick}>
                <Prose text={text.clone()} about={reveal.clone()} />
            </button>
        }
    });
    let outcome = choice.map(|chosen| match prediction.right_choices() {
        Ok(right) => html! {
            <>
                <b>{if right[chosen] { "✓ Right. " } else { "Not quite. " }}</b>
                <Prose text={prediction.because.clone()} about={reveal.clone()} />
            </>
        },
        Err(error) => html! { {error.to_string()} },
    });
    html! {
        <div class="exercise stack">
            <h3>{"Predict"}</h3>
            {for buttons}
            <p id="prediction-outcome" role="status">{outcome}</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct SolveProps {
    pub challenge: Challenge,
    /// The link of its step.
    pub start: String,
    /// The student's set, unless the table has a fault.
    pub now: Option<Rc<ValidDraft>>,
    pub on_load: Callback<String>,
}

#[component]
pub fn Solve(SolveProps { challenge, start, now, on_load }: &SolveProps) -> Html {
    let progress = now.as_ref().map_or(Ok(Progress::NotYet), |now| challenge.progress(start, now));
    use_effect_with((progress.clone(), start.clone()), |(progress, start)| {
        if *progress == Ok(Progress::Solved) {
            super::progress::note_solved(start);
        }
        if *progress != Ok(Progress::NotYet) {
            dom::reveal("challenge-outcome");
        }
    });
    let state = match progress {
        Ok(Progress::Solved) => {
            let answer = now.as_ref().and_then(|now| challenge.as_judged(start, now).ok()).map(Rc::new);
            html! {
                <>
                    <b class="badge passes">{"✓ Solved. "}</b>
                    <Prose text={challenge.success.clone()} about={challenge.solution.clone()} {answer} />
                    <small>{" To hand it in, press “Share”: the link holds your answer."}</small>
                </>
            }
        }
        Ok(Progress::OutOfBounds) => {
            html! { {format!("You may change only {}. Undo, or start again.", challenge.freedom(start))} }
        }
        Ok(Progress::NotYet) => html! { {"Not solved yet."} },
        Err(error) => html! { {error.to_string()} },
    };
    let reminder = now.as_ref().and_then(|now| challenge.reminder(start, now));
    let loads = |link: &String| callback!([on_load, link] move |_| on_load.emit(link.clone()));
    html! {
        <div class="exercise stack">
            <h3>{"Challenge"}</h3>
            <p id="challenge-outcome" role="status">{state}{" "}{reminder}</p>
            <div class="folds">
                <button onclick={loads(start)}>{"Start again"}</button>
                <Fold title="Hint">
                    <p><Prose text={challenge.hint.clone()} about={start.clone()} /></p>
                    <div class="bar"><button onclick={loads(&challenge.solution)}>{"Show a solution"}</button></div>
                </Fold>
            </div>
        </div>
    }
}
