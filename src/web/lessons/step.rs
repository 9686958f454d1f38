//! One step of a lesson: its text, its prediction or challenge, and its playground.

use std::rc::Rc;

use cpedf_course::lesson::LessonStep;
use cpedf_scene::{Action, Scene, View};
use yew::prelude::*;

use super::exercises::{Predict, Solve};
use super::text::{Drift, Prose};
use crate::web::browser::saved_work;
use crate::web::playground::{Guide, Playground, Shown};
use crate::web::store::{self, send, sending};

#[derive(PartialEq, Properties)]
pub struct StepProps {
    pub step: LessonStep,
    pub scene: Rc<Scene>,
    pub shown: Option<Shown>,
    pub heading: Html,
    #[prop_or_default]
    pub navigation: Html,
}

/// Each step needs a key of its own, since it is checked only once.
#[component]
pub fn StepView(StepProps { step, scene, shown, heading, navigation }: &StepProps) -> Html {
    let fault = use_memo((), |()| step.check().err());
    let guide = use_memo((), |()| Guide {
        policies: step.policies.clone(),
        challenge: step.challenge.clone().map(Rc::new),
    });
    let visit = scene.visit().filter(|visit| visit.start.is_some());
    let to_begin = visit.is_none().then(|| (scene.step(), step.start()));
    // This runs after every render, since a link may open the step afresh between two of them.
    use_effect(move || {
        let Some((Some(step), start)) = to_begin else { return };
        let scene = store::scene();
        // An embedded page never opens stored work.
        let has_storage = start.is_challenge && scene.embed.is_empty();
        let saved = scene.visit().filter(|_| has_storage).and_then(|visit| saved_work::answer(visit));
        send(Action::Begin { step, start: start.into(), saved });
    });

    let is_lesson = scene.view == View::Lessons;
    let editor = visit.map(|visit| &visit.workbench.editor);
    let attempt = editor.and_then(|editor| editor.current().cloned());
    // An exercise does not offer this, since the solvers are there.
    let take_to_playground = editor.filter(|_| is_lesson).map(|editor| {
        let draft = editor.draft.clone();
        sending(move |_| Action::Open((*draft).clone()))
    });
    html! {
        <div class="lesson">
            <section class="lesson-text stack" aria-label="Lesson">
                <div class="lesson-body stack" role="group" aria-label="Instructions" tabindex="0">
                    {heading.clone()}
                    if let Some(fault) = &*fault { <p class="notice problem">{format!("This step has a fault. {fault}")}</p> }
                    for text in &step.text { <p><Prose text={text.clone()} about={step.link.clone()} /></p> }
                    if let Some(prediction) = step.predict.clone() {
                        <Predict {prediction} chosen={visit.and_then(|visit| visit.choice)} shown={attempt.clone()} />
                    }
                    if let Some(challenge) = step.challenge.clone() {
                        <Solve {challenge} start_link={step.link.clone()} {attempt} keeps_progress={is_lesson && scene.embed.is_empty()} />
                    } else {
                        <Drift subject="this step began with" link={step.link.clone()} shown={attempt} />
                    }
                    if let Some(onclick) = take_to_playground { <button class="link" {onclick}>{"Take this set to the playground"}</button> }
                </div>
                {navigation.clone()}
            </section>
            <div class="stage">
                if visit.is_some() { <Playground {scene} shown={shown.clone()} guide={(*guide).clone()} /> }
            </div>
        </div>
    }
}
