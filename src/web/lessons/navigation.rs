//! Where the student is in the course, and the ways to go on from there.

use std::rc::Rc;

use cpedf_course::lesson::{LessonStep, Listing};
use cpedf_scene::Action;
use yew::prelude::*;

use super::progress;
use crate::web::browser::keys::use_shortcuts;
use crate::web::store::{send, sending};

pub fn start_of(lesson: &str) -> Action {
    Action::GoToStep { lesson: lesson.into(), number: 1 }
}

/// The place that the address names, as far as the files that have arrived can tell.
pub struct Position {
    pub listings: Rc<Vec<Listing>>,
    /// The open lesson's place in `listings`, or `None` on the list.
    pub lesson_index: Option<usize>,
    /// The open lesson's steps. It is empty until they have arrived.
    pub steps: Rc<Vec<LessonStep>>,
    /// Counted from 1.
    pub step_number: usize,
}

impl Position {
    fn lesson_id(&self) -> Option<String> {
        Some(self.listings[self.lesson_index?].id.clone())
    }

    fn next_lesson(&self) -> Option<&Listing> {
        self.listings.get(self.lesson_index? + 1)
    }

    fn has_next_step(&self) -> bool {
        self.step_number < self.steps.len()
    }

    /// That step of the open lesson, or the list if no lesson is open.
    fn step(&self, number: usize) -> Action {
        match self.lesson_id() {
            Some(lesson) => Action::GoToStep { lesson, number: number as u32 },
            None => Action::ListLessons,
        }
    }

    fn previous(&self) -> Action {
        if self.step_number > 1 { self.step(self.step_number - 1) } else { Action::ListLessons }
    }

    fn next(&self) -> Action {
        if self.has_next_step() {
            self.step(self.step_number + 1)
        } else if let Some(listing) = self.next_lesson() {
            start_of(&listing.id)
        } else {
            Action::ListLessons
        }
    }

    fn next_label(&self) -> &'static str {
        if self.has_next_step() {
            "Next"
        } else if self.next_lesson().is_some() {
            "Next lesson"
        } else {
            "Finish"
        }
    }
}

/// The buttons that lead on. While a lesson is open, the keys B and N do the same.
#[hook]
pub fn use_navigation(position: &Position, keeps_progress: bool) -> Html {
    let is_last_step = position.step_number == position.steps.len();
    let lesson_id = position.lesson_id().filter(|_| keeps_progress);
    let steps = position.steps.clone();
    let go_on = Callback::from(move |action: Action| {
        // A student may come back to a lesson that was read before, just to solve its challenge.
        if let Some(id) = lesson_id.as_ref().filter(|id| is_last_step || progress::is_read(id)) {
            progress::finish(id, &steps);
        }
        send(action);
    });
    let previous = position.previous();
    let following = position.next();
    let back = sending(move |()| previous.clone());
    let next = go_on.reform(move |()| following.clone());
    let is_lesson_open = position.lesson_index.is_some();
    use_shortcuts(callback!([back, next] move |key: String| {
        match key.as_str() {
            "b" if is_lesson_open => back.emit(()),
            "n" if is_lesson_open => next.emit(()),
            _ => return false,
        }
        true
    }));

    // A clicker presses the buttons with these ids. It stays in its lesson, since it could not find the way back.
    let back_id = (position.step_number > 1).then_some("lesson-back");
    let next_id = position.has_next_step().then_some("lesson-next");
    html! {
        <div class="bar lesson-navigation">
            <button id={back_id} onclick={back.reform(|_| ())}>{"Back"}</button>
            <button id={next_id} class="primary" onclick={next.reform(|_| ())}>{position.next_label()}</button>
            <button class="end" onclick={go_on.reform(|_| Action::ListLessons)}>{"All lessons"}</button>
        </div>
    }
}
