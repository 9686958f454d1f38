//! The lessons: a list, and the chosen one beside a playground of its own.

mod exercises;
pub mod files;
mod linked;
mod list;
mod navigation;
mod progress;
mod step;
mod text;

use cpedf_files::link::{Page, View};
use cpedf_session::Draft;
use cpedf_session::lesson::{LessonStep, Listing};
use yew::prelude::*;

use self::files::{INDEX, LessonFile, use_lesson_file};
pub use self::linked::ExerciseView;
use self::navigation::{Destination, Position, use_navigation};
use self::step::StepView;
use super::browser::dom;

#[derive(PartialEq, Properties)]
pub struct LessonsProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Lessons(LessonsProps { page, on_page, on_open }: &LessonsProps) -> Html {
    let index = use_lesson_file::<Listing>(Some(INDEX.into()));
    let listings = index.entries();
    // Only a listed id is ever made into a path.
    let lesson_index = listings.iter().position(|listing| Some(&listing.id) == page.lesson.as_ref());
    let lesson = use_lesson_file::<LessonStep>(lesson_index.map(|index| listings[index].id.clone()));
    let steps = lesson.entries();
    let step_number = (page.step.unwrap_or(1) as usize).clamp(1, steps.len().max(1));

    let position = Position { listings, lesson_index, steps, step_number };
    let navigation = use_navigation(page, on_page, &position);
    use_effect_with((lesson_index, step_number, position.steps.len()), |_| {
        dom::focus("lesson-title");
    });

    if let Some(lesson_index) = lesson_index
        && let Some(step) = position.steps.get(step_number - 1)
    {
        let heading = heading(&position, lesson_index);
        let on_answer =
            callback!([page, on_page] move |answer| on_page.emit(Page { answer, ..page.clone() }));
        // The key gives each step a fresh editor.
        return html! {
            <>
                <StepView key={format!("{lesson_index} {step_number}")} step={step.clone()} answer={page.answer.clone()}
                    {on_answer} keeps_progress={page.embed.is_empty()} {heading} navigation={navigation.buttons()} {on_open} />
            </>
        };
    }

    let fault = fault(page, &position, &index, &lesson);
    let on_choose = navigation.go.reform(Destination::start_of);
    let on_homework =
        callback!([page, on_page] move |()| on_page.emit(Page { view: View::Homework, ..page.clone() }));
    list::list(&position.listings, fault, on_choose, on_homework)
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
    page: &Page,
    position: &Position,
    index: &LessonFile<Listing>,
    lesson: &LessonFile<LessonStep>,
) -> Option<String> {
    if let LessonFile::Failed(error) = index {
        return Some(error.to_string());
    }
    if let Some(id) = &page.lesson
        && position.lesson_index.is_none()
        && !position.listings.is_empty()
    {
        return Some(format!("There is no lesson “{id}”."));
    }
    match lesson {
        LessonFile::Awaited => None,
        LessonFile::Failed(error) => Some(error.to_string()),
        LessonFile::Read(_) => Some("That lesson has no steps.".into()),
    }
}
