//! Moving one release, by dragging, keys, buttons or typing its time.

use std::rc::Rc;

use cpedf_charts::{ReleaseId, Window};
use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern};
use cpedf_core::schedule::{Arrival, Job, Timeline, move_release};
use cpedf_session::{Action, ValidDraft, narrate};
use yew::prelude::*;

use super::playback::Cue;
use crate::web::browser::{dom, notices};
use crate::web::widgets::ViewChange;

#[derive(Clone, Copy)]
pub enum ReleaseAction {
    Grab(ReleaseId),
    /// The pointer has moved this far since the grab.
    Drag {
        ticks: f64,
    },
    Drop,
    /// Chooses the release so many tasks further `down`, and so many releases further `along`.
    Choose {
        down: isize,
        along: isize,
    },
    Nudge {
        ticks: i64,
    },
    Done,
}

pub struct ReleaseEditor {
    pub chosen: Option<ReleaseId>,
    pub act: Callback<ReleaseAction>,
    pub toolbar: Html,
}

/// A release that is being dragged.
#[derive(Clone)]
struct Grabbed {
    release: ReleaseId,
    /// Each move starts from this list again, so that releases which the drag has pushed along come back.
    list_at_grab: Vec<Arrival>,
}

/// Why the time that was typed for a release was refused.
struct RefusedTime {
    release: ReleaseId,
    error: Error,
}

#[hook]
pub fn use_release_editor(
    valid: &Rc<ValidDraft>,
    timeline: &Rc<Timeline>,
    window: Window,
    edit: &Callback<Action>,
    cue: &Callback<Cue>,
) -> ReleaseEditor {
    let choice = use_state_eq(|| None::<ReleaseId>);
    let grabbed = use_mut_ref(|| None::<Grabbed>);
    let refused = use_state(|| None::<RefusedTime>);
    let refresh = use_force_update();

    let shown = ShownReleases { valid: valid.clone(), timeline: timeline.clone(), window };
    // An edit may have taken the chosen release away.
    let chosen_job = choice.and_then(|release| release.job(timeline));
    let chosen = if chosen_job.is_some() { *choice } else { None };

    let act = callback!([shown, edit, cue, choice, grabbed] move |action| match action {
        ReleaseAction::Grab(release) => {
            grabbed.replace(Some(Grabbed { release, list_at_grab: shown.list() }));
            // This pins the view, which would otherwise refit itself under the pointer.
            cue.emit(Cue::View(ViewChange::To(window)));
            choice.set(Some(release));
        }
        ReleaseAction::Drag { ticks } => {
            let Some(Grabbed { release, list_at_grab }) = grabbed.borrow().clone() else { return };
            shift(&shown.valid, list_at_grab, release, ticks.round() as i64, &edit);
        }
        ReleaseAction::Drop => {
            grabbed.take();
            refresh.force_update();
            edit.emit(Action::Settle);
        }
        ReleaseAction::Choose { down, along } => {
            let Some(release) = shown.neighbour(chosen, down, along) else { return };
            let time = shown.timeline.rows[release.task].jobs[release.nth].release;
            cue.emit(Cue::View(ViewChange::To(window.showing(time as f64, 0.5))));
            choice.set(Some(release));
        }
        ReleaseAction::Nudge { ticks } => {
            if let Some(release) = chosen {
                shift(&shown.valid, shown.list(), release, ticks, &edit);
            }
            edit.emit(Action::Settle);
        }
        ReleaseAction::Done => choice.set(None),
    });
    let on_time = callback!([edit, refused] move |event: Event| {
        let Some(release) = chosen else { return };
        match shown.with_typed_time(release, &dom::value(&event)) {
            Ok(pattern) => {
                refused.set(None);
                edit.emit(Action::SetPattern(pattern));
            }
            Err(error) => refused.set(Some(RefusedTime { release, error })),
        }
    });

    let error = match &*refused {
        Some(refused) if Some(refused.release) == chosen => Some(&refused.error),
        _ => None,
    };
    // The toolbar waits for the drop: the charts make room for it, and they must not move under a drag.
    let is_dragging = grabbed.borrow().is_some();
    let toolbar = match chosen_job {
        Some(job) if !is_dragging => toolbar(valid, &job, error, &act, on_time),
        _ => Html::default(),
    };
    ReleaseEditor { chosen, act, toolbar }
}

