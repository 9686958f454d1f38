//! The playground: the controls on one side, and what follows from them on the other.

mod answer;
mod attention;
mod controls;
mod demand;
mod exports;
mod findings;
mod parts;
mod responses;
mod results;
mod schedule;

use cpedf_core::model::{Decimal, Policy};
use cpedf_files::link::Panel;
use cpedf_session::{Action, Editor};
use yew::prelude::*;

use self::attention::{Focus, Pointer, Preview};
use self::controls::Controls;
use self::findings::use_findings;
use self::parts::{Part, use_parts};
use self::results::Results;
use super::Dispatch;
use super::browser::keys::use_shortcuts;
use super::dialogs::{Slot, use_export};

#[derive(PartialEq, Properties)]
pub struct PlaygroundProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    /// Empty for all of them.
    pub panels: Vec<Panel>,
    /// The l to select at the start.
    #[prop_or_default]
    pub l: Option<Decimal>,
}

#[component]
pub fn Playground(PlaygroundProps { editor, dispatch, panels, l }: &PlaygroundProps) -> Html {
    let (parts, switches) = use_parts(panels, 1 + editor.draft.versus.len());
    let (pointed, preview) = (use_state_eq(|| None), use_state_eq(|| None::<Preview>));
    let on_point = use_callback(pointed.setter(), |task, pointed| pointed.set(task));
    let on_preview = use_callback(preview.setter(), |to, preview| preview.set(to));
    let pointer = Pointer { task: *pointed, on_point };
    use_undo_keys(dispatch);
    use_export(Slot::Tasks, editor.current().map(exports::task_set).into_iter().collect());

    let shown = use_memo((editor.clone(), (*preview).clone()), |(editor, preview)| match preview {
        Some(preview) => editor.with_x(&preview.x),
        None => editor.valid.clone(),
    });
    let findings = use_findings(shown.as_ref().as_ref());
    let answer = findings.headline.as_ref().map(|headline| headline.answer);
    let is_other_x = preview.is_some() || editor.draft.scheduler.policy != Policy::Own;
    let shown_x =
        findings.report.as_ref().filter(|_| is_other_x).map(|report| report.rule().control.x.clone());
    let results = shown.as_ref().as_ref().map(|valid| {
        let chosen = Focus { l: l.and_then(|l| valid.set.scale.ticks(l).ok()), band: None };
        let focus = preview.as_ref().map_or(chosen, |preview| preview.focus);
        // Zoom, selection and the playhead end with the task set that they belong to.
        html! {
            <Results key={valid.generation} {valid} {findings} {dispatch} {focus} {parts} pointer={pointer.clone()}
                out_of_date={editor.current().is_none()} />
        }
    });
    let has_column = parts.has(Part::Tasks) || parts.has(Part::Policies);
    html! {
        <div class={classes!("playground", has_column.then_some("two-columns"))}>
            <Controls editor={editor.clone()} {dispatch} {parts} {pointer} {answer} {shown_x} {on_preview} />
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
fn use_undo_keys(dispatch: &Dispatch) {
    use_shortcuts(callback!([dispatch] move |key: String| {
        dispatch.dispatch(match key.as_str() {
            "ctrl+z" => Action::Undo,
            "ctrl+shift+z" | "ctrl+y" => Action::Redo,
            _ => return false,
        });
        true
    }));
}
