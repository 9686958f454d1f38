//! Where the student is in the course, and the ways to go on from there.

use std::rc::Rc;

use cpedf_files::link::{Page, Setup};
use cpedf_session::lesson::{LessonStep, Listing};
use yew::prelude::*;

use super::progress;
use crate::web::browser::keys::use_shortcuts;

/// Somewhere that the student can go.
#[derive(Clone, PartialEq)]
pub enum Destination {
    List,
    /// Steps count from 1.
    Step {
        lesson_id: String,
        number: usize,
    },
}

impl Destination {
    pub fn start_of(lesson_id: String) -> Self {
        Self::Step { lesson_id, number: 1 }
    }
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
    fn step(&self, number: usize) -> Destination {
        match self.lesson_id() {
            Some(lesson_id) => Destination::Step { lesson_id, number },
            None => Destination::List,
        }
    }

    fn previous(&self) -> Destination {
        if self.step_number > 1 { self.step(self.step_number - 1) } else { Destination::List }
    }

    fn next(&self) -> Destination {
        if self.has_next_step() {
            self.step(self.step_number + 1)
        } else if let Some(listing) = self.next_lesson() {
            Destination::start_of(listing.id.clone())
        } else {
            Destination::List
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

pub struct Navigation {
    pub go: Callback<Destination>,
    /// As `go`, but it also marks the lesson as finished if its last step has been reached.
    go_on: Callback<Destination>,
    back: Callback<()>,
    next: Callback<()>,
    next_label: &'static str,
    has_previous_step: bool,
    has_next_step: bool,
}

impl Navigation {
    pub fn buttons(&self) -> Html {
        // A clicker presses the buttons with these ids. It stays in its lesson, since it could not find the way back.
        let back_id = self.has_previous_step.then_some("lesson-back");
        let next_id = self.has_next_step.then_some("lesson-next");
        html! {
            <div class="bar lesson-navigation">
                <button id={back_id} onclick={self.back.reform(|_| ())}>{"Back"}</button>
                <button id={next_id} class="primary" onclick={self.next.reform(|_| ())}>{self.next_label}</button>
                <button class="end" onclick={self.go_on.reform(|_| Destination::List)}>{"All lessons"}</button>
            </div>
        }
    }
}

/// While a lesson is open, it also makes the keys B and N go back and on.
#[hook]
pub fn use_navigation(page: &Page, on_page: &Callback<Page>, position: &Position) -> Navigation {
    let go = use_go(page, on_page, position.step(position.step_number));

    let is_last_step = position.step_number == position.steps.len();
    // An embedded page stores nothing.
    let lesson_id = if page.embed.is_empty() { position.lesson_id() } else { None };
    // A student may come back to a lesson that was read before, just to solve its challenge.
    let finished_id = lesson_id.filter(|id| is_last_step || progress::is_read(id));
    let steps = position.steps.clone();
    let go_on = callback!([go] move |destination| {
        if let Some(id) = &finished_id {
            progress::finish(id, &steps);
        }
        go.emit(destination);
    });

    let previous = position.previous();
    let following = position.next();
    let back = go.reform(move |()| previous.clone());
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
    Navigation {
        go,
        go_on,
        back,
        next,
        next_label: position.next_label(),
        has_previous_step: position.step_number > 1,
        has_next_step: position.has_next_step(),
    }
}

/// The answer that a challenge had when the student left it.
struct KeptAnswer {
    place: Destination,
    answer: Rc<Setup>,
}

/// Moves from `here` to another place. A challenge that is visited again has the answer that it was left with.
#[hook]
fn use_go(page: &Page, on_page: &Callback<Page>, here: Destination) -> Callback<Destination> {
    let kept_answers = use_mut_ref(Vec::<KeptAnswer>::new);
    callback!([page, on_page] move |destination: Destination| {
        let answer = {
            let mut kept_answers = kept_answers.borrow_mut();
            kept_answers.retain(|kept| kept.place != here);
            if let Some(answer) = page.answer.clone() {
                kept_answers.push(KeptAnswer { place: here.clone(), answer });
            }
            kept_answers.iter().find(|kept| kept.place == destination).map(|kept| kept.answer.clone())
        };
        let mut next_page = Page { lesson: None, step: None, answer, ..page.clone() };
        if let Destination::Step { lesson_id, number } = destination {
            next_page.lesson = Some(lesson_id);
            next_page.step = Some(number as u32);
        }
        on_page.emit(next_page);
    })
}
