//! The playground: the controls on one side, and what follows from them on the other.

mod answer;
mod attention;
mod chart_keys;
mod controls;
mod demand;
mod exports;
mod findings;
mod guide;
mod parts;
mod responses;
mod results;
mod schedule;
mod window;

use cpedf_core::model::Policy;
use cpedf_files::link::Panel;
use cpedf_session::{Action, Editor};
use yew::prelude::*;

use self::attention::{Focus, Pointer, Preview};
pub use self::chart_keys::SkipLinks;
use self::chart_keys::use_chart_keys;
use self::controls::{Controls, TaskChoice};
use self::findings::use_findings;
pub use self::guide::Guide;
use self::parts::{Arrangement, Part, use_arrangement};
use self::results::Results;
use super::Dispatch;
use super::browser::keys::use_shortcuts;
use super::dialogs::{Slot, use_export};

#[derive(PartialEq, Properties)]
pub struct PlaygroundProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    /// The panels that an embed or a lesson asks for. If it is empty, all are shown.
    pub panels: Vec<Panel>,
    /// It is there in a lesson or an exercise.
    #[prop_or_default]
    pub guide: Option<Guide>,
}

#[component]
pub fn Playground(PlaygroundProps { editor, dispatch, panels, guide }: &PlaygroundProps) -> Html {
    let is_guided = guide.is_some();
    let guide = guide.clone().unwrap_or_default();
    let Arrangement { parts, on_window, switches } = use_arrangement(panels, &editor.draft, &guide);
    let pointer = use_pointer();
    let preview = use_state_eq(|| None::<Preview>);
    let on_preview = use_callback(preview.setter(), |next, preview| preview.set(next));
    use_undo_keys(dispatch);
    use_chart_keys();
    let task_set_export = editor.current().map(exports::task_set);
    use_export(Slot::Tasks, Vec::from_iter(task_set_export));

    // The results are about the last valid table, with a stepper's X if one is at work.
    let shown = use_memo((editor.clone(), (*preview).clone()), |(editor, preview)| match preview {
        Some(preview) => editor.with_x(&preview.x),
        None => editor.valid.clone(),
    });
    let shown = (*shown).as_ref();
    let findings = use_findings(shown);
    let answer = findings.headline.as_ref().map(|headline| headline.answer);
    let is_other_x = preview.is_some() || editor.draft.scheduler.policy != Policy::Own;
    let choices = match (shown, &findings.report) {
        (Some(valid), Some(report)) if is_other_x => {
            Some(TaskChoice::all(&report.rule().control, valid.set.scale))
        }
        _ => None,
    };

    let results = shown.map(|valid| {
        let focus = match &*preview {
            Some(preview) => preview.focus,
            None => Focus { l: guide.l.and_then(|l| valid.set.scale.ticks(l).ok()), band: None },
        };
        // The key starts the zoom, the selection and the playhead afresh when another task set is opened.
        html! {
            <Results key={valid.generation} {valid} {findings} {dispatch} {focus} {parts} {on_window} pointer={pointer.clone()}
                out_of_date={editor.current().is_none()} />
        }
    });
    // Beside a lesson's text there is no width for a column of controls, so they go above the charts.
    let layout = if is_guided {
        Some("two-rows")
    } else {
        (parts.has(Part::Tasks) || parts.has(Part::Policies)).then_some("two-columns")
    };
    html! {
        <div class={classes!("playground", layout)}>
            <Controls editor={editor.clone()} {dispatch} {parts} {pointer} {answer} {choices} {on_preview}
                guide={guide.clone()} />
            <div class="results">
                {for results}
                if shown.is_none() {
                    <p class="notice">{"There is no verdict yet. "}{editor.faults.first().map(|fault| fault.message.as_str())}</p>
                }
            </div>
            {switches}
        </div>
    }
}

#[hook]
fn use_pointer() -> Pointer {
    let pointed = use_state_eq(|| None);
    let on_point = use_callback(pointed.setter(), |task, pointed| pointed.set(task));
    Pointer { task: *pointed, on_point }
}

#[hook]
fn use_undo_keys(dispatch: &Dispatch) {
    use_shortcuts(callback!([dispatch] move |key: String| {
        match key.as_str() {
            "ctrl+z" => dispatch.dispatch(Action::Undo),
            "ctrl+shift+z" | "ctrl+y" => dispatch.dispatch(Action::Redo),
            _ => return false,
        }
        true
    }));
}
