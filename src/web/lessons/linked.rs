//! An exercise that came in a link. It is shown as a lesson's challenge is.

use std::rc::Rc;

use cpedf_core::model::{Policy, Scheduler};
use cpedf_course::lesson::LessonStep;
use cpedf_scene::Scene;
use cpedf_scene::link::LinkedExercise;
use cpedf_sentences::naming;
use yew::prelude::*;

use super::step::StepView;
use crate::web::playground::Shown;

#[derive(PartialEq, Properties)]
pub struct ExerciseProps {
    pub exercise: Rc<LinkedExercise>,
    pub scene: Rc<Scene>,
    pub shown: Option<Shown>,
}

#[component]
pub fn ExerciseView(ExerciseProps { exercise, scene, shown }: &ExerciseProps) -> Html {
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
            if scene.embed.is_empty() { <p class="muted">{"This browser keeps your work, and opens it again with the same link."}</p> }
        </>
    };

    let key = format!("{} {:?} {:?}", step.link, exercise.goal, exercise.free);
    html! { <><StepView {key} {step} {scene} shown={shown.clone()} {heading} /></> }
}
