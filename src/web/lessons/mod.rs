//! The lessons: a list, and the chosen one beside a playground of its own.

mod exercises;
pub mod files;
mod linked;
mod navigation;
mod progress;
mod step;
mod text;

use std::rc::Rc;

use cpedf_course::lesson::{LessonStep, Listing};
use cpedf_scene::{Action, Scene, View};
use yew::prelude::*;

use self::files::{INDEX, LessonFile, use_lesson_file};
pub use self::linked::ExerciseView;
use self::navigation::{Position, start_of, use_navigation};
use self::step::StepView;
use super::browser::dom;
use super::playground::Shown;
use super::store::send;

#[derive(PartialEq, Properties)]
pub struct LessonsProps {
    pub scene: Rc<Scene>,
    pub shown: Option<Shown>,
}

#[component]
pub fn Lessons(LessonsProps { scene, shown }: &LessonsProps) -> Html {
    let index = use_lesson_file::<Listing>(Some(INDEX.into()));
    let listings = index.clone().and_then(Result::ok).unwrap_or_default();
    // Only a listed id is ever made into a path.
    let lesson_index = listings.iter().position(|listing| Some(&listing.id) == scene.lesson.as_ref());
    let lesson = use_lesson_file::<LessonStep>(lesson_index.map(|index| listings[index].id.clone()));
    let steps = lesson.clone().and_then(Result::ok).unwrap_or_default();
    let step_number = (scene.step_number as usize).clamp(1, steps.len().max(1));

    let position = Position { listings, lesson_index, steps, step_number };
    let navigation = use_navigation(&position, scene.embed.is_empty());
    use_effect_with((lesson_index, step_number, position.steps.len()), |_| {
        dom::focus("lesson-title");
    });

    if let Some(lesson_index) = lesson_index
        && let Some(step) = position.steps.get(step_number - 1)
    {
        let heading = heading(&position, lesson_index);
        return html! {
            <>
                <StepView key={format!("{lesson_index} {step_number}")} step={step.clone()} {scene} shown={shown.clone()} {heading} {navigation} />
            </>
        };
    }
    list(&position.listings, fault(scene, &position, &index, &lesson))
}

fn list(listings: &[Listing], fault: Option<String>) -> Html {
    let entries = listings.iter().map(|Listing { id, title }| {
        html! {
            <li>
                <button onclick={callback!([id] move |_| send(start_of(&id)))}>
                    {title}
                    if progress::is_done(id) { {" "}<span class="badge passes end">{"✓ done"}</span> }
                    else if progress::is_read(id) { {" "}<span class="muted end">{"read; challenge open"}</span> }
                </button>
            </li>
        }
    });
    html! {
        <section class="lesson-list stack" aria-label="Lessons">
            <h2>{"Lessons"}</h2>
            <p>{"These take you from plain EDF through the paper, and a little beyond. Each asks for a prediction and \
                sets a challenge, in a playground of its own. Your own task set stays as it is."}</p>
            if let Some(fault) = fault { <p class="notice problem" role="alert">{fault}</p> }
            <ol>{for entries}</ol>
            <p>{"For teachers: "}<button class="link" onclick={|_| send(Action::Go(View::Homework))}>{"Check homework"}</button></p>
        </section>
    }
}

fn heading(position: &Position, lesson_index: usize) -> Html {
    let Position { listings, steps, step_number, .. } = position;
    html! {
        <div class="lesson-heading">
            <p class="muted">{format!("Lesson {}, step {step_number} of {}", lesson_index + 1, steps.len())}</p>
            <h2 id="lesson-title" tabindex="-1">{&listings[lesson_index].title}</h2>
        </div>
    }
}

/// What has gone wrong, if anything, given that there is no step to show.
fn fault(
    scene: &Scene,
    position: &Position,
    index: &LessonFile<Listing>,
    lesson: &LessonFile<LessonStep>,
) -> Option<String> {
    if let Some(Err(error)) = index {
        return Some(error.to_string());
    }
    if let Some(id) = &scene.lesson
        && position.lesson_index.is_none()
        && !position.listings.is_empty()
    {
        return Some(format!("There is no lesson “{id}”."));
    }
    match lesson.as_ref()? {
        Ok(_) => Some("That lesson has no steps.".into()),
        Err(error) => Some(error.to_string()),
    }
}
