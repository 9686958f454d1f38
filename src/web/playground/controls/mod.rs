//! The controls that edit the task set, set α and choose the policy.

mod alpha;
mod choice;
mod column;
mod policies;
mod policy_row;
mod scheduler;
mod sets;
mod steppers;
mod sweep;
mod table_tools;
mod task_row;
mod tasks;

use cpedf_core::model::examples::EXAMPLES;
use cpedf_session::questions::FindMargins;
use cpedf_session::{Answer, Editor};
use yew::prelude::*;

use self::alpha::AlphaPanel;
pub use self::choice::TaskChoice;
use self::policies::Policies;
use self::scheduler::free_scheduler;
use self::sets::{Intro, Sets};
use self::sweep::{AlphaSweep, use_alpha_sweep};
use self::tasks::{TableContents, TaskPanel};
use super::attention::{Pointer, Preview};
use super::guide::Guide;
use super::parts::{Part, Parts};
use crate::web::Dispatch;
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    pub parts: Parts,
    pub pointer: Pointer,
    /// The answer for the scheduler on show, once it is known.
    pub answer: Option<Answer>,
    /// The X and chunks that the charts go by, if they are not simply the table's X.
    pub choices: Option<Vec<TaskChoice>>,
    pub on_preview: Callback<Option<Preview>>,
    pub guide: Guide,
}

#[component]
pub fn Controls(
    ControlsProps { editor, dispatch, parts, pointer, answer, choices, on_preview, guide }: &ControlsProps,
) -> Html {
    let swept = if parts.has_slider { editor.valid.as_ref() } else { None };
    let AlphaSweep { alpha_ranges, stops } = use_alpha_sweep(swept);

    let wants_margins = use_state(|| false);
    let on_margins = use_callback(wants_margins.setter(), |wanted, wants_margins| wants_margins.set(wanted));
    let margins = use_answer(match editor.current() {
        Some(valid) if *wants_margins => Some(FindMargins(valid.document.clone())),
        _ => None,
    });
    let margins = wants_margins.then_some(margins);

    let example =
        editor.current().and_then(|valid| EXAMPLES.iter().position(|example| example.is(&valid.document)));
    let table = TableContents::new(editor, choices.clone());
    let has_table = parts.has(Part::Tasks);
    let width = has_table.then(|| format!("--table-letters:{}", table.width_in_letters(margins.is_some())));
    let policies = match (&editor.valid, stops) {
        _ if guide.hides_solvers() => free_scheduler(editor.draft.scheduler, guide, dispatch),
        (Some(valid), Some(stops)) if parts.has(Part::Policies) => html! {
            <Policies {valid} {dispatch} {stops} {alpha_ranges} {on_preview} answer={*answer} guide={guide.clone()} {has_table}
                out_of_date={editor.current().is_none()} />
        },
        _ => Html::default(),
    };
    html! {
        <div class="controls" style={width}>
            if parts.is_whole && has_table {
                <Intro />
                <Sets {example} {dispatch} />
            }
            if has_table {
                <TaskPanel {table} {dispatch} {margins} {on_margins} guide={guide.clone()} pointer={pointer.clone()} />
            }
            if parts.has_slider {
                <AlphaPanel editor={editor.clone()} {dispatch} {stops} is_locked={!guide.allows("alpha")} />
            }
            {policies}
        </div>
    }
}
