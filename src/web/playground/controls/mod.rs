//! All that edits the task set, or chooses how to look at it.

mod alpha;
mod policies;
mod policy_row;
mod sets;
mod steppers;
mod table_tools;
mod task_row;
mod tasks;

use cpedf_core::model::examples::EXAMPLES;
use cpedf_session::questions::FindMargins;
use cpedf_session::{Answer, Editor};
use yew::prelude::*;

use self::alpha::{AlphaPanel, use_strips};
use self::policies::Policies;
use self::sets::{Intro, Sets};
use self::tasks::{Table, TaskPanel};
use super::attention::{Pointer, Preview};
use super::parts::{Part, Parts};
use crate::web::Dispatch;
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    pub parts: Parts,
    pub pointer: Pointer,
    /// For the scheduler on show.
    pub answer: Option<Answer>,
    /// The X that the charts go by, if that is not simply the table's.
    pub shown_x: Option<Vec<bool>>,
    pub on_preview: Callback<Option<Preview>>,
}

#[component]
pub fn Controls(
    ControlsProps { editor, dispatch, parts, pointer, answer, shown_x, on_preview }: &ControlsProps,
) -> Html {
    let (strips, stops) = use_strips(editor.valid.as_ref().filter(|_| parts.slider));
    let wants_margins = use_state(|| false);
    let on_margins = use_callback(wants_margins.setter(), |wanted, wants| wants.set(wanted));
    let margins =
        use_answer(editor.current().filter(|_| *wants_margins).map(|it| FindMargins(it.document.clone())));
    let margins = wants_margins.then_some(margins);
    let example = editor.current().and_then(|valid| EXAMPLES.iter().position(|it| it.is(&valid.document)));
    let table = Table::new(editor, shown_x.clone());
    let width =
        parts.has(Part::Tasks).then(|| format!("--table-letters:{}", table.letters(margins.is_some())));
    html! {
        <div class="controls" style={width}>
            if parts.whole && parts.has(Part::Tasks) {
                <Intro />
                <Sets {example} {dispatch} />
            }
            if parts.has(Part::Tasks) {
                <TaskPanel {table} {dispatch} {margins} {on_margins} pointer={pointer.clone()} />
            }
            if parts.slider {
                <AlphaPanel editor={editor.clone()} {dispatch} {stops} />
            }
            if let Some((valid, stops)) = editor.valid.as_ref().zip(stops).filter(|_| parts.has(Part::Policies)) {
                <Policies {valid} {dispatch} {stops} {strips} {on_preview} answer={*answer} out_of_date={editor.current().is_none()} />
            }
        </div>
    }
}
