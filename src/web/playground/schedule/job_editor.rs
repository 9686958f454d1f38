//! Moving one job's release or its end, by dragging, keys, buttons or typing.

use std::rc::Rc;

use cpedf_charts::{Handle, JobPart};
use cpedf_core::model::{Decimal, Error, Pattern};
use cpedf_core::schedule::{NthJob, Timeline};
use cpedf_editor::{Edit, JobList};
use cpedf_scene::{Look, Span};
use yew::prelude::*;

use super::job_tools::{JobAction, job_tools};
use super::stage::Stage;
use crate::web::store::send;
use crate::web::widgets::{ViewChange, use_latest};

pub struct JobEditor {
    pub chosen: Option<NthJob>,
    pub act: Callback<JobAction>,
    pub toolbar: Html,
}

/// A part of a job that is being dragged.
#[derive(Clone)]
struct Grabbed {
    handle: Handle,
    /// Each move starts from this list again, so that releases which the drag has pushed along come back.
    list_at_grab: JobList,
}

#[hook]
pub fn use_job_editor(stage: &Rc<Stage>, choice: Option<NthJob>) -> JobEditor {
    let valid = &stage.valid;
    let timeline = &stage.runs[0].timeline;
    let grabbed = use_mut_ref(|| None::<Grabbed>);
    // Why the last edit of the chosen job could not be made.
    let refusal = use_state_eq(|| None::<Error>);
    let refresh = use_force_update();

    // An edit may have taken the chosen job away.
    let chosen = choice.filter(|&job| timeline.job(job).is_some());
    let choose = callback!([refusal] move |job| {
        send(Look::ChooseJob(job));
        refusal.set(None);
    });
    let adjust = callback!([refusal] move |edited: Result<Pattern, Error>| {
        refusal.set(edited.as_ref().err().cloned());
        if let Ok(pattern) = edited {
            send(Edit::AdjustPattern(pattern));
        }
    });
    let act = use_latest(callback!([stage, valid, timeline, grabbed] move |action| {
        let list = || JobList::new(&valid, &timeline.schedule);
        match action {
            JobAction::Grab(handle) => {
                grabbed.replace(Some(Grabbed { handle, list_at_grab: list() }));
                // This pins the view, which would otherwise refit itself under the pointer.
                send(Look::ViewTimes(Span::of(stage.viewport, valid.set.scale)));
                choose.emit(Some(handle.job));
            }
            JobAction::Drag { ticks } => {
                let Some(Grabbed { handle, list_at_grab }) = grabbed.borrow().clone() else { return };
                adjust.emit(moved(&list_at_grab, handle, ticks / valid.set.scale.ticks_per_unit() as f64));
            }
            JobAction::Drop => {
                grabbed.take();
                refresh.force_update();
                send(Edit::EndGesture);
            }
            JobAction::Choose { down, along } => {
                let Some(job) = neighbour(&timeline, chosen, down, along) else { return };
                let release = timeline.job(job).map_or(0, |job| job.release);
                stage.change_view(ViewChange::To(stage.viewport.showing(release as f64, 0.5)));
                choose.emit(Some(job));
            }
            JobAction::Nudge { part, steps } => {
                let Some(job) = chosen else { return };
                adjust.emit(nudged(&list(), Handle { job, part }, steps));
                send(Edit::EndGesture);
            }
            JobAction::Type { part, text } => {
                let Some(job) = chosen else { return };
                adjust.emit(typed(&list(), Handle { job, part }, &text));
                send(Edit::EndGesture);
            }
            JobAction::Done => choose.emit(None),
        }
    }));

    // The toolbar waits for the drop: the charts make room for it, and they must not move under a drag.
    let is_dragging = grabbed.borrow().is_some();
    let toolbar = match chosen.and_then(|job| timeline.job(job)) {
        Some(job) if !is_dragging => job_tools(valid, &job, refusal.as_ref(), &act),
        _ => Html::default(),
    };
    JobEditor { chosen, act, toolbar }
}

/// `distance` is in the user's unit.
fn moved(list: &JobList, Handle { job, part }: Handle, distance: f64) -> Result<Pattern, Error> {
    match part {
        JobPart::Release => list.with_release_moved(job, distance),
        JobPart::End => list.with_end_moved(job, distance),
    }
}

fn nudged(list: &JobList, handle: Handle, steps: i32) -> Result<Pattern, Error> {
    let step = match handle.part {
        JobPart::Release => list.release_step(),
        JobPart::End => list.work_step(handle.job.task),
    };
    moved(list, handle, f64::from(steps) * step.to_f64())
}

fn typed(list: &JobList, Handle { job, part }: Handle, text: &str) -> Result<Pattern, Error> {
    let number = |subject: &str| Decimal::read_typed(text).map_err(|problem| problem.of(subject));
    match part {
        JobPart::Release => list.with_release_at(job, number("The release time")?),
        JobPart::End => list.with_work(job, number("The work of this job")?),
    }
}

/// Where a step from the `chosen` job leads. It skips tasks without jobs, and stops at the edges.
/// If none is chosen, any step leads to the first job of the first task that has one.
fn neighbour(timeline: &Timeline, chosen: Option<NthJob>, down: isize, along: isize) -> Option<NthJob> {
    let rows = &timeline.rows;
    let tasks_with_jobs: Vec<_> = (0..rows.len()).filter(|&task| !rows[task].jobs.is_empty()).collect();
    let Some(chosen) = chosen else {
        return Some(NthJob { task: *tasks_with_jobs.first()?, nth: 0 });
    };
    let place = tasks_with_jobs.partition_point(|&task| task < chosen.task).saturating_add_signed(down);
    let task = *tasks_with_jobs.get(place).or(tasks_with_jobs.last())?;
    let last_job = rows[task].jobs.len() - 1;
    Some(NthJob { task, nth: chosen.nth.saturating_add_signed(along).min(last_job) })
}
