//! Derives the findings of a task set, and hands them to the verdict and the two charts.

use std::rc::Rc;

use yew::prelude::*;

use super::demand::DemandPanel;
use super::schedule::{Replay, SchedulePanel};
use super::verdict::VerdictPanel;
use super::{Focus, Pointer};
use crate::analysis::{Policy, Standing};
use crate::formats::link::Panel;
use crate::model::{Budget, Pattern, Scheduler, Ticks, limits::MAX_CUSTOM_RELEASES};
use crate::schedule::witness;
use crate::session::questions::Examine;
use crate::session::{Action, Checked, Subject};
use crate::web::Dispatch;
use crate::web::browser::notices;
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub checked: Rc<Checked>,
    pub standings: Option<Rc<Vec<Standing>>>,
    pub dispatch: Dispatch,
    pub panels: Vec<Panel>,
    pub focus: Focus,
    pub pointer: Pointer,
    pub out_of_date: bool,
}

#[component]
pub fn Results(props: &ResultsProps) -> Html {
    let ResultsProps { checked, standings, dispatch, panels, focus, pointer, out_of_date } = props;
    let asked = use_answer(Some(Examine(checked.document.clone(), checked.policy == Policy::Limited)));
    let findings = asked.answer.clone().or(asked.partial.clone().filter(|findings| findings.is_decided()));
    let subject = use_memo((checked.clone(), findings.clone()), |(checked, findings)| {
        Subject::shown(checked, findings.as_deref()).map(Rc::new)
    });
    let subject = (*subject).clone();

    let infeasible = findings.as_ref().is_some_and(|findings| findings.infeasible);
    let replay = use_state(|| None::<Replay>);
    let on_replay = callback!([replay, dispatch, checked] move |(pattern, l): (Pattern, Option<Ticks>)| {
        dispatch.dispatch(Action::Replay(pattern.clone()));
        replay.set(Some(Replay::new(&checked, pattern, l, infeasible, replay.as_ref())));
    });
    let replay = (*replay).clone().filter(|replay| replay.is_of(checked));
    let on_show = callback!([checked, subject, on_replay] move |(l, _): (Ticks, bool)| {
        let releases = subject.as_ref().and_then(|subject| {
            let policy = if subject.is_limited() { crate::Policy::Limited } else { crate::Policy::Own };
            let report = crate::policy::report(&subject.set, Scheduler::edf(policy), &mut Budget::frame()).ok()?;
            witness(&subject.set, &subject.rule, &report.window(&subject.set, l)?)
        });
        match releases {
            Some(releases) => on_replay.emit((checked.custom_pattern(&releases), Some(l))),
            None => notices::inform(format!("That window is too long to replay: a pattern holds {MAX_CUSTOM_RELEASES} jobs.")),
        }
    });
    let on_show = panels.contains(&Panel::Gantt).then_some(on_show);
    let focus = match replay.as_ref().and_then(|replay| replay.l) {
        Some(l) if focus.band.is_none() => Focus { l: Some(l), band: Some((0, l, "window")) },
        _ => *focus,
    };
    let first_failure = findings.as_ref().and_then(|findings| findings.test.first_failure);

    html! {
        <div class={classes!("stack", out_of_date.then_some("out-of-date"))}>
            if *out_of_date {
                <p class="notice">{"Out of date: these results are for the last valid table. Mend the marked field."}</p>
            }
            if panels.contains(&Panel::Verdict) {
                <VerdictPanel {checked} subject={subject.clone()} findings={findings.clone()} {asked} on_show={on_show.clone()} />
            }
            if let Some(subject) = subject {
                if panels.contains(&Panel::Demand) {
                    <DemandPanel {checked} subject={&subject} {findings} {focus} {on_show} pointer={pointer.clone()} />
                }
                if panels.contains(&Panel::Gantt) {
                    <SchedulePanel {checked} {subject} {dispatch} {first_failure} {replay} {on_replay}
                        standings={standings.clone()} pointer={pointer.clone()} />
                }
            }
        </div>
    }
}
