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
    pub margin: bool,
}

#[derive(PartialEq, Properties)]
pub struct TaskRowProps {
    pub row: Rc<DraftRow>,
    pub index: usize,
    pub faults: Vec<Place>,
    pub columns: Columns,
    /// `None` until it is known, and `Some(None)` if no C passes.
    pub largest_wcet: Option<Option<Decimal>>,
    /// Its X under the policy on show, if that is not the table's.
    pub shown_x: Option<bool>,
    pub pointed: bool,
    pub act: Callback<Action>,
    pub on_point: Callback<Option<usize>>,
}

#[component]
pub fn TaskRow(props: &TaskRowProps) -> Html {
    let TaskRowProps { row, columns, largest_wcet, pointed, act, on_point, .. } = props;
    let (index, label) = (props.index, row.label(props.index));
    let share = row.utilization().map(|share| format!(", C/T = {}", naming::percent(share)));
    html! {
        <tr class={classes!(pointed.then_some("pointed"))} onfocusout={act.reform(|_| Action::Settle)}
            onpointerenter={on_point.reform(move |event: PointerEvent| (event.pointer_type() == "mouse").then_some(index))}
            onpointerleave={on_point.reform(|_| None)}>
            <td><span class="name">
                {task_name(index, "")}
                <input type="text" autocomplete="off" spellcheck="false" id={cell_id(index, "name")} value={row.name.clone()}
                    title={format!("{}{}", row.name, share.unwrap_or_default())} aria-label={format!("Name of task {}", index + 1)}
                    style={format!("--letters:{}", row.name.chars().count().clamp(2, 10))} onkeydown={walk(index, "name")}
                    oninput={act.reform(move |event: InputEvent| Action::Rename(index, dom::value(&event)))} />
            </span></td>
            for &field in &columns.fields {
                {number_cell(props, field)}
                if columns.margin && field == Field::Wcet { <td class="margin">{margin(index, &label, *largest_wcet, act)}</td> }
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

fn number_cell(props: &TaskRowProps, field: Field) -> Html {
    let index = props.index;
    let column = field.key();
    let name = field.label();
    let text = props.row.text(field);
    let faulty = props.faults.contains(&Place::Cell(index, field));
    let follows = field == Field::Deadline && props.row.deadline_follows;
    let edit = props.act.reform(move |text| Action::EditCell(index, field, text));
    html! {
        <td>
            <input type="text" inputmode="decimal" autocomplete="off" id={cell_id(index, column)} value={text.to_owned()}
                class={classes!(follows.then_some("follows"))} title={follows.then_some("Follows T until you edit it")}
                style={format!("--letters:{}", text.len().clamp(2, 16))} placeholder={field.definition().placeholder}
                aria-label={format!("{name} of {}", props.row.label(index))} aria-invalid={faulty.to_string()}
                aria-describedby={faulty.then_some("cell-faults")} onkeydown={walk(index, column)}
                oninput={edit.reform(|event: InputEvent| dom::value(&event))} />
        </td>
    }
}

fn margin(index: usize, label: &str, largest: Option<Option<Decimal>>, act: &Callback<Action>) -> Html {
    match largest {
        None => "…".into(),
        Some(None) => "none".into(),
        Some(Some(wcet)) => {
            let onclick = callback!([act] move |_| {
                act.emit(Action::EditCell(index, Field::Wcet, wcet.to_string()));
                act.emit(Action::Settle);
            });
            html! { <button class="link" aria-label={format!("Set C of {label} to {wcet}")} {onclick}>{wcet.to_string()}</button> }
        }
    }
}

/// Enter and the arrows go to the same column of another row.
fn walk(index: usize, column: &'static str) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        let target = match event.key().as_str() {
            "ArrowDown" | "Enter" if !event.is_composing() => Some(index + 1),
            "ArrowUp" if !event.is_composing() => index.checked_sub(1),
            _ => None,
        };
        if target.and_then(|row| dom::focus(&cell_id(row, column))).is_some() {
            event.prevent_default();
        }
    })
}
