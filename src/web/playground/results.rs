//! The answer, the evidence for it, and the schedule.

use std::rc::Rc;

use cpedf_core::model::{Error, PlannedJob};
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
use super::window::WindowSwitch;
use crate::web::Dispatch;
use crate::web::browser::notices;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub valid: Rc<ValidDraft>,
    pub findings: Findings,
    pub dispatch: Dispatch,
    pub parts: Parts,
    pub on_window: Callback<bool>,
    pub focus: Focus,
    pub pointer: Pointer,
    pub out_of_date: bool,
}

#[component]
pub fn Results(props: &ResultsProps) -> Html {
    let ResultsProps { valid, findings, dispatch, parts, on_window, focus, pointer, out_of_date } = props;
    let Replayer { replay, on_start, on_end } = use_replayer(valid);
    let has_schedule = parts.has(Part::Schedule);
    let playable = if parts.offers_schedule { findings.report.as_ref() } else { None };
    let on_watch = playable.map(|report| {
        callback!([valid, report, on_start, on_window] move |releases: Vec<PlannedJob>| {
            on_window.emit(false);
            on_start.emit(Replay::new(&valid, &report, releases));
        })
    });
    // The window ends a replay, whose headline speaks of a schedule that would be out of sight.
    use_effect_with((has_schedule, on_end.clone()), |(has_schedule, on_end)| {
        if !has_schedule {
            on_end.emit(());
        }
    });

    let headline = match replay.as_ref().and_then(Replay::headline) {
        Some(headline) => Some(Rc::new(headline)),
        None => findings.headline.clone(),
    };
    let switch = WindowSwitch {
        is_open: parts.has(Part::Window),
        hides_schedule: parts.offers_schedule,
        set_open: on_window.clone(),
    };
    let evidence = match &findings.report {
        Some(report) if parts.has(Part::Test) => match &report.evidence {
            Evidence::Demand(evidence) => html! {
                <DemandPanel {valid} {report} {evidence} focus={*focus} {switch} pointer={pointer.clone()} />
            },
            Evidence::Responses(responses) => html! {
                <ResponsePanel {valid} {report} {responses} {switch} pointer={pointer.clone()} />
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
                <SchedulePanel {valid} {run} {dispatch} {replay} on_replay_end={on_end} offers_rivals={parts.offers_rivals} pointer={pointer.clone()} />
            }
        </div>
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
