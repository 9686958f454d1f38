//! The lessons: a list, and the chosen one beside a playground of its own.

mod step;

use std::rc::Rc;

use serde::de::DeserializeOwned;
use yew::prelude::*;

use self::step::StepView;
use super::browser::{dom, files::fetch_text, keys::use_shortcuts, values::from_json};
use super::workers::use_task;
use crate::formats::link::Page;
use crate::session::Draft;
use crate::session::lesson::{LessonStep, Listing};

/// `None` until the file of that name has arrived.
#[hook]
fn use_lesson_file<T>(name: Option<String>) -> Option<Result<Rc<Vec<T>>, String>>
where
    T: DeserializeOwned + 'static,
{
    let (task, loaded) = (use_task(), use_state(|| None));
    let on_loaded = loaded.setter();
    use_effect_with(name.clone(), move |name| {
        let Some(name) = name.clone() else { return };
        task.run(async move {
            let path = format!("lessons/{name}.json");
            let content = fetch_text(&path).await.and_then(|json| from_json(&json)).map(Rc::new);
            on_loaded.set(Some((name, content.map_err(|error| format!("{path} cannot be read: {error}")))));
        });
    });
    (*loaded).clone().filter(|loaded| Some(&loaded.0) == name.as_ref()).map(|loaded| loaded.1)
}

#[derive(PartialEq, Properties)]
pub struct LessonsProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Lessons(LessonsProps { page, on_page, on_open }: &LessonsProps) -> Html {
    let index = use_lesson_file::<Listing>(Some("index".into()));
    let listings = index.clone().and_then(Result::ok).unwrap_or_default();
    // Only a listed id is ever made into a path.
    let number = listings.iter().position(|listing| Some(&listing.id) == page.lesson.as_ref());
    let file = use_lesson_file::<LessonStep>(number.map(|number| listings[number].id.clone()));
    let steps = file.clone().and_then(Result::ok).unwrap_or_default();
    let at = (page.step.unwrap_or(1) as usize).clamp(1, steps.len().max(1));

    let go = callback!([page, on_page] move |(lesson, step): (Option<String>, usize)| {
        on_page.emit(Page { step: lesson.as_ref().map(|_| step as u32), lesson, ..page.clone() });
    });
    let following = number.and_then(|number| listings.get(number + 1)).map(|listing| listing.id.clone());
    let back = if at > 1 { (page.lesson.clone(), at - 1) } else { (None, 1) };
    let (next_face, next) = match following {
        _ if at < steps.len() => ("Next", (page.lesson.clone(), at + 1)),
        Some(id) => ("Next lesson", (Some(id), 1)),
        None => ("Finish", (None, 1)),
    };
    use_shortcuts(callback!([go, back, next] move |key: String| {
        let target = [("b", &back), ("n", &next)].into_iter().find(|it| it.0 == key && number.is_some());
        target.inspect(|target| go.emit(target.1.clone())).is_some()
    }));
    use_effect_with((number, at, steps.len()), |_| dom::focus("lesson-title").unwrap_or_default());

    if let Some((number, step)) = number.zip(steps.get(at - 1)) {
        let heading = html! {
            <>
                <p class="muted">{format!("Lesson {}, step {at} of {}", number + 1, steps.len())}</p>
                <h2 id="lesson-title" tabindex="-1">{&listings[number].title}</h2>
            </>
        };
        let navigation = html! {
            <div class="bar">
                <button onclick={go.reform(move |_| back.clone())}>{"Back"}</button>
                <button class="primary" onclick={go.reform(move |_| next.clone())}>{next_face}</button>
                <button class="end" onclick={go.reform(|_| (None, 1))}>{"All lessons"}</button>
            </div>
        };
        return html! { <><StepView key={format!("{number} {at}")} step={step.clone()} {heading} {navigation} {on_open} /></> };
    }
    let unknown = page.lesson.as_ref().filter(|_| number.is_none() && !listings.is_empty());
    let fault = (index.and_then(Result::err).or(file.clone().and_then(Result::err)))
        .or(unknown.map(|id| format!("There is no lesson “{id}”.")))
        .or(matches!(file, Some(Ok(_))).then(|| "That lesson has no steps.".into()));
    let entries = listings.iter().map(|Listing { id, title }| {
        html! { <li><button onclick={callback!([go, id] move |_| go.emit((Some(id.clone()), 1)))}>{title}</button></li> }
    });
    html! {
        <section class="lesson-list stack" aria-label="Lessons">
            <h2>{"Lessons"}</h2>
            <p>{"If you know what EDF is, these take you through the rest of the paper. Each drives the real playground, \
                 asks for a prediction, and sets a challenge. Your own task set stays as it is."}</p>
            if let Some(fault) = fault { <p class="notice problem" role="alert">{fault}</p> }
            <ol>{for entries}</ol>
        </section>
    }
}
