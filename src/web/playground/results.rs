//! The answer, the evidence for it, and the schedule.

use std::rc::Rc;

use cpedf_core::model::{Error, Release, Ticks};
use cpedf_core::policy::Evidence;
use cpedf_session::{Replay, ValidDraft};
use yew::prelude::*;

use super::answer::AnswerPanel;
use super::attention::{Focus, Pointer};
use super::demand::DemandPanel;
use super::findings::Findings;
use super::parts::{Part, Parts};
use super::responses::ResponsePanel;
use super::schedule::SchedulePanel;
use crate::web::Dispatch;
use crate::web::browser::notices;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub valid: Rc<ValidDraft>,
    pub findings: Findings,
    pub dispatch: Dispatch,
    pub parts: Parts,
    pub focus: Focus,
    pub pointer: Pointer,
    pub out_of_date: bool,
}

#[component]
pub fn Results(
    ResultsProps { valid, findings, dispatch, parts, focus, pointer, out_of_date }: &ResultsProps,
) -> Html {
    let replay = use_state(|| None::<Replay>);
    let on_replay_end = use_callback(replay.setter(), |(), replay| replay.set(None));
    let end = on_replay_end.clone();
    use_effect_with(valid.document.clone(), move |_| end.emit(()));
    let play = callback!([replay] move |made: Result<Replay, Error>| match made {
        Ok(made) => {
            let serial = replay.as_ref().map_or(0, |previous| previous.serial.wrapping_add(1));
            replay.set(Some(made.numbered(serial)));
        }
        Err(error) => notices::inform(error.to_string()),
    });
    let report = &findings.report;
    let can_play = parts.has(Part::Schedule);
    let playable = report.as_ref().filter(|_| can_play);
    let on_window = playable.map(|report| {
        callback!([valid, report, play] move |l: Ticks| play.emit(Replay::of_window(&valid, &report, l)))
    });
    let on_watch = playable.map(|report| {
        callback!([valid, report, play] move |releases: Vec<Release>| play.emit(Replay::new(&valid, &report, releases)))
    });

    let replay = (*replay).clone().filter(|replay| replay.is_of(valid));
    let headline = replay.as_ref().and_then(Replay::headline).map(Rc::new).or(findings.headline.clone());
    let focus = match replay.as_ref().and_then(|replay| replay.l) {
        Some(l) if focus.band.is_none() => Focus { l: Some(l), band: Some((0, l, "window")) },
        _ => *focus,
    };
    let (pointer, with_working) = (pointer.clone(), parts.has(Part::Working));
    let evidence = report.as_ref().filter(|_| parts.has(Part::Evidence)).map(|report| match &report.evidence {
        Evidence::Demand(evidence) => html! {
            <DemandPanel {valid} {report} {evidence} {focus} {with_working} pointer={pointer.clone()} {on_window} />
        },
        Evidence::Responses(responses) => html! { <ResponsePanel {valid} {report} {responses} {with_working} pointer={pointer.clone()} /> },
    });
    html! {
        <div class={classes!("panels", out_of_date.then_some("out-of-date"))}>
            if parts.has(Part::Answer) {
                <AnswerPanel {valid} findings={Findings { headline, ..findings.clone() }} {on_watch} out_of_date={*out_of_date} />
            } else if *out_of_date {
                <p class="notice">{"Out of date: mend the marked field."}</p>
            }
            {evidence.unwrap_or_default()}
            if let Some(run) = findings.run.clone().filter(|_| can_play) {
                <SchedulePanel {valid} {run} {dispatch} {replay} {on_replay_end} {pointer} />
            }
        </div>
    }
}
