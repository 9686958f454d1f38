//! The playground: the controls on one side, and what follows from them on the other.

mod answer;
mod chart_keys;
mod controls;
mod demand;
mod exports;
mod guide;
mod responses;
mod schedule;
mod shown;
mod window;

use std::rc::Rc;

use cpedf_core::policy::Evidence;
use cpedf_editor::Edit;
use cpedf_scene::{Action, Extra, Part, Parts, Scene, Workbench};
use strum::VariantArray;
use yew::prelude::*;

use self::answer::AnswerPanel;
pub use self::chart_keys::SkipLinks;
use self::chart_keys::use_chart_keys;
use self::controls::use_controls;
use self::demand::DemandPanel;
pub use self::guide::Guide;
use self::responses::ResponsePanel;
use self::schedule::SchedulePanel;
pub use self::shown::{Shown, use_shown};
use self::window::WindowSwitch;
use super::browser::keys::use_shortcuts;
use super::store::send;
use super::widgets::{Menu, use_menu};

/// A table with this many rows needs the room of the introduction.
const MANY_TASKS: usize = 8;

/// The task under the pointer, marked in every view.
#[derive(Clone, PartialEq)]
struct Pointer {
    task: Option<usize>,
    on_point: Callback<Option<usize>>,
}

#[derive(PartialEq, Properties)]
pub struct PlaygroundProps {
    pub scene: Rc<Scene>,
    pub shown: Option<Shown>,
    /// It is there in a lesson or an exercise.
    #[prop_or_default]
    pub guide: Option<Guide>,
}

#[component]
pub fn Playground(PlaygroundProps { scene, shown, guide }: &PlaygroundProps) -> Html {
    let workbench = scene.workbench().unwrap_or(&scene.playground);
    let parts = scene.parts();
    let pointed = use_state_eq(|| None);
    let on_point = use_callback(pointed.setter(), |task, pointed| pointed.set(task));
    let pointer = Pointer { task: *pointed, on_point };
    let panels_menu = use_menu();
    use_playground_keys(scene.present);
    use_chart_keys();
    // Beside a lesson's text there is no width for a column of controls, so they go above the charts.
    let layout = if guide.is_some() {
        Some("two-rows")
    } else {
        (parts.has(Part::Tasks) || parts.has(Part::Policies)).then_some("two-columns")
    };
    let class = classes!(
        "playground",
        layout,
        parts.has_slider().then_some("with-slider"),
        (shown.is_some() && parts.has(Part::Window)).then_some("with-window"),
        shown.as_ref().and_then(|shown| shown.trace.as_ref()).map(|_| "with-stepper"),
        (parts.has(Part::Tasks) || parts.has(Part::Schedule)).then_some("with-names"),
        (workbench.editor.draft.rows.len() >= MANY_TASKS).then_some("with-many-tasks"),
    );
    let guide = guide.clone().unwrap_or_default();
    let controls = use_controls(workbench, shown.as_ref(), &parts, &pointer, &guide);
    html! {
        <div {class}>
            {controls}
            <div class="results">
                if let Some(shown) = shown {
                    {results(workbench, shown, &parts, &pointer)}
                } else {
                    <p class="notice">{"There is no verdict yet. "}{workbench.editor.faults.first().map(|fault| fault.message.as_str())}</p>
                }
            </div>
            if scene.present { {switches(&panels_menu, &parts)} }
        </div>
    }
}

/// The answer, the evidence for it, and the schedule.
fn results(workbench: &Workbench, shown: &Shown, parts: &Parts, pointer: &Pointer) -> Html {
    let Workbench { editor, viewpoint, playing, .. } = workbench;
    let Shown { valid, focus, .. } = shown;
    let out_of_date = editor.current().is_none();
    let has_schedule = parts.offers(Part::Schedule);
    let switch = WindowSwitch { is_open: parts.has(Part::Window), hides_schedule: has_schedule };
    let report =
        shown.evaluation.as_ref().map(|evaluation| &evaluation.report).filter(|_| parts.has(Part::Test));
    let evidence = report.map(|report| match &report.evidence {
        Evidence::Demand(evidence) => html! {
            <DemandPanel {valid} {report} {evidence} focus={*focus} view={viewpoint.test} {switch} pointer={pointer.clone()}
                wants_other={viewpoint.extras.contains(&Extra::Inequality)} />
        },
        Evidence::Responses(responses) => html! {
            <ResponsePanel {valid} {report} {responses} task={viewpoint.test.task} {switch} pointer={pointer.clone()} />
        },
    });
    html! {
        <div class={classes!("panels", out_of_date.then_some("out-of-date"))}>
            if parts.has(Part::Answer) {
                <AnswerPanel shown={shown.clone()} {has_schedule} {out_of_date} wants_reason={viewpoint.extras.contains(&Extra::Why)} />
            } else if out_of_date {
                <p class="notice">{"Out of date: mend the marked field."}</p>
            }
            {evidence.unwrap_or_default()}
            if !shown.runs.is_empty() {
                <SchedulePanel shown={shown.clone()} view={viewpoint.schedule} playing={*playing} pointer={pointer.clone()}
                    offers_rivals={parts.offers_solvers} />
            }
        </div>
    }
}

fn key_number(part: Part) -> usize {
    part as usize + 1
}

#[hook]
fn use_playground_keys(presenting: bool) {
    use_shortcuts(Callback::from(move |key: String| {
        let part = Part::VARIANTS.iter().find(|&&part| presenting && key_number(part).to_string() == key);
        match (key.as_str(), part) {
            ("ctrl+z", _) => send(Edit::Undo),
            ("ctrl+shift+z" | "ctrl+y", _) => send(Edit::Redo),
            (_, Some(&part)) => send(Action::Toggle(part)),
            _ => return false,
        }
        true
    }));
}

/// The menu with which a presenter shows and hides parts.
fn switches(menu: &Menu, parts: &Parts) -> Html {
    let button = |&part: &Part| {
        html! {
            <button aria-pressed={parts.has(part).to_string()} onclick={move |_| send(Action::Toggle(part))}>
                <kbd>{key_number(part)}</kbd>{" "}<span>{<&str>::from(part)}</span>
            </button>
        }
    };
    let buttons = || Part::VARIANTS.iter().filter(|&&part| parts.includes(part)).map(button).collect();
    html! { <div class="switches">{menu.view("Panels", "Panels", &buttons)}</div> }
}
