//! What has to be said above the Gantt charts, as when the releases are not the usual ones.

use cpedf_core::model::{Pattern, PlannedJob};
use cpedf_core::schedule::Timeline;
use cpedf_editor::{Edit, ValidDraft};
use cpedf_scene::Look;
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::playground::Shown;
use crate::web::store::send;
use crate::web::widgets::work_status;

pub fn above_charts(Shown { valid, replay, runs, comparing, .. }: &Shown) -> Html {
    let about_releases = match replay {
        Some(Ok(replay)) if replay.late.is_some() => {
            replay_notice("These releases keep to each task's T, and are enough for a miss. ", true)
        }
        Some(Ok(_)) => {
            replay_notice("These releases come from the link, and no job misses under them. ", true)
        }
        Some(Err(error)) => replay_notice(&format!("The link's replay cannot be shown. {error} "), false),
        None if valid.document.pattern.is_custom() => custom_notice(valid, &runs[0].timeline),
        None => Html::default(),
    };
    html! { <>{about_releases} if runs.len() <= valid.versus.len() { {work_status("Comparing", comparing)} }</> }
}

fn replay_notice(text: &str, can_keep: bool) -> Html {
    html! {
        <p class="notice replay" role="status">
            {text}
            <button class="link" onclick={|_| send(Look::EndReplay)}>{"Back to my releases"}</button>
            if can_keep { {" "}<button class="link" onclick={|_| send(Look::KeepReplay)}>{"Keep these"}</button> }
        </p>
    }
}

fn custom_notice(valid: &ValidDraft, timeline: &Timeline) -> Html {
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
            <button class="link" onclick={|_| send(Edit::SetPattern(Pattern::Periodic))}>{"Back to periodic"}</button>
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
