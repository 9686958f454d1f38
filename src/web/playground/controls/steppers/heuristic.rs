//! Algorithm 3, one visit to Step 4 at a time.

use cpedf_core::analysis::{HeuristicAction, heuristic_steps};
use cpedf_core::model::{Budget, Scheduler};
use cpedf_core::policy::assess;
use cpedf_session::narrate;
use yew::prelude::*;

use super::buttons::{StepsProps, step_buttons};
use crate::web::playground::attention::{Focus, Preview};
use crate::web::widgets::maths;

const METHOD: &str = "It numbers the tasks by deadline and starts with every X = 0. While Eq. (9) fails between the \
                      k-th deadline and the next, it lets task j preempt, for j = k, k − 1, and so on.";

#[component]
pub fn HeuristicStepper(StepsProps { valid, on_step }: &StepsProps) -> Html {
    let run = use_memo(valid.set.clone(), |set| {
        let (steps, x) = heuristic_steps(set, &mut Budget::frame()).ok()?;
        Some((steps, assess(&set.with_x(&x), Scheduler::default(), &mut Budget::frame()).ok()?.judgement, x))
    });
    let position = use_state(|| 0);
    let preview = run.as_ref().as_ref().map(|(steps, _, end)| match steps.get(*position) {
        Some(step) => {
            let l = if let HeuristicAction::Flip(point) = step.action { Some(point.l) } else { None };
            Preview { x: step.x.clone(), focus: Focus { l, band: Some((step.band.0, step.band.1, "band")) } }
        }
        None => Preview { x: end.clone(), focus: Focus::default() },
    });
    use_effect_with((on_step.clone(), preview), |(on_step, preview)| on_step.emit(preview.clone()));
    let Some((steps, judgement, _)) = &*run else {
        return html! { <p>{"This set is too large to step through."}</p> };
    };
    let at = steps.len().min(*position);
    let text = match steps.get(at) {
        Some(step) => narrate::heuristic_step(valid, step),
        None => format!("Every band is done. Step 11 tests this X for all l. Verdict: {judgement}."),
    };
    html! {
        <>
            {step_buttons(at, steps.len(), &callback!([position] move |to| position.set(to)))}
            <p class="step" role="status">{maths(&text)}</p>
            <p class="muted">{METHOD}</p>
        </>
    }
}
