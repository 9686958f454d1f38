//! The answer, the evidence for it, and the schedule.

use std::rc::Rc;

use cpedf_core::model::{Error, Release, Ticks};
use cpedf_core::policy::Evidence;
use cpedf_session::{Replay, ValidDraft};
use yew::prelude::*;

use super::answer::AnswerPanel;
use super::attention::{Band, BandKind, Focus, Pointer};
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
    let Replayer { replay, on_start, on_end } = use_replayer(valid);
    let has_schedule = parts.has(Part::Schedule);
    let playable = if has_schedule { findings.report.as_ref() } else { None };
    let on_window = playable.map(|report| {
        callback!([valid, report, on_start] move |l: Ticks| on_start.emit(Replay::of_window(&valid, &report, l)))
    });
    let on_watch = playable.map(|report| {
        callback!([valid, report, on_start] move |releases: Vec<Release>| {
            on_start.emit(Replay::new(&valid, &report, releases));
        })
    });

    let headline = match replay.as_ref().and_then(Replay::headline) {
        Some(headline) => Some(Rc::new(headline)),
        None => findings.headline.clone(),
    };
    let focus = focus_during(replay.as_ref(), *focus);
    let with_working = parts.has(Part::Working);
    let evidence = match &findings.report {
        Some(report) if parts.has(Part::Evidence) => match &report.evidence {
            Evidence::Demand(evidence) => html! {
                <DemandPanel {valid} {report} {evidence} {focus} {with_working} pointer={pointer.clone()} {on_window} />
            },
            Evidence::Responses(responses) => html! {
                <ResponsePanel {valid} {report} {responses} {with_working} pointer={pointer.clone()} />
            },
        },
        _ => Html::default(),
    };
    let shown_run = if has_schedule { findings.run.clone() } else { None };
    html! {
        <div class={classes!("panels", out_of_date.then_some("out-of-date"))}>
            if parts.has(Part::Answer) {
                <AnswerPanel {valid} findings={Findings { headline, ..findings.clone() }} {on_watch} out_of_date={*out_of_date} />
            } else if *out_of_date {
                <p class="notice">{"Out of date: mend the marked field."}</p>
            }
            {evidence}
            if let Some(run) = shown_run {
                <SchedulePanel {valid} {run} {dispatch} {replay} on_replay_end={on_end} pointer={pointer.clone()} />
            }
        </div>
    }
}

/// The replay of a window marks that window on the demand chart, unless a stepper has marked a band there.
fn focus_during(replay: Option<&Replay>, focus: Focus) -> Focus {
    match replay.and_then(|replay| replay.l) {
        Some(l) if focus.band.is_none() => {
            Focus { l: Some(l), band: Some(Band { from: 0, to: l, kind: BandKind::Window }) }
        }
        _ => focus,
    }
}

/// The replay that the schedule shows in place of the user's own releases, if there is one.
struct Replayer {
    replay: Option<Replay>,
    /// Starts a replay, or tells the user why it could not be made.
    on_start: Callback<Result<Replay, Error>>,
    on_end: Callback<()>,
}

/// Any edit of the document ends the replay.
#[hook]
fn use_replayer(valid: &ValidDraft) -> Replayer {
    let current = use_state(|| None::<Replay>);
    let on_end = use_callback(current.setter(), |(), current| current.set(None));
    let end = on_end.clone();
    use_effect_with(valid.document.clone(), move |_| end.emit(()));
    let on_start = callback!([current] move |made: Result<Replay, Error>| match made {
        Ok(replay) => {
            let serial = current.as_ref().map_or(0, |previous| previous.serial.wrapping_add(1));
            current.set(Some(replay.numbered(serial)));
        }
        Err(error) => notices::inform(error.to_string()),
    });
    // The effect only runs after the render that follows an edit, and that render must not show the replay.
    let replay = (*current).clone().filter(|replay| replay.is_of(valid));
    Replayer { replay, on_start, on_end }
}
