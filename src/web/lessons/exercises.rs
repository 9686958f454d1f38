//! A step's prediction, and its challenge.

use std::rc::Rc;

use cpedf_course::lesson::{Challenge, ChallengeStatus, Prediction, StepLink};
use cpedf_editor::ValidDraft;
use cpedf_scene::Action;
use yew::prelude::*;

use super::progress;
use super::text::{Drift, Prose, open_link};
use crate::web::browser::dom;
use crate::web::store::send;
use crate::web::widgets::Fold;

#[derive(PartialEq, Properties)]
pub struct PredictProps {
    pub prediction: Prediction,
    pub chosen: Option<usize>,
    /// The set on show, unless the table has a fault.
    pub shown: Option<Rc<ValidDraft>>,
}

#[component]
pub fn Predict(PredictProps { prediction, chosen, shown }: &PredictProps) -> Html {
    let reveal = &prediction.reveal;
    let chosen = &chosen.filter(|&index| index < prediction.choices.len());
    // On a phone the text scrolls, and the outcome may be out of sight.
    use_effect_with(*chosen, |chosen| {
        if chosen.is_some() {
            dom::reveal("prediction-outcome");
        }
    });
    // No choice is marked as right before the student has chosen.
    let mark = |&has_chosen: &bool| if has_chosen { prediction.right_choices() } else { Ok(Vec::new()) };
    let right_choices = use_memo(chosen.is_some(), mark);
    let is_right = |index: usize| matches!(&*right_choices, Ok(choices) if choices.get(index) == Some(&true));
    let buttons = prediction.choices.iter().enumerate().map(|(index, choice)| {
        let onclick = callback!([reveal] move |_| {
            send(Action::Predict(index));
            open_link(&reveal);
        });
        html! {
            <button aria-pressed={(*chosen == Some(index)).to_string()} {onclick}>
                <Prose text={choice.text.clone()} about={reveal.clone()} />
                if is_right(index) { <b class="badge passes">{" ✓"}</b> }
            </button>
        }
    });
    let outcome = chosen.map(|index| match &*right_choices {
        Ok(_) => prediction_outcome(prediction, is_right(index)),
        Err(error) => error.to_string().into(),
    });
    html! {
        <div class="exercise stack">
            <h3>{"Predict"}</h3>
            {for buttons}
            <p id="prediction-outcome" role="status">{outcome}</p>
            if chosen.is_some() { <Drift subject="this answer is about" link={reveal.clone()} shown={shown.clone()} /> }
        </div>
    }
}

fn prediction_outcome(prediction: &Prediction, is_right: bool) -> Html {
    html! {
        <>
            <b>{if is_right { "✓ Right. " } else { "Not quite. " }}</b>
            <Prose text={prediction.because.clone()} about={prediction.reveal.clone()} />
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct SolveProps {
    pub challenge: Challenge,
    /// The link of the challenge's step.
    pub start_link: String,
    /// The student's set, unless the table has a fault.
    pub attempt: Option<Rc<ValidDraft>>,
    pub keeps_progress: bool,
}

#[component]
pub fn Solve(props: &SolveProps) -> Html {
    let SolveProps { challenge, start_link, attempt, .. } = props;
    let status = match attempt {
        Some(attempt) => challenge.status(start_link, attempt),
        None => Ok(ChallengeStatus::NotYet),
    };
    let keeps_progress = props.keeps_progress;
    use_effect_with((status.clone(), start_link.clone()), move |(status, start_link)| {
        if keeps_progress && *status == Ok(ChallengeStatus::Solved) {
            progress::note_solved(start_link);
        }
        if *status != Ok(ChallengeStatus::NotYet) {
            dom::reveal("challenge-outcome");
        }
    });
    let outcome = match status {
        Ok(ChallengeStatus::Solved) => success(props),
        Ok(ChallengeStatus::OutOfBounds) => {
            html! { {format!("You may change only {}. Undo, or start again.", challenge.freedom(start_link))} }
        }
        Ok(ChallengeStatus::NotYet) if keeps_progress && progress::is_solved(start_link) => {
            html! { {"You have solved this before, but the set on show does not solve it."} }
        }
        Ok(ChallengeStatus::NotYet) => html! { {"Not solved yet."} },
        Err(error) => html! { {error.to_string()} },
    };
    let reminder = attempt.as_ref().and_then(|attempt| challenge.reminder(start_link, attempt));
    let load = |link: &String| callback!([link] move |_| open_link(&link));
    let start = use_memo(start_link.clone(), |link| StepLink::read(link).unwrap_or_default().setup);
    let is_at_start = attempt.as_ref().is_some_and(|attempt| attempt.setup() == *start);
    html! {
        <div class="exercise stack">
            <h3>{"Challenge"}</h3>
            <p id="challenge-outcome" role="status">{outcome}{" "}{reminder}</p>
            <div class="folds">
                <button aria-disabled={is_at_start.to_string()} onclick={load(start_link)}>{"Start again"}</button>
                if challenge.offers_help() { <Fold title="Hint">
                    <p><Prose text={challenge.hint.clone()} about={start_link.clone()} /></p>
                    <div class="bar"><button onclick={load(&challenge.solution)}>{"Show a solution"}</button></div>
                </Fold> }
            </div>
        </div>
    }
}

/// The challenge's text for a success, with its quantities worked out from the student's own set.
fn success(SolveProps { challenge, start_link, attempt, .. }: &SolveProps) -> Html {
    let answer = match attempt {
        Some(attempt) => challenge.as_judged(start_link, attempt).ok().map(Rc::new),
        None => None,
    };
    html! {
        <>
            <b class="badge passes">{"✓ Solved. "}</b>
            if challenge.offers_help() { <Prose text={challenge.success.clone()} about={challenge.solution.clone()} {answer} /> }
            <small>{" To hand it in, press “Share”: the link holds your answer."}</small>
        </>
    }
}
