//! One row of the task table.

use std::rc::Rc;

use yew::prelude::*;

use crate::model::Field;
use crate::session::{Action, DraftRow};
use crate::web::browser::dom;
use crate::web::widgets::task_name;

pub fn cell_id(row: usize, column: &str) -> String {
    format!("task-{row}-{column}")
}

/// A share that is not quite 100% never reads as 100%.
pub fn percent(share: f64) -> String {
    match format!("{:.1}%", 100.0 * share) {
        _ if share >= 10.0 => ">999%".into(),
        text if text == "100.0%" && (share - 1.0).abs() > 1e-12 => {
            if share > 1.0 { ">100%" } else { "<100%" }.into()
        }
        text => text,
    }
}

#[derive(PartialEq, Properties)]
pub struct TaskRowProps {
    pub row: Rc<DraftRow>,
    pub index: usize,
    pub faults: [bool; Field::ALL.len()],
    pub with_delays: bool,
    pub pointed: bool,
    pub act: Callback<Action>,
    pub on_point: Callback<Option<usize>>,
}

#[component]
pub fn TaskRow(
    TaskRowProps { row, index, faults, with_delays, pointed, act, on_point }: &TaskRowProps,
) -> Html {
    let (index, label) = (*index, row.label(*index));
    let walk = |column: &'static str| {
        Callback::from(move |event: KeyboardEvent| {
            let target = match event.key().as_str() {
                "ArrowDown" | "Enter" if !event.is_composing() => Some(index + 1),
                "ArrowUp" if !event.is_composing() => index.checked_sub(1),
                _ => None,
            };
            target.and_then(|row| dom::focus(&cell_id(row, column))).inspect(|()| event.prevent_default());
        })
    };
    let columns = ["period", "wcet", "deadline", "offset", "delay"];
    let fields =
        Field::ALL.into_iter().zip(columns).filter(|(field, _)| *with_delays || *field != Field::Delay);
    let cells = fields.map(|(field, column)| {
        let (text, faulty) = (&row.cells[field as usize], faults[field as usize]);
        html! {
            <td>
                <input type="text" inputmode="decimal" autocomplete="off" id={cell_id(index, column)} value={text.clone()}
                    style={format!("--digits:{}", text.len().clamp(3, 16))}
                    placeholder={(field == Field::Delay).then_some("α")} aria-label={format!("{} of {label}", field.label())}
                    aria-invalid={faulty.to_string()} aria-describedby={faulty.then_some("cell-faults")} onkeydown={walk(column)}
                    oninput={act.reform(move |event: InputEvent| Action::EditCell(index, field, dom::value(&event)))} />
            </td>
        }
    });
    html! {
        <tr class={classes!(pointed.then_some("pointed"))} onfocusout={act.reform(|_| Action::Settle)}
            onpointerenter={on_point.reform(move |event: PointerEvent| (event.pointer_type() == "mouse").then_some(index))}
            onpointerleave={on_point.reform(|_| None)}>
            <td><span class="name">
                {task_name(index, "")}
                <input type="text" autocomplete="off" spellcheck="false" id={cell_id(index, "name")} value={row.name.clone()}
                    title={row.name.clone()} aria-label={format!("Name of task {}", index + 1)} onkeydown={walk("name")}
                    oninput={act.reform(move |event: InputEvent| Action::Rename(index, dom::value(&event)))} />
            </span></td>
            {for cells}
            <td><label class="check">
                <input type="checkbox" checked={row.preempts} aria-label={format!("{label} may preempt")}
                    onchange={act.reform(move |event| Action::SetPreempts(index, dom::is_checked(&event)))} />
            </label></td>
            <td class="muted">{row.utilization().map(percent)}</td>
            <td class="row-actions">
                <button class="quiet" aria-label={format!("Duplicate {label}")} title="Duplicate"
                    onclick={act.reform(move |_| Action::Duplicate(index))}><span class="icon-copy" /></button>
                <button class="quiet" id={cell_id(index, "delete")} aria-label={format!("Delete {label}")} title="Delete"
                    onclick={act.reform(move |_| Action::Delete(index))}>{"×"}</button>
            </td>
        </tr>
    }
}
