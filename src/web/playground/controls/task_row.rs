//! One row of the task table.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Field};
use cpedf_session::{Action, DraftRow, Place, naming};
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::widgets::task_name;

pub fn cell_id(row: usize, column: &str) -> String {
    format!("task-{row}-{column}")
}

#[derive(Clone, PartialEq)]
pub struct Columns {
    pub fields: Vec<Field>,
    /// Whether the largest C that passes stands beside C.
    pub has_margin: bool,
}

/// The largest C with which the set passes, if all else stays as it is.
#[derive(Clone, Copy, PartialEq)]
pub enum WcetMargin {
    NotYetKnown,
    NonePasses,
    UpTo(Decimal),
}

#[derive(PartialEq, Properties)]
pub struct TaskRowProps {
    pub row: Rc<DraftRow>,
    pub index: usize,
    pub faults: Vec<Place>,
    pub columns: Columns,
    pub margin: WcetMargin,
    /// Its X under the policy on show, if that is not the table's.
    pub shown_x: Option<bool>,
    pub pointed: bool,
    pub act: Callback<Action>,
    pub on_point: Callback<Option<usize>>,
}

#[component]
pub fn TaskRow(props: &TaskRowProps) -> Html {
    let TaskRowProps { row, columns, margin, pointed, act, on_point, .. } = props;
    let index = props.index;
    let label = row.label(index);
    // Only a mouse points at a row. A finger enters it just to type.
    let onpointerenter =
        on_point.reform(move |event: PointerEvent| (event.pointer_type() == "mouse").then_some(index));
    html! {
        <tr class={classes!(pointed.then_some("pointed"))} onfocusout={act.reform(|_| Action::Settle)}
            {onpointerenter} onpointerleave={on_point.reform(|_| None)}>
            {name_cell(row, index, act)}
            for &field in &columns.fields {
                {number_cell(props, field)}
                if columns.has_margin && field == Field::Wcet {
                    <td class="margin">{margin_button(*margin, index, &label, act)}</td>
                }
            }
            <td class="x"><label class="check">
                <input type="checkbox" checked={row.preempts} aria-label={format!("{label} may preempt")}
                    onchange={act.reform(move |event| Action::SetPreempts(index, dom::is_checked(&event)))} />
            </label></td>
            if let Some(x) = props.shown_x { <td class="shown-x">{u8::from(x)}</td> }
            <td class="row-actions">
                <button class="quiet duplicate" aria-label={format!("Duplicate {label}")} title="Duplicate"
                    onclick={act.reform(move |_| Action::Duplicate(index))}><span class="icon-copy" /></button>
                <button class="quiet" id={cell_id(index, "delete")} aria-label={format!("Delete {label}")} title="Delete"
                    onclick={act.reform(move |_| Action::Delete(index))}>{"×"}</button>
            </td>
        </tr>
    }
}

fn name_cell(row: &DraftRow, index: usize, act: &Callback<Action>) -> Html {
    let title = match row.utilization() {
        Some(share) => format!("{}, C/T = {}", row.name, naming::percent(share)),
        None => row.name.clone(),
    };
    let width = format!("--letters:{}", row.name.chars().count().clamp(2, 10));
    let oninput = act.reform(move |event: InputEvent| Action::Rename(index, dom::value(&event)));
    html! {
        <td><span class="name">
            {task_name(index, "")}
            <input type="text" autocomplete="off" spellcheck="false" id={cell_id(index, "name")} value={row.name.clone()}
                {title} aria-label={format!("Name of task {}", index + 1)} style={width}
                onkeydown={keys_between_rows(index, "name")} {oninput} />
        </span></td>
    }
}

fn number_cell(props: &TaskRowProps, field: Field) -> Html {
    let index = props.index;
    let column = field.key();
    let name = field.label();
    let text = props.row.text(field);
    let faulty = props.faults.contains(&Place::Cell(index, field));
    let follows = field == Field::Deadline && props.row.deadline_follows;
    let oninput =
        props.act.reform(move |event: InputEvent| Action::EditCell(index, field, dom::value(&event)));
    html! {
        <td>
            <input type="text" inputmode="decimal" autocomplete="off" id={cell_id(index, column)} value={text.to_owned()}
                class={classes!(follows.then_some("follows"))} title={follows.then_some("Follows T until you edit it")}
                style={format!("--letters:{}", text.len().clamp(2, 16))} placeholder={field.definition().placeholder}
                aria-label={format!("{name} of {}", props.row.label(index))} aria-invalid={faulty.to_string()}
                aria-describedby={faulty.then_some("cell-faults")} onkeydown={keys_between_rows(index, column)}
                {oninput} />
        </td>
    }
}

fn margin_button(margin: WcetMargin, index: usize, label: &str, act: &Callback<Action>) -> Html {
    match margin {
        WcetMargin::NotYetKnown => "…".into(),
        WcetMargin::NonePasses => "none".into(),
        WcetMargin::UpTo(wcet) => {
            let onclick = callback!([act] move |_| {
                act.emit(Action::EditCell(index, Field::Wcet, wcet.to_string()));
                act.emit(Action::Settle);
            });
            html! { <button class="link" aria-label={format!("Set C of {label} to {wcet}")} {onclick}>{wcet.to_string()}</button> }
        }
    }
}

/// Enter and the arrows go to the same column of another row.
fn keys_between_rows(index: usize, column: &'static str) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if event.is_composing() {
            return;
        }
        let target_row = match event.key().as_str() {
            "ArrowDown" | "Enter" => index + 1,
            "ArrowUp" if index > 0 => index - 1,
            _ => return,
        };
        let has_moved = dom::focus(&cell_id(target_row, column));
        if has_moved {
            event.prevent_default();
        }
    })
}
