//! The schedule: one run of the dispatcher, or several on the same releases.

mod gantt;
mod moment;
mod options;
mod playback;
mod player;
mod releases;
mod tables;
mod transport;

use std::rc::Rc;

use cpedf_charts::Window;
use cpedf_core::model::Pattern;
use cpedf_core::schedule::Timeline;
use cpedf_session::questions::Compare;
use cpedf_session::{Action, Replay, Run, ValidDraft, naming};
use yew::prelude::*;

use self::options::Options;
use self::player::Player;
use super::attention::Pointer;
use crate::web::Dispatch;
use crate::web::widgets::{maths, work_status};
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct ScheduleProps {
    pub valid: Rc<ValidDraft>,
    /// On the user's own releases.
    pub run: Run,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    pub replay: Option<Replay>,
    pub on_replay_end: Callback<()>,
}

#[component]
pub fn SchedulePanel(
    ScheduleProps { valid, run, dispatch, pointer, replay, on_replay_end }: &ScheduleProps,
) -> Html {
    let rivals = use_answer(
        (!valid.versus.is_empty())
            .then(|| Compare { document: valid.document.clone(), schedulers: valid.versus.clone() }),
    );
    let early = rivals.partial.clone().filter(|rivals| rivals.iter().all(|rival| rival.is_chosen));
    let runs =
        use_memo((run.clone(), rivals.answer.clone().or(early), replay.clone()), |(run, rivals, replay)| {
            let first = replay.as_ref().map_or(run, |replay| &replay.run);
            let others = rivals.iter().flat_map(|all| all.iter()).map(|rival| match replay {
                Some(replay) => replay.run_under(rival),
                None => Run::on(valid, rival, &valid.document.pattern, run.timeline.schedule.until),
            });
            [first.clone()].into_iter().chain(others).collect::<Vec<_>>()
        });
    let shown = replay.as_ref().map_or(valid, |replay| &replay.valid);
    let main = &runs[0].timeline;
    let act = use_callback(dispatch.clone(), |action, dispatch| dispatch.dispatch(action));
    let notice = match replay {
        Some(replay) => replay_notice(replay, &act, on_replay_end),
        None if matches!(valid.document.pattern, Pattern::Custom(_)) => custom_notice(valid, main, &act),
        None => Html::default(),
    };
    let notice =
        html! { <>{notice} if runs.len() <= valid.versus.len() { {work_status("Comparing", &rivals)} }</> };
    let options = html! { <Options {valid} act={&act} until={run.timeline.schedule.until} /> };
    html! {
        <section class="schedule" aria-label="Schedule" data-runs={runs.len().to_string()} style={format!("--tasks:{};--runs:{}", valid.names.len(), runs.len())}>
            <Player valid={shown} {act} runs={&runs} home={home(shown, main, replay.as_ref())} replay={replay.clone()}
                pointer={pointer.clone()} {notice} {options} />
        </section>
    }
}

/// A few of the longest jobs, unless jobs would then be too many or too thin to tell apart.
fn home(valid: &ValidDraft, timeline: &Timeline, replay: Option<&Replay>) -> Window {
    let tasks = &valid.set.tasks;
    let longest = tasks.iter().map(|task| task.period.max(task.deadline)).max().unwrap_or(1) as f64;
    let shortest = tasks.iter().map(|task| task.period).min().unwrap_or(1) as f64;
    let mean_wcet = tasks.iter().map(|task| task.wcet as f64).sum::<f64>() / tasks.len() as f64;
    let start = timeline.schedule.jobs.first().map_or(0, |job| job.release) as f64;
    let most = (1.25 * longest).clamp(6.0 * shortest, 20.0 * shortest).min(50.0 * mean_wcet);
    let usual = start + most.min(2.5 * longest);
    let window = match replay.map(|replay| replay.ends_at() as f64) {
        // Of a long pattern, the end is what matters.
        Some(end) => Window { from: (end - 4.0 * usual).max(0.0), to: end + end.min(usual) * 0.3 + 2.0 },
        None => Window::up_to(usual),
    };
    window.within(timeline.schedule.until as f64)
}

fn replay_notice(replay: &Replay, act: &Callback<Action>, on_end: &Callback<()>) -> Html {
    let pattern = replay.valid.document.pattern.clone();
    let keep = callback!([act, on_end] move |_| {
        act.emit(Action::SetPattern(pattern.clone()));
        on_end.emit(());
    });
    html! {
        <p class="notice replay" role="status">
            {maths(&replay.describe())}{" "}
            <button class="link" onclick={on_end.reform(|_| ())}>{"Back to my releases"}</button>{" · "}
            <button class="link" onclick={keep}>{"Keep these"}</button>
        </p>
    }
}

fn custom_notice(valid: &ValidDraft, timeline: &Timeline, act: &Callback<Action>) -> Html {
    let (idle, count) =
        naming::tasks(valid, (0..timeline.rows.len()).filter(|&task| timeline.rows[task].jobs.is_empty()));
    let jobs = valid.document.custom_releases().len();
    html! {
        <p class="notice custom">
            <b>{"Custom releases: "}</b>
            {format!("{jobs} {} and no more, whatever the offsets say. ", if jobs == 1 { "job" } else { "jobs" })}
            if count > 0 { {format!("{idle} {} none. ", if count == 1 { "has" } else { "have" })} }
            if valid.releases_moved { {"Some were closer than their period, and have been moved later. "} }
            <button class="link" onclick={act.reform(|_| Action::SetPattern(Pattern::Periodic))}>{"Back to periodic"}</button>
        </p>
    }
}
