//! The controls that edit the task set, set α and choose the policy.

mod alpha;
mod policies;
mod policy_row;
mod scheduler;
mod sets;
mod steppers;
mod sweep;
mod table_tools;
mod task_row;
mod tasks;

use cpedf_core::model::Policy;
use cpedf_core::model::examples::EXAMPLES;
use cpedf_scene::{Extra, Part, Parts, Workbench};
use cpedf_workers::computations::Sensitivity;
use yew::prelude::*;

use self::alpha::use_alpha_panel;
use self::policies::Policies;
use self::scheduler::free_scheduler;
use self::sets::Sets;
use self::steppers::Stepper;
pub use self::steppers::{Focus, Trace};
use self::sweep::{AlphaSweep, use_alpha_sweep};
use self::task_row::TaskChoice;
use self::tasks::{TableContents, TaskPanel};
use super::{Guide, Pointer, Shown};
use crate::web::workers::use_computation;

#[hook]
pub fn use_controls(
    workbench: &Workbench,
    shown: Option<&Shown>,
    parts: &Parts,
    pointer: &Pointer,
    guide: &Guide,
) -> Html {
    let Workbench { editor, viewpoint, slider_reach, .. } = workbench;
    let swept = editor.valid.as_ref().filter(|_| parts.has_slider());
    let AlphaSweep { alpha_ranges, stops } = use_alpha_sweep(swept, *slider_reach);
    let alpha_panel = use_alpha_panel(editor, stops, !guide.allows("alpha"));
    let wants_margins = viewpoint.extras.contains(&Extra::Margins);
    let margins = use_computation(
        editor.current().filter(|_| wants_margins).map(|valid| Sensitivity(valid.document.clone())),
    );
    let margins = wants_margins.then_some(margins);

    let trace = shown.and_then(|shown| shown.trace.as_ref());
    // The table shows the X and chunks that the charts go by, if they are not simply its own X.
    let evaluation = shown
        .and_then(|shown| shown.evaluation.as_ref())
        .filter(|_| editor.draft.scheduler.policy != Policy::Own);
    let choices =
        evaluation.map(|evaluation| TaskChoice::all(&evaluation.report.rule().control, evaluation.set.scale));
    let example =
        editor.current().and_then(|valid| EXAMPLES.iter().position(|example| example.is(&valid.document)));
    let table = TableContents::new(editor, choices);
    let has_table = parts.has(Part::Tasks);
    let width = has_table.then(|| format!("--table-letters:{}", table.width_in_letters(wants_margins)));
    let policies = match (&editor.valid, trace.zip(viewpoint.stepper), stops) {
        _ if !parts.offers_solvers => free_scheduler(editor.draft.scheduler, guide),
        (Some(valid), Some((trace, step)), _) => {
            html! { <Stepper {valid} {trace} position={step as usize} {has_table} /> }
        }
        (Some(valid), None, Some(stops)) if parts.has(Part::Policies) => {
            let answer =
                shown.and_then(Shown::tested).and_then(|evaluation| Some(evaluation.conclusion()?.answer()));
            html! {
                <Policies {valid} {stops} {alpha_ranges} {answer} guide={guide.clone()} {has_table}
                    out_of_date={editor.current().is_none()} wants_all={viewpoint.extras.contains(&Extra::Policies)} />
            }
        }
        _ => Html::default(),
    };
    html! {
        <div class="controls" style={width}>
            if parts.is_whole() && has_table { <Sets {example} /> }
            if has_table { <TaskPanel {table} {margins} guide={guide.clone()} pointer={pointer.clone()} /> }
            if parts.has_slider() { {alpha_panel} }
            {policies}
        </div>
    }
}