/// The releases of the run on show, and the range of time that is in view.
#[derive(Clone)]
struct ShownReleases {
    valid: Rc<ValidDraft>,
    timeline: Rc<Timeline>,
    window: Window,
}

impl ShownReleases {
    /// The pattern as a list. An endless one is cut a view beyond the visible range, to keep the link short.
    fn list(&self) -> Vec<Arrival> {
        if let Pattern::Custom(releases) = &self.valid.document.pattern {
            return Arrival::list(releases, self.valid.set.scale);
        }
        let cut_at = self.window.to + self.window.span();
        let jobs = self.timeline.schedule.jobs.iter().take_while(|job| job.release as f64 <= cut_at);
        jobs.map(|job| Arrival { time: job.release, rank: job.rank, task: job.task }).collect()
    }

    /// Where a step from the `chosen` release leads. It skips tasks without jobs, and stops at the edges.
    /// If none is chosen, any step leads to the first release of the first task that has one.
    fn neighbour(&self, chosen: Option<ReleaseId>, down: isize, along: isize) -> Option<ReleaseId> {
        let rows = &self.timeline.rows;
        let tasks_with_jobs: Vec<_> = (0..rows.len()).filter(|&task| !rows[task].jobs.is_empty()).collect();
        let Some(chosen) = chosen else {
            return Some(ReleaseId { task: *tasks_with_jobs.first()?, nth: 0 });
        };
        let place = tasks_with_jobs.partition_point(|&task| task < chosen.task).saturating_add_signed(down);
        let task = *tasks_with_jobs.get(place).or(tasks_with_jobs.last())?;
        let last_release = rows[task].jobs.len() - 1;
        Some(ReleaseId { task, nth: chosen.nth.saturating_add_signed(along).min(last_release) })
    }

    fn with_typed_time(&self, release: ReleaseId, text: &str) -> Result<Pattern, Error> {
        let time = Decimal::read_typed(text).map_err(|problem| problem.of("The release time"))?;
        self.valid.with_release_at(&self.list(), release.task, release.nth, time)
    }
}

/// Moves one release of `list` by `ticks`, and makes the result the document's pattern.
fn shift(
    valid: &ValidDraft,
    mut list: Vec<Arrival>,
    release: ReleaseId,
    ticks: i64,
    edit: &Callback<Action>,
) {
    if list.len() > MAX_CUSTOM_RELEASES {
        notices::complain(Error::too_many_releases());
        return;
    }
    let ReleaseId { task, nth } = release;
    let Some(&from) = list.iter().filter(|arrival| arrival.task == task).nth(nth) else { return };
    // A stored release loses its rank when it is moved.
    let to = if ticks == 0 { from } else { Arrival::at(from.time.saturating_add_signed(ticks), task) };
    move_release(&valid.set, &mut list, nth, to);
    edit.emit(Action::AdjustPattern(valid.custom_pattern(&list)));
}

fn toolbar(
    valid: &ValidDraft,
    job: &Job,
    error: Option<&Error>,
    act: &Callback<ReleaseAction>,
    on_time: Callback<Event>,
) -> Html {
    let name = &valid.names[job.task];
    let period = valid.time(valid.set.tasks[job.task].period);
    let at = narrate::instant(valid, job.released_at());
    html! {
        <div class="bar release-tools">
            <span role="status">{format!("{name} is released at {at}, and keeps T = {period} from its other releases.")}</span>
            <button onclick={act.reform(|_| ReleaseAction::Nudge { ticks: -1 })}>{"Earlier"}</button>
            <button onclick={act.reform(|_| ReleaseAction::Nudge { ticks: 1 })}>{"Later"}</button>
            <input type="text" inputmode="decimal" autocomplete="off" aria-label="Release time"
                value={valid.time(job.release).to_string()} onchange={on_time} />
            <button onclick={act.reform(|_| ReleaseAction::Done)}>{"Done"}</button>
            if let Some(error) = error { <span class="problem" role="alert">{error.to_string()}</span> }
        </div>
    }
}
