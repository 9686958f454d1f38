//! An exercise that came in a link. It is shown as a lesson's challenge is.

use std::rc::Rc;

use cpedf_core::model::{Policy, Scheduler};
use cpedf_files::link::{LinkedExercise, Page};
use cpedf_session::lesson::LessonStep;
use cpedf_session::naming;
use yew::prelude::*;

use super::step::StepView;

#[derive(PartialEq, Properties)]
pub struct ExerciseProps {
    pub exercise: Rc<LinkedExercise>,
    pub page: Page,
    pub on_page: Callback<Page>,
}

#[component]
pub fn ExerciseView(ExerciseProps { exercise, page, on_page }: &ExerciseProps) -> Html {
    let step = use_memo(exercise.clone(), |exercise| LessonStep::of_exercise(exercise));
    let step = match &*step {
        Ok(step) => step.clone(),
        Err(error) => {
            return html! { <p class="notice problem" role="alert">{format!("This exercise has a fault. {error}")}</p> };
        }
    };
    let challenge = step.challenge.clone().unwrap_or_default();
    let document = &exercise.start.document;
    let is_scheduler_fixed = !challenge.allows("policy") && !challenge.allows("priorities");
    let scheduler = document.scheduler();
    let scheduler_name = if scheduler == Scheduler::default() {
        "cp-EDF, and its test is Theorem 1".into()
    } else if scheduler.policy == Policy::Own {
        format!("{}, with the X in the table", naming::in_full(scheduler))
    } else {
        naming::in_full(scheduler)
    };
    let heading = html! {
        <>
            <div class="lesson-heading"><h2>{"Exercise"}</h2></div>
            <p>{challenge.instruction(&step.link)}</p>
            if is_scheduler_fixed { <p class="muted">{format!("The scheduler is {scheduler_name}.")}</p> }
        </>
    };
    let on_answer = callback!([page, on_page] move |answer| on_page.emit(Page { answer, ..page.clone() }));
    // The key gives each exercise a fresh editor.
    let key = format!("{} {:?} {:?}", step.link, exercise.goal, exercise.free);
    html! { <><StepView {key} {step} answer={page.answer.clone()} {on_answer} keeps_progress=false {heading} /></> }
}
