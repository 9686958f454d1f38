//! The answer in one line. What the test found, and why, is a click away.

use std::rc::Rc;

use cpedf_core::model::PlannedJob;
use cpedf_core::policy::Report;
use cpedf_session::explain::{self, Explanation};
use cpedf_session::{Answer, Headline, ValidDraft, naming};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::findings::Findings;
use crate::web::widgets::{maths, work_status};
use crate::web::workers::Status;

/// A screen reader hears the answer that a drag ends on, and not each one on the way.
const ANNOUNCE_AFTER_MS: u32 = 600;

#[derive(PartialEq, Properties)]
pub struct AnswerProps {
    pub valid: Rc<ValidDraft>,
    pub findings: Findings,
    /// Plays these releases. It is `None` if there is no schedule on show to play them in.
    pub on_watch: Option<Callback<Vec<PlannedJob>>>,
    pub out_of_date: bool,
}

#[component]
pub fn AnswerPanel(AnswerProps { valid, findings, on_watch, out_of_date }: &AnswerProps) -> Html {
    let explanation = findings.tested.as_ref().map(|report| explain::test(valid, report));
    let is_tested = explanation.is_some();
    let answer = answer_so_far(findings);
    let words = match answer {
        Some(answer) => answer.words(),
        None if is_tested => "Can a job miss?",
        None => "Testing",
    };
    let announced = use_announcement(match (answer, &explanation) {
        (Some(_), Some(explanation)) => Some(format!("{words}. {}.", explanation.verdict)),
        _ => None,
    });
    let wants_reason = use_state(|| false);
    let toggle_reason = callback!([wants_reason] move |_| wants_reason.set(!*wants_reason));
    let scheduler = findings.tested.as_ref().map(|report| scheduler_in_words(valid, report));
    let warning = findings.tested.as_ref().and_then(|report| explain::warning(valid, report));
    html! {
        <section class={classes!("verdict", answer.map(tone))} aria-label="Verdict">
            <div class="headline">
                <h2><span aria-hidden="true">{answer.map_or("", symbol)}</span>{words}</h2>
                if let (Some(_), Some(scheduler)) = (answer, scheduler) { <b class="under">{scheduler}</b> }
                if *out_of_date {
                    <b>{"Out of date: this is for the last valid table. Mend the marked field."}</b>
                } else if let Some(headline) = &findings.headline {
                    <span class="detail">{&headline.detail}</span>
                    {watch_button(headline, on_watch.as_ref())}
                } else if is_tested {
                    {work_status("Searching", &findings.searching)}
                } else {
                    {work_status("Working", &findings.testing)}
                }
                <button class="menu-button end" aria-expanded={wants_reason.to_string()} onclick={toggle_reason}>{"Why?"}</button>
            </div>
            if let Some(warning) = warning { <p class="cautioned">{warning}</p> }
            if let Some(Explanation { verdict, reason }) = explanation {
                <p class="test" hidden={!*wants_reason}>
                    <b>{verdict}{". "}</b>{maths(&reason)}
                    if let Some(remark) = &findings.remark { {" "}<span class="remark">{remark}</span> }
                </p>
            }
            <span class="unseen" role="status">{announced}</span>
        </section>
    }
}

/// `None` while the test or the search is still at work.
fn answer_so_far(findings: &Findings) -> Option<Answer> {
    if let Some(headline) = &findings.headline {
        return Some(headline.answer);
    }
    let is_searching = matches!(findings.searching.status, Status::Working(_));
    if findings.tested.is_none() || is_searching {
        return None;
    }
    // The search has been cancelled, or has broken down.
    Some(Answer::Unproved)
}

/// The class that colours the panel.
fn tone(answer: Answer) -> &'static str {
    match answer {
        Answer::Schedulable => "passes",
        // This is not green, which would look like a pass of the test.
        Answer::NeverMisses => "searched",
        Answer::CanMiss | Answer::CannotRun => "fails",
        Answer::Unproved => "caution",
    }
}

fn symbol(answer: Answer) -> &'static str {
    match answer {
        Answer::Schedulable => "✓ ",
        Answer::NeverMisses => "",
        Answer::CanMiss | Answer::CannotRun => "✕ ",
        Answer::Unproved => "? ",
    }
}

fn watch_button(headline: &Headline, on_watch: Option<&Callback<Vec<PlannedJob>>>) -> Html {
    let (Some(on_watch), Some(releases)) = (on_watch, headline.releases.clone()) else {
        return Html::default();
    };
    html! { <button class="primary" onclick={on_watch.reform(move |_| releases.clone())}>{"Watch it"}</button> }
}

/// What the answer is about, since several policies may be on show. A policy that has found nothing is not named.
fn scheduler_in_words(valid: &ValidDraft, report: &Report) -> String {
    if report.assessment.is_chosen || report.assessment.unworkable_chunk(&valid.set).is_some() {
        let title = naming::title(&valid.set, &report.assessment);
        format!("under {}.", title.replace("Non-", "non-").replace("Fixed", "fixed"))
    } else {
        format!("with {}.", naming::control(valid, &report.assessment))
    }
}

/// The last `text` that has stayed the same for a while.
#[hook]
fn use_announcement(text: Option<String>) -> String {
    let announced = use_state_eq(String::new);
    let announce = announced.setter();
    use_effect_with(text, move |text| {
        let timer = text.clone().map(|text| Timeout::new(ANNOUNCE_AFTER_MS, move || announce.set(text)));
        move || drop(timer)
    });
    (*announced).clone()
}
