//! The schedule: runs the dispatcher, and gathers the player and its options.

mod gantt;
mod moment;
mod options;
mod playback;
mod player;
mod releases;
mod replay;
mod search;
mod tables;

use std::rc::Rc;

pub(super) use replay::Replay;
use yew::prelude::*;

use super::Pointer;
use crate::analysis::Standing;
use crate::chart::Window;
use crate::model::{Pattern, Ticks};
use crate::schedule::Timeline;
use crate::session::{Action, Checked, Subject, timeline};
use crate::web::Dispatch;
use crate::web::widgets::Fold;

/// One policy's schedule.
#[derive(Clone, PartialEq)]
pub struct Lane {
    pub title: &'static str,
    pub subject: Rc<Subject>,
    pub timeline: Rc<Timeline>,
}

/// A few of the longest jobs, unless jobs would then be too many or too thin to tell apart.
fn home(checked: &Checked, timeline: &Timeline, replay: Option<&Replay>) -> Window {
    let tasks = &checked.set.tasks;
    let longest = tasks.iter().map(|task| task.period.max(task.deadline)).max().unwrap_or(1);
    let shortest = tasks.iter().map(|task| task.period).min().unwrap_or(1);
    let mean_wcet = tasks.iter().map(|task| task.wcet).sum::<Ticks>() / tasks.len() as Ticks;
    let start = timeline.schedule.jobs.first().map_or(0, |job| job.release);
    let usual = start + (3 * longest + 1).min(25 * shortest).min(mean_wcet.saturating_mul(50));
    let to = replay.map_or(usual, |replay| replay.ends_at(timeline) / 4 * 5 + 6);
    Window::up_to(to as f64).within(timeline.schedule.until as f64)
}

#[derive(PartialEq, Properties)]
pub struct ScheduleProps {
    pub checked: Rc<Checked>,
    pub subject: Rc<Subject>,
    pub standings: Option<Rc<Vec<Standing>>>,
    pub first_failure: Option<Ticks>,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    pub replay: Option<Replay>,
    pub on_replay: Callback<(Pattern, Option<Ticks>)>,
}

#[component]
pub fn SchedulePanel(props: &ScheduleProps) -> Html {
    let ScheduleProps { checked, subject, standings, first_failure, dispatch, pointer, replay, on_replay } =
        props;
    let rival =
        checked.versus.zip(standings.as_ref()).map(|(policy, all)| (policy, all[policy as usize].clone()));
    let lanes = use_memo(
        (checked.clone(), subject.clone(), rival, *first_failure),
        |(checked, subject, rival, interest)| {
            let rival = rival
                .as_ref()
                .and_then(|(policy, it)| Some((policy.label(), Subject::standing(checked, it)?.into())));
            let subjects = [(subject.name(), subject.clone())].into_iter().chain(rival);
            let lane = |(title, subject): (_, Rc<Subject>)| Lane {
                title,
                timeline: timeline(checked, &subject, *interest).into(),
                subject,
            };
            subjects.map(lane).collect::<Vec<_>>()
        },
    );
    let main = &lanes[0].timeline;
    let missing = checked.versus.filter(|_| standings.is_some() && lanes.len() == 1);
    html! {
        <section class="schedule stack" aria-label="Schedule">
            <player::Player {checked} {dispatch} lanes={&lanes} home={home(checked, main, replay.as_ref())}
                replay={replay.clone()} pointer={pointer.clone()} />
            if let Some(policy) = missing { <p class="notice">{format!("{} found no X, so it has no schedule to compare.", policy.label())}</p> }
            if matches!(checked.document.pattern, Pattern::Custom(_)) {
                <p class="notice bar">
                    {"These are custom releases: the chart shows them alone, and offsets have no effect."}
                    if checked.releases_moved { {" Some were closer than their task's period, and have been moved later."} }
                    <button onclick={callback!([dispatch] move |_| dispatch.dispatch(Action::SetPattern(Pattern::Periodic)))}>
                        {"Back to periodic"}
                    </button>
                </p>
            }
            <div class="folds">
                if !subject.is_limited() { <search::Search {checked} {on_replay} /> }
                <Fold title="Releases and comparison"><options::Options {checked} {dispatch} until={main.schedule.until} /></Fold>
                <Fold title="Per task"><tables::Stats {checked} lanes={&lanes} /></Fold>
                <Fold title="Jobs as a table"><tables::Jobs {checked} lanes={&lanes} /></Fold>
            </div>
        </section>
    }
}
