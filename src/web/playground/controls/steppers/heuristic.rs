//! Algorithm 3, one visit to Step 4 at a time.

use cpedf_core::analysis::{HeuristicAction, HeuristicStep, HeuristicTrace, Judgement, heuristic_steps};
use cpedf_core::model::{Budget, Scheduler, TaskSet};
use cpedf_core::policy::assess;
use cpedf_editor::ValidDraft;
use cpedf_sentences::narrate;
use yew::prelude::*;

use super::step::{AlgorithmStep, Band, Focus, Preview, algorithm, step_buttons};
use crate::web::widgets::maths;

const START: AlgorithmStep = AlgorithmStep { lines: "1", text: "Start with every X = 0." };
const LOOP: AlgorithmStep = AlgorithmStep {
    lines: "2–3",
    text: "For each band k between deadlines, take task j from k down to 1.",
};
const FLIP: AlgorithmStep =
    AlgorithmStep { lines: "4–5", text: "If the band fails and task j has X = 0, set that to 1." };
const LEAVE: AlgorithmStep = AlgorithmStep { lines: "7", text: "Otherwise go to the next band." };
const TEST: AlgorithmStep = AlgorithmStep { lines: "11", text: "Test the final X for every l." };

#[derive(PartialEq)]
pub struct BandTrace {
    steps: Vec<HeuristicStep>,
    final_x: Vec<bool>,
    /// What Step 11 says of the final X.
    judgement: Judgement,
}

impl BandTrace {
    pub fn of(set: &TaskSet) -> Option<Self> {
        let HeuristicTrace { steps, final_x } = heuristic_steps(set, &mut Budget::frame()).ok()?;
        let assessment = assess(&set.with_x(&final_x), Scheduler::default(), &mut Budget::frame()).ok()?;
        Some(Self { steps, final_x, judgement: assessment.judgement })
    }

    /// Any position after the last step shows the final X.
    pub fn preview(&self, position: usize) -> Preview {
        let Some(step) = self.steps.get(position) else {
            return Preview { x: self.final_x.clone(), focus: Focus::default() };
        };
        let failing_l = if let HeuristicAction::Flip(point) = step.action { Some(point.l) } else { None };
        let band = Band { from: step.band.start, to: step.band.end };
        Preview { x: step.x.clone(), focus: Focus { l: failing_l, band: Some(band) } }
    }

    pub fn view(&self, valid: &ValidDraft, position: usize) -> Html {
        let Self { steps, judgement, .. } = self;
        let at = steps.len().min(position);
        let text = match steps.get(at) {
            Some(step) => narrate::heuristic_step(valid, step),
            None => format!("Every band is done. Verdict: {judgement}."),
        };
        let current = match steps.get(at).map(|step| step.action) {
            Some(HeuristicAction::Flip(_)) => FLIP,
            Some(HeuristicAction::BandHolds | HeuristicAction::AlreadyPreempts) => LEAVE,
            None => TEST,
        };
        html! {
            <>
                {step_buttons(at, steps.len())}
                {algorithm(&[START, LOOP, FLIP, LEAVE, TEST], current)}
                <p class="step" role="status">{maths(&text)}</p>
            </>
        }
    }
}
