//! The headline, and below it what the test found and why.

use std::rc::Rc;

use cpedf_core::analysis::Mark;
use cpedf_core::model::Release;
use cpedf_session::{Answer, ValidDraft, explain};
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
    pub on_watch: Option<Callback<Vec<Release>>>,
    pub out_of_date: bool,
}

#[component]
pub fn AnswerPanel(AnswerProps { valid, findings, on_watch, out_of_date }: &AnswerProps) -> Html {
    let test =
        findings.tested.as_ref().map(|report| (report.judgement().mark(), explain::test(valid, report)));
    let is_searching = matches!(findings.searching.status, Status::Working(_));
    let answer = match &findings.headline {
        Some(headline) => Some(headline.answer),
        // The search has been cancelled, or has broken down.
        None => (test.is_some() && !is_searching).then_some(Answer::Unproved),
    };
    let (tone, symbol, words) = match answer {
        Some(it @ Answer::Schedulable) => ("passes", "✓ ", it.words()),
        // Not green, which would look like a pass of the test.
        Some(it @ Answer::NeverMisses) => ("searched", "", it.words()),
        Some(it @ Answer::CanMiss) => ("fails", "✕ ", it.words()),
        Some(it @ Answer::Unproved) => ("caution", "? ", it.words()),
        None if test.is_some() => ("", "", "Can a job miss?"),
        None => ("", "", "Testing"),
    };
    let announced =
        use_announcement(answer.and(test.as_ref()).map(|test| format!("{words}. {}.", test.1.verdict)));
    let releases = findings.headline.as_ref().and_then(|headline| headline.releases.clone());
    let is_overloaded = findings.tested.as_ref().is_some_and(|report| report.infeasible);
    html! {
        <section class={classes!("verdict", tone)} aria-label="Verdict" tabindex="0">
            <div class="headline">
                <h2><span aria-hidden="true">{symbol}</span>{words}</h2>
                if *out_of_date {
                    <b>{"Out of date: this is for the last valid table. Mend the marked field."}</b>
                } else if let Some(headline) = &findings.headline {
                    <span>{&headline.detail}</span>
                    if let Some((on_watch, releases)) = on_watch.as_ref().zip(releases) {
                        <button class="primary" onclick={on_watch.reform(move |_| releases.clone())}>{"Watch it"}</button>
                    }
                } else if test.is_some() {
                    {work_status("Searching", &findings.searching)}
                } else {
                    {work_status("Working", &findings.testing)}
                }
            </div>
            if let Some((mark, test)) = test {
                <p class="test">
                    if is_overloaded { <b>{findings.remark.as_deref()}</b>{" "} }
                    <b class={classes!((mark == Mark::Caution).then_some("cautioned"))}>{test.verdict}{". "}</b>
                    {maths(&test.reason)}
                    if let Some(remark) = findings.remark.as_ref().filter(|_| !is_overloaded) { {" "}<span class="remark">{remark}</span> }
                </p>
            }
            <span class="unseen" role="status">{announced}</span>
        </section>
    }
}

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
