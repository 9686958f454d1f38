//! The headline, and below it what the test found and why.

use std::rc::Rc;

use cpedf_core::analysis::Mark;
use cpedf_core::model::Release;
use cpedf_core::policy::Report;
use cpedf_session::explain::{self, Explanation};
use cpedf_session::{Answer, Headline, ValidDraft};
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
    pub on_watch: Option<Callback<Vec<Release>>>,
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
    html! {
        <section class={classes!("verdict", answer.map(tone))} aria-label="Verdict" tabindex="0">
            <div class="headline">
                <h2><span aria-hidden="true">{answer.map_or("", symbol)}</span>{words}</h2>
                if *out_of_date {
                    <b>{"Out of date: this is for the last valid table. Mend the marked field."}</b>
                } else if let Some(headline) = &findings.headline {
                    <span>{&headline.detail}</span>
                    {watch_button(headline, on_watch.as_ref())}
                } else if is_tested {
                    {work_status("Searching", &findings.searching)}
                } else {
                    {work_status("Working", &findings.testing)}
                }
            </div>
            if let (Some(report), Some(explanation)) = (&findings.tested, explanation) {
                {test_line(report, explanation, findings.remark.as_deref())}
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
        Answer::CanMiss => "fails",
        Answer::Unproved => "caution",
    }
}

fn symbol(answer: Answer) -> &'static str {
    match answer {
        Answer::Schedulable => "✓ ",
        Answer::NeverMisses => "",
        Answer::CanMiss => "✕ ",
        Answer::Unproved => "? ",
    }
}

fn watch_button(headline: &Headline, on_watch: Option<&Callback<Vec<Release>>>) -> Html {
    let (Some(on_watch), Some(releases)) = (on_watch, headline.releases.clone()) else {
        return Html::default();
    };
    html! { <button class="primary" onclick={on_watch.reform(move |_| releases.clone())}>{"Watch it"}</button> }
}

/// The test's verdict and its reason. The remark follows them, unless it says that the set is overloaded.
fn test_line(report: &Report, explanation: Explanation, remark: Option<&str>) -> Html {
    let is_overloaded = report.infeasible;
    let is_cautioned = report.judgement().mark() == Mark::Caution;
    let closing_remark = if is_overloaded { None } else { remark };
    html! {
        <p class="test">
            if is_overloaded { <b>{remark}</b>{" "} }
            <b class={classes!(is_cautioned.then_some("cautioned"))}>{explanation.verdict}{". "}</b>
            {maths(&explanation.reason)}
            if let Some(remark) = closing_remark { {" "}<span class="remark">{remark}</span> }
        </p>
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
