//! Moving one release, by dragging, keys, buttons or typing its time.

use std::rc::Rc;

use cpedf_charts::Window;
use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern};
use cpedf_core::schedule::{Arrival, Timeline, move_release};
use cpedf_session::{Action, ValidDraft, narrate};
use yew::prelude::*;

use super::playback::Cue;
use crate::web::browser::{dom, notices};
use crate::web::widgets::ViewChange;

/// A task, and which of its releases.
type Chosen = (usize, usize);

#[derive(Clone, Copy)]
pub enum ReleaseAction {
    Grab(Chosen),
    /// Ticks since the grab.
    Drag(f64),
    Drop,
    /// Steps among tasks, and among one task's releases.
    Choose(isize, isize),
    Nudge(i64),
    Done,
}

pub struct ReleaseEditor {
    pub chosen: Option<Chosen>,
    pub act: Callback<ReleaseAction>,
    pub toolbar: Html,
}

/// The pattern as a list. An endless one is cut a view beyond the visible range, to keep the link short.
fn listed(valid: &ValidDraft, timeline: &Timeline, window: Window) -> Vec<Arrival> {
    if let Pattern::Custom(releases) = &valid.document.pattern {
        return Arrival::list(releases, valid.set.scale);
    }
    let near =
        timeline.schedule.jobs.iter().take_while(|job| job.release as f64 <= window.to + window.span());
    near.map(|job| Arrival { time: job.release, rank: job.rank, task: job.task }).collect()
}

#[hook]
pub fn use_release_editor(
    valid: &Rc<ValidDraft>,
    timeline: &Rc<Timeline>,
    window: Window,
    edit: &Callback<Action>,
    cue: &Callback<Cue>,
) -> ReleaseEditor {
    let choice = use_state_eq(|| None::<Chosen>);
    // A drag starts from the same list each time, so that releases which it pushed along come back.
    let grabbed = use_mut_ref(|| None::<(Chosen, Vec<Arrival>)>);
    let (grabbed_now, refresh) = (grabbed.clone(), use_force_update());
    let job = choice.and_then(|(task, nth)| timeline.rows.get(task)?.jobs.get(nth).copied());
    let chosen = choice.filter(|_| job.is_some());

    let shift = callback!([valid, edit] move |((task, nth), mut list, ticks): (Chosen, Vec<Arrival>, i64)| {
        if list.len() > MAX_CUSTOM_RELEASES {
            return notices::complain(Error::too_many_releases());
        }
        let Some(&from) = list.iter().filter(|arrival| arrival.task == task).nth(nth) else { return };
        // A stored release loses its rank when it is moved.
        let to = if ticks == 0 { from } else { Arrival::at(from.time.saturating_add_signed(ticks), task) };
        move_release(&valid.set, &mut list, nth, to);
        edit.emit(Action::AdjustPattern(valid.custom_pattern(&list)));
    });
    let act = callback!([valid, timeline, edit, cue, choice] move |action| {
        let step = |ticks| {
            chosen.into_iter().for_each(|chosen| shift.emit((chosen, listed(&valid, &timeline, window), ticks)));
            edit.emit(Action::Settle);
        };
        match action {
            ReleaseAction::Grab(release) => {
                grabbed.replace(Some((release, listed(&valid, &timeline, window))));
                // Or the view would refit itself under the pointer.
                cue.emit(Cue::View(ViewChange::To(window)));
                choice.set(Some(release));
            }
            ReleaseAction::Drag(ticks) => {
                let held = grabbed.borrow().clone();
                held.into_iter().for_each(|(release, list)| shift.emit((release, list, ticks.round() as i64)));
            }
            ReleaseAction::Drop => {
                grabbed.take();
                refresh.force_update();
                edit.emit(Action::Settle);
            }
            ReleaseAction::Choose(down, along) => {
                let (task, nth) = chosen.map_or((0, 0), |(task, nth)| (task, nth.saturating_add_signed(along)));
                let skip = if chosen.is_some() { down } else { 0 };
                let filled: Vec<_> = (0..timeline.rows.len()).filter(|&row| !timeline.rows[row].jobs.is_empty()).collect();
                let place = filled.partition_point(|&row| row < task).saturating_add_signed(skip);
                let Some(&task) = filled.get(place).or(filled.last()) else { return };
                let jobs = &timeline.rows[task].jobs;
                let nth = nth.min(jobs.len() - 1);
                cue.emit(Cue::View(ViewChange::To(window.showing(jobs[nth].release as f64, 0.5))));
                choice.set(Some((task, nth)));
            }
            ReleaseAction::Nudge(ticks) => step(ticks),
            ReleaseAction::Done => choice.set(None),
        }
    });
    let fault = use_state(|| None::<(Chosen, Error)>);
    let on_time = callback!([valid, timeline, edit, fault] move |event: Event| {
        let Some((task, nth)) = chosen else { return };
        let time = Decimal::read_typed(&dom::value(&event)).map_err(|problem| problem.of("The release time"));
        let list = listed(&valid, &timeline, window);
        match time.and_then(|time| valid.with_release_at(&list, task, nth, time)) {
            Ok(pattern) => {
                fault.set(None);
                edit.emit(Action::SetPattern(pattern));
            }
            Err(error) => fault.set(Some(((task, nth), error))),
        }
    });
    let fault =
        fault.as_ref().filter(|(release, _)| Some(*release) == chosen).map(|(_, error)| error.to_string());
    // Only once it has been let go: the charts make room for it, and must not move under a drag.
    let toolbar = job.filter(|_| grabbed_now.borrow().is_none()).map(|job| {
        let (name, period) = (&valid.names[job.task], valid.time(valid.set.tasks[job.task].period));
        let at = narrate::instant(valid, (job.release, job.rank));
        html! {
            <div class="bar release-tools">
                <span role="status">{format!("{name} is released at {at}, and keeps T = {period} from its other releases.")}</span>
                <button onclick={act.reform(|_| ReleaseAction::Nudge(-1))}>{"Earlier"}</button>
                <button onclick={act.reform(|_| ReleaseAction::Nudge(1))}>{"Later"}</button>
                <input type="text" inputmode="decimal" autocomplete="off" aria-label="Release time"
                    value={valid.time(job.release).to_string()} onchange={on_time} />
                <button onclick={act.reform(|_| ReleaseAction::Done)}>{"Done"}</button>
                if let Some(fault) = fault { <span class="problem" role="alert">{fault}</span> }
            </div>
        }
    });
    ReleaseEditor { chosen, act, toolbar: toolbar.unwrap_or_default() }
}
