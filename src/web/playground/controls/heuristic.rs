//! Algorithm 3, one visit to Step 4 at a time.

use yew::prelude::*;

use super::{StepperProps, step_buttons, use_focus};
use crate::analysis::{HeuristicAction, Policy, heuristic_steps};
use crate::model::Budget;
use crate::session::{Action, narrate};
use crate::web::playground::Focus;

#[component]
pub(super) fn HeuristicStepper(StepperProps { checked, dispatch, on_focus }: &StepperProps) -> Html {
    let run = use_memo(checked.set.with_uniform_x(false), |set| {
        let (steps, x) = heuristic_steps(set, &mut Budget::frame()).ok()?;
        Some((steps, Policy::Own.verdict(&set.with_x(&x), &mut Budget::frame()), x))
    });
    let position = use_state(|| None::<usize>);
    let x_at = callback!([run] move |at: usize| {
        (*run).as_ref().map(|(steps, _, end)| steps.get(at).map_or(end, |step| &step.x).clone())
    });
    // A step's words are true only while the table holds that step's X.
    let at = position.filter(|&at| x_at.emit(at) == Some(checked.set.x()) && checked.policy == Policy::Own);
    let step = (*run).as_ref().zip(at).and_then(|(run, at)| run.0.get(at));
    use_focus(
        on_focus,
        step.map(|step| Focus {
            l: if let HeuristicAction::Flip(point) = step.action { Some(point.l) } else { None },
            band: Some((step.band.0, step.band.1, "band")),
        }),
    );
    let Some((steps, verdict, _)) = &*run else {
        return html! { <p>{"This set is too large to step through. The Algorithm 3 button still gives its result."}</p> };
    };
    let go = callback!([position, dispatch] move |to| {
        x_at.emit(to).into_iter().for_each(|x| dispatch.dispatch(Action::SetX(x)));
        position.set(Some(to));
    });
    let text = match (step, at) {
        (Some(step), _) => narrate::heuristic_step(checked, step),
        (None, Some(_)) => format!("Every band is done. Step 11 tests this X for all l. Verdict: {verdict}."),
        (None, None) => "Algorithm 3 numbers the tasks by deadline and starts with every X = 0. While Eq. (9) fails \
                         between the k-th deadline and the next, it lets task j preempt, for j = k, k − 1, and so on."
            .into(),
    };
    html! { <>{step_buttons(at.map(|at| at.min(steps.len())), steps.len(), &go)}<p class="step" role="status">{text}</p></> }
}
