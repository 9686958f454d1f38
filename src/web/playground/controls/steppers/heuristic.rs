//! Algorithm 3, one visit to Step 4 at a time.

use cpedf_core::analysis::{HeuristicAction, HeuristicStep, HeuristicTrace, Judgement, heuristic_steps};
use cpedf_core::model::{Budget, Scheduler, TaskSet};
use cpedf_core::policy::assess;
use cpedf_session::narrate;
use yew::prelude::*;

use super::buttons::{StepsProps, step_buttons};
use crate::web::playground::attention::{Band, BandKind, Focus, Preview};
use crate::web::widgets::maths;

const METHOD: &str = "It numbers the tasks by deadline and starts with every X = 0. While Eq. (9) fails between the \
                      k-th deadline and the next, it lets task j preempt, for j = k, k − 1, and so on.";

/// A whole run of the algorithm.
struct JudgedTrace {
    steps: Vec<HeuristicStep>,
    final_x: Vec<bool>,
    /// What Step 11 says of the final X.
    judgement: Judgement,
}

impl JudgedTrace {
    /// `None` if it takes more work than one frame allows.
    fn of(set: &TaskSet) -> Option<Self> {
        let HeuristicTrace { steps, final_x } = heuristic_steps(set, &mut Budget::frame()).ok()?;
        let assessment = assess(&set.with_x(&final_x), Scheduler::default(), &mut Budget::frame()).ok()?;
        Some(Self { steps, final_x, judgement: assessment.judgement })
    }

    /// Any position after the last step shows the final X.
    fn preview(&self, position: usize) -> Preview {
        let Some(step) = self.steps.get(position) else {
            return Preview { x: self.final_x.clone(), focus: Focus::default() };
        };
        let failing_l = if let HeuristicAction::Flip(point) = step.action { Some(point.l) } else { None };
        let band = Band { from: step.band.start, to: step.band.end, kind: BandKind::Step };
        Preview { x: step.x.clone(), focus: Focus { l: failing_l, band: Some(band) } }
    }
}

#[component]
pub fn HeuristicStepper(StepsProps { valid, on_step }: &StepsProps) -> Html {
    let trace = use_memo(valid.set.clone(), JudgedTrace::of);
    let position = use_state(|| 0);
    let preview = (*trace).as_ref().map(|trace| trace.preview(*position));
    use_effect_with((on_step.clone(), preview), |(on_step, preview)| on_step.emit(preview.clone()));

    let Some(JudgedTrace { steps, judgement, .. }) = &*trace else {
        return html! { <p>{"This set is too large to step through."}</p> };
    };
    let at = steps.len().min(*position);
    let text = match steps.get(at) {
        Some(step) => narrate::heuristic_step(valid, step),
        None => format!("Every band is done. Step 11 tests this X for all l. Verdict: {judgement}."),
    };
    let go = callback!([position] move |step| position.set(step));
    html! {
        <>
            {step_buttons(at, steps.len(), &go)}
            <p class="step" role="status">{maths(&text)}</p>
            <p class="muted">{METHOD}</p>
        </>
    }
}
