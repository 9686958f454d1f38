//! The lessons: a list, and the chosen one beside a playground of its own.

mod exercises;
pub mod files;
mod list;
mod progress;
mod step;
mod text;

use std::rc::Rc;

use cpedf_files::link::{Page, Setup, View};
use cpedf_session::Draft;
use cpedf_session::lesson::{LessonStep, Listing};
use yew::prelude::*;

use self::files::{INDEX, use_lesson_file};
use self::step::StepView;
use super::browser::dom;
use super::browser::keys::use_shortcuts;

/// A lesson's id and a step of it, or `None` for the list.
type Place = Option<(String, usize)>;

#[derive(PartialEq, Properties)]
pub struct LessonsProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Lessons(LessonsProps { page, on_page, on_open }: &LessonsProps) -> Html {
    let index = use_lesson_file::<Listing>(Some(INDEX.into()));
    let listings = index.clone().and_then(Result::ok).unwrap_or_default();
    // Only a listed id is ever made into a path.
    let number = listings.iter().position(|listing| Some(&listing.id) == page.lesson.as_ref());
    let id = number.map(|number| listings[number].id.clone());
    let file = use_lesson_file::<LessonStep>(id.clone());
    let steps = file.clone().and_then(Result::ok).unwrap_or_default();
    let at = (page.step.unwrap_or(1) as usize).clamp(1, steps.len().max(1));
    let place = |step: usize| id.clone().map(|id| (id, step));

    let go = use_going(page, on_page, place(at));
    let back = callback!([go, id] move |()| go.emit(id.clone().filter(|_| at > 1).map(|id| (id, at - 1))));
    let (next_face, following) = match number.and_then(|number| listings.get(number + 1)) {
        _ if at < steps.len() => ("Next", place(at + 1)),
        Some(listing) => ("Next lesson", Some((listing.id.clone(), 1))),
        None => ("Finish", None),
    };
    // An embedded page stores nothing.
    let finished = id.clone().filter(|_| at == steps.len() && page.embed.is_empty());
    let leave = callback!([go, steps] move |to: Place| {
        finished.iter().for_each(|id| progress::finish(id, &steps));
        go.emit(to);
    });
    let next = leave.reform(move |()| following.clone());
    use_shortcuts(callback!([back, next] move |key: String| {
        let target = [("b", &back), ("n", &next)].into_iter().find(|it| it.0 == key && number.is_some());
        target.inspect(|target| target.1.emit(())).is_some()
    }));
    use_effect_with((number, at, steps.len()), |_| dom::focus("lesson-title").unwrap_or_default());

    if let Some((number, step)) = number.zip(steps.get(at - 1)) {
        let heading = html! {
            <div class="lesson-heading">
                <p class="muted">{format!("Lesson {}, step {at} of {}", number + 1, steps.len())}</p>
                <h2 id="lesson-title" tabindex="-1">{&listings[number].title}</h2>
            </div>
        };
        let navigation = html! {
            <div class="bar lesson-navigation">
                <button onclick={back.reform(|_| ())}>{"Back"}</button>
                <button class="primary" onclick={next.reform(|_| ())}>{next_face}</button>
                <button class="end" onclick={leave.reform(|_| None)}>{"All lessons"}</button>
            </div>
        };
        let on_answer =
            callback!([page, on_page] move |answer| on_page.emit(Page { answer, ..page.clone() }));
        return html! {
            <>
                <StepView key={format!("{number} {at}")} step={step.clone()} answer={page.answer.clone()}
                    {on_answer} {heading} {navigation} {on_open} />
            </>
        };
    }
    let unknown = page.lesson.as_ref().filter(|_| number.is_none() && !listings.is_empty());
    let unread = index.and_then(Result::err).or(file.clone().and_then(Result::err));
    let fault = (unread.map(|error| error.to_string()))
        .or(unknown.map(|id| format!("There is no lesson “{id}”.")))
        .or(matches!(file, Some(Ok(_))).then(|| "That lesson has no steps.".into()));
    let on_homework =
        callback!([page, on_page] move |()| on_page.emit(Page { view: View::Homework, ..page.clone() }));
    list::list(&listings, fault, go.reform(|id| Some((id, 1))), on_homework)
}

/// Moves to another place. A challenge that is visited again has the answer that it was left with.
#[hook]
fn use_going(page: &Page, on_page: &Callback<Page>, here: Place) -> Callback<Place> {
    let answers = use_mut_ref(Vec::<(Place, Rc<Setup>)>::new);
    callback!([page, on_page] move |to: Place| {
        let answer = {
            let mut answers = answers.borrow_mut();
            answers.retain(|(place, _)| *place != here);
            answers.extend(page.answer.clone().map(|answer| (here.clone(), answer)));
            answers.iter().find(|(place, _)| *place == to).map(|(_, answer)| answer.clone())
        };
        let (lesson, step) = to.map(|(id, step)| (id, step as u32)).unzip();
        on_page.emit(Page { lesson, step, answer, ..page.clone() });
    })
}
