//! The answer in one line. What the test found, and why, is a click away.

use cpedf_core::evaluation::{Answer, Evaluation};
use cpedf_core::model::Pattern;
use cpedf_core::policy::Report;
use cpedf_editor::ValidDraft;
use cpedf_scene::{Action, Extra, Look};
use cpedf_sentences::headline::{self, Headline};
use cpedf_sentences::{explain, naming};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::Shown;
use crate::web::store::send;
use crate::web::widgets::{maths, work_status};
use crate::web::workers::Status;

/// A screen reader hears the answer that a drag ends on, and not each one on the way.
const ANNOUNCE_AFTER_MS: u32 = 600;

#[derive(PartialEq, Properties)]
pub struct AnswerProps {
    pub shown: Shown,
    /// Whether there is a schedule to play a miss in.
    pub has_schedule: bool,
    pub out_of_date: bool,
    pub wants_reason: bool,
}

#[component]
pub fn AnswerPanel(props: &AnswerProps) -> Html {
    let AnswerProps { has_schedule, out_of_date, wants_reason, .. } = *props;
    let shown = &props.shown;
    let valid = &shown.valid;
    let tested = shown.tested();
    let headline = match shown.replay().and_then(|replay| replay.late.as_ref()) {
        Some(late) => Some(Headline::of_replay(shown.scheduled(), late)),
        None => tested.and_then(|evaluation| Headline::new(valid, evaluation)),
    };
    let answer = match &headline {
        Some(headline) => Some(headline.answer),
        None if matches!(shown.searching.status, Status::Working(_)) => None,
        // The search has been cancelled, or has broken down.
        None => tested.map(Evaluation::answer),
    };
    let words = match answer {
        Some(answer) => headline::words(answer),
        None if tested.is_some() => "Can a job miss?",
        None => "Testing",
    };
    let verdict = tested.map(|evaluation| explain::verdict(valid, &evaluation.report));
    let announced =
        use_announcement(answer.and(verdict.as_ref()).map(|verdict| format!("{words}. {verdict}.")));
    let warning = tested.and_then(|evaluation| explain::warning(valid, &evaluation.report));
    html! {
        <section class={classes!("verdict", answer.map(tone))} aria-label="Verdict">
            <div class="headline">
                <h2><span aria-hidden="true">{answer.map_or("", symbol)}</span>{words}</h2>
                if let Some(evaluation) = answer.and(tested) { <b class="under">{scheduler_in_words(valid, &evaluation.report)}</b> }
                if out_of_date {
                    <b>{"Out of date: this is for the last valid table. Mend the marked field."}</b>
                } else if let Some(Headline { detail, releases, .. }) = headline {
                    <span class="detail">{detail}</span>
                    if let Some(releases) = releases.filter(|_| has_schedule) {
                        <button class="primary" onclick={move |_| watch(Pattern::custom(releases.clone()))}>{"Watch it"}</button>
                    }
                } else if tested.is_some() {
                    {work_status("Searching", &shown.searching)}
                } else {
                    {work_status("Working", &shown.testing)}
                }
                <button class="menu-button end" aria-expanded={wants_reason.to_string()}
                    onclick={move |_| send(Look::Show(Extra::Why, !wants_reason))}>{"Why?"}</button>
            </div>
            if let Some(warning) = warning { <p class="cautioned">{warning}</p> }
            if let Some((evaluation, verdict)) = tested.zip(verdict) {
                <p class="test" hidden={!wants_reason}>
                    <b>{verdict}{". "}</b>
                    if wants_reason {
                        {maths(&explain::reason(valid, &evaluation.report))}
                        if let Some(remark) = headline::remark(valid, evaluation) { {" "}<span class="remark">{remark}</span> }
                    }
                </p>
            }
            <span class="unseen" role="status">{announced}</span>
        </section>
    }
}

fn watch(releases: Pattern) {
    send(Action::ShowWindow(false));
    send(Look::Replay(releases));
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
