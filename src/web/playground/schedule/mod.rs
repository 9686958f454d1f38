//! The schedule: one run of the dispatcher, or several on the same releases.

mod compare;
mod events;
mod gantt;
mod job_editor;
mod job_tools;
mod moment;
mod options;
mod playback;
mod player;
mod tables;
mod time_axis;
mod transport;

use std::rc::Rc;

use cpedf_charts::Viewport;
use cpedf_core::model::{Pattern, PlannedJob};
use cpedf_core::policy::Assessment;
use cpedf_core::schedule::Timeline;
use cpedf_session::questions::Compare;
use cpedf_session::{Action, Replay, Run, ValidDraft, naming};
use yew::prelude::*;

use self::options::Options;
use self::player::Player;
use super::attention::Pointer;
use crate::web::Dispatch;
use crate::web::widgets::work_status;
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct ScheduleProps {
    pub valid: Rc<ValidDraft>,
    /// The run on the user's own releases. A replay takes its place while there is one.
    pub run: Run,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    pub replay: Option<Replay>,
    pub on_replay_end: Callback<()>,
    pub offers_rivals: bool,
}

#[component]
pub fn SchedulePanel(
    ScheduleProps { valid, run, dispatch, pointer, replay, on_replay_end, offers_rivals }: &ScheduleProps,
) -> Html {
    let has_rivals = !valid.versus.is_empty();
    let comparison = use_answer(
        has_rivals.then(|| Compare { document: valid.document.clone(), schedulers: valid.versus.clone() }),
    );
    // A rival can run as soon as its policy has chosen a rule, even if its test has no verdict yet.
    let early_rivals = comparison.partial.clone().filter(|rivals| rivals.iter().all(|rival| rival.is_chosen));
    let rivals = comparison.answer.clone().or(early_rivals);
    let runs = use_memo((run.clone(), rivals, replay.clone()), |(run, rivals, replay)| {
        let rivals = rivals.as_deref().map(Vec::as_slice).unwrap_or_default();
        runs_on_show(valid, run, rivals, replay.as_ref())
    });
    let act = use_callback(dispatch.clone(), |action, dispatch| dispatch.dispatch(action));

    let shown = replay.as_ref().map_or(valid, |replay| &replay.valid);
    let timeline = &runs[0].timeline;
    let home = home(shown, timeline, replay.as_ref());
    let about_releases = match replay {
        Some(replay) => replay_notice(replay, &act, on_replay_end),
        None if valid.document.pattern.is_custom() => custom_notice(valid, timeline, &act),
        None => Html::default(),
    };
    let lacks_rivals = runs.len() < 1 + valid.versus.len();
    let notice = html! { <>{about_releases} if lacks_rivals { {work_status("Comparing", &comparison)} }</> };
    let options = html! { <Options {valid} act={&act} until={run.timeline.schedule.until} offers_rivals={*offers_rivals} /> };
    // A run that is alone has a lane for the processor too.
    let lanes = if runs.len() == 1 { valid.names.len() + 1 } else { valid.names.len() * runs.len() };
    let style = format!("--lanes:{lanes}");
    html! {
        <section class="schedule" aria-label="Schedule" {style}>
            <Player valid={shown} {act} runs={&runs} {home} replay={replay.clone()} pointer={pointer.clone()}
                {notice} {options} offers_rivals={*offers_rivals} />
        </section>
    }
}

/// The run of the scheduler on show, and then that of each rival on the same releases.
fn runs_on_show(
    valid: &Rc<ValidDraft>,
    own_run: &Run,
    rivals: &[Assessment],
    replay: Option<&Replay>,
) -> Vec<Run> {
    let first = replay.map_or(own_run, |replay| &replay.run);
    let mut runs = vec![first.clone()];
    for rival in rivals {
        runs.push(match replay {
            Some(replay) => replay.run_under(rival),
            None => Run::on(valid, rival, &valid.document.pattern, own_run.timeline.schedule.until),
        });
    }
    runs
}

/// The range of time to open on. It holds a few jobs of the slowest task, unless jobs would then be too many
/// or too thin to tell apart.
fn home(valid: &ValidDraft, timeline: &Timeline, replay: Option<&Replay>) -> Viewport {
    let tasks = &valid.set.tasks;
    let longest = tasks.iter().map(|task| task.period.max(task.deadline)).max().unwrap_or(1) as f64;
    let shortest = tasks.iter().map(|task| task.period).min().unwrap_or(1) as f64;
    let mean_wcet = tasks.iter().map(|task| task.wcet as f64).sum::<f64>() / tasks.len() as f64;
    let first_release = timeline.schedule.jobs().next().map_or(0, |job| job.release) as f64;
    let readable_span = (1.25 * longest).clamp(6.0 * shortest, 20.0 * shortest).min(50.0 * mean_wcet);
    let usual_end = first_release + readable_span.min(2.5 * longest);
    let viewport = match replay.map(|replay| replay.ends_at() as f64) {
        // What a replay has to show happens at its end, so a long one opens there.
        Some(end) => {
            Viewport { from: (end - 4.0 * usual_end).max(0.0), to: end + end.min(usual_end) * 0.3 + 2.0 }
        }
        None => Viewport::up_to(usual_end),
    };
    viewport.within(timeline.schedule.until as f64)
}

fn replay_notice(replay: &Replay, act: &Callback<Action>, on_end: &Callback<()>) -> Html {
    let pattern = replay.valid.document.pattern.clone();
    let keep = callback!([act, on_end] move |_| {
        act.emit(Action::SetPattern(pattern.clone()));
        on_end.emit(());
    });
    html! {
        <p class="notice replay" role="status">
            {"These releases keep to each task's T, and are enough for a miss. "}
            <button class="link" onclick={on_end.reform(|_| ())}>{"Back to my releases"}</button>{" · "}
            <button class="link" onclick={keep}>{"Keep these"}</button>
        </p>
    }
}

fn custom_notice(valid: &ValidDraft, timeline: &Timeline, act: &Callback<Action>) -> Html {
    let idle_tasks = (0..timeline.rows.len()).filter(|&task| timeline.rows[task].jobs.is_empty());
    let idle = naming::tasks(valid, idle_tasks);
    let has_or_have = if idle.count == 1 { "has" } else { "have" };
    let job_count = valid.document.custom_jobs().len();
    let job_or_jobs = if job_count == 1 { "job" } else { "jobs" };
    html! {
        <p class="notice custom">
            <b>{"Custom releases: "}</b>
            {format!("{job_count} {job_or_jobs} and no more, at fixed times. A new period or offset adds none. ")}
            if idle.count > 0 { {format!("{} {has_or_have} none. ", idle.names)} }
            if valid.releases_moved { {"Some were closer than their period, and have been moved later. "} }
            if let Some(job) = valid.overlong_job { {overlong_job(valid, job)} }
            <button class="link" onclick={act.reform(|_| Action::SetPattern(Pattern::Periodic))}>{"Back to periodic"}</button>
        </p>
    }
}

fn overlong_job(valid: &ValidDraft, job: PlannedJob) -> Html {
    let name = &valid.names[job.task];
    let work = job.work.unwrap_or_default();
    let wcet = valid.document.tasks[job.task].wcet;
    let text =
        format!("The job of {name} at {} was to take {work}, but can take at most C = {wcet}. ", job.time);
    html! { <span class="problem">{text}</span> }
}
