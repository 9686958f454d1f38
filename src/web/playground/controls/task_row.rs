//! One row of the task table.

use std::rc::Rc;

use cpedf_core::model::{Control, Decimal, Field, Scale};
use cpedf_editor::{DraftRow, Edit, Place};
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::playground::guide::Guide;
use crate::web::store::send;
use crate::web::widgets::task_name;

pub fn cell_id(row: usize, column: &str) -> String {
    format!("task-{row}-{column}")
}

/// What the policy on show has chosen for one task.
#[derive(Clone, Copy, PartialEq)]
pub struct TaskChoice {
    pub preempts: bool,
    /// `None` if jobs do not run in chunks.
    pub chunks: Option<TaskChunks>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TaskChunks {
    /// `count` is the paper's p, and `longest` its q.
    Fit { count: u64, longest: Decimal },
    /// The task is left whole, since no count of chunks would do.
    NoneFit,
}

impl TaskChoice {
    /// In table order. `scale` is that of the set which `control` was made for.
    pub fn all(control: &Control, scale: Scale) -> Vec<Self> {
        let chunks = |task: usize| {
            let chunking = control.chunking.as_ref()?;
            if chunking.unfit == Some(task) {
                return Some(TaskChunks::NoneFit);
            }
            Some(TaskChunks::Fit {
                count: chunking.counts[task],
                longest: scale.decimal(chunking.lengths[task]),
            })
        };
        control
            .x
            .iter()
            .enumerate()
            .map(|(task, &preempts)| Self { preempts, chunks: chunks(task) })
            .collect()
    }
}

#[derive(Clone, PartialEq)]
pub struct Columns {
    pub fields: Vec<Field>,
    /// Whether the largest C that passes stands beside C.
    pub has_margin: bool,
    pub has_chunk_count: bool,
    pub has_x: bool,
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
    /// What stands for the name until it is edited, if the whole of it has no room.
    pub short_name: Option<String>,
    pub faults: Vec<Place>,
    pub columns: Columns,
    pub margin: WcetMargin,
    /// `None` under the table's own X, and while the policy is still choosing.
    pub choice: Option<TaskChoice>,
    /// Its task in the charts. While the table has a fault, that may have another index, or not be there at all.
    pub task: Option<usize>,
    pub pointed: bool,
    pub guide: Guide,
    pub act: Callback<Edit>,
    pub on_point: Callback<Option<usize>>,
}

impl TaskRowProps {
    fn chunks(&self) -> Option<TaskChunks> {
        self.choice?.chunks
    }

    /// What an empty cell shows, which is the value that stands in for it.
    fn placeholder(&self, field: Field) -> Option<String> {
        match self.chunks() {
            Some(TaskChunks::Fit { longest, .. }) if field == Field::Chunk => Some(longest.to_string()),
            _ => (field == Field::Delay).then(|| "α".into()),
        }
    }
}

#[component]
pub fn TaskRow(props: &TaskRowProps) -> Html {
    let TaskRowProps { row, columns, margin, pointed, act, on_point, .. } = props;
    let TaskRowProps { index, task, .. } = *props;
    let label = row.label(index);
    // Only a mouse points at a row. A finger enters it just to type.
    let onpointerenter =
        on_point.reform(move |event: PointerEvent| task.filter(|_| event.pointer_type() == "mouse"));
    html! {
        <tr class={classes!(pointed.then_some("pointed"))} onfocusout={act.reform(|_| Edit::EndGesture)}
            {onpointerenter} onpointerleave={on_point.reform(|_| None)}>
            {name_cell(props)}
            for &field in &columns.fields {
                {number_cell(props, field)}
                if columns.has_margin && field == Field::Wcet {
                    <td class="margin">{margin_button(*margin, index, &label)}</td>
                }
            }
            if columns.has_chunk_count { <td class="chosen">{chunk_count(props.chunks())}</td> }
            if columns.has_x {
                <td class="x"><label class="check">
                    <input type="checkbox" checked={props.choice.map_or(row.preempts, |choice| choice.preempts)}
                        aria-label={format!("{label} may preempt")} disabled={!props.guide.allows("X")}
                        onchange={act.reform(move |event| Edit::SetPreempts(index, dom::is_checked(&event)))} />
                </label></td>
            }
            <td class="row-actions">
                <button class="quiet duplicate" aria-label={format!("Duplicate {label}")} title="Duplicate"
                    onclick={act.reform(move |_| Edit::Duplicate(index))}><span class="icon-copy" /></button>
                <button class="quiet" id={cell_id(index, "delete")} aria-label={format!("Delete {label}")} title="Delete"
                    onclick={act.reform(move |_| Edit::Delete(index))}>{"×"}</button>
            </td>
        </tr>
    }
}

fn name_cell(props: &TaskRowProps) -> Html {
    let TaskRowProps { row, short_name, act, .. } = props;
    let index = props.index;
    let title = match row.utilization() {
        Some(share) => format!("{}, C/T = {}", row.name, naming::percent(share)),
        None => row.name.clone(),
    };
    let width = format!("--letters:{}", row.name.chars().count().clamp(2, 10));
    let oninput = act.reform(move |event: InputEvent| Edit::Rename(index, dom::value(&event)));
    html! {
        <td><span class="name">
            {task_name(index, "")}
            <input type="text" autocomplete="off" spellcheck="false" id={cell_id(index, "name")} value={row.name.clone()}
                {title} aria-label={format!("Name of task {}", index + 1)} style={width} readonly={props.guide.challenge.is_some()}
                onkeydown={keys_between_rows(index, "name")} {oninput} />
            if let Some(short_name) = short_name { <span class="short-name" aria-hidden="true">{short_name}</span> }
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
    let placeholder = props.placeholder(field);
    let title = match field {
        _ if follows => Some("Follows T until you edit it"),
        Field::Chunk if text.is_empty() => Some("The policy's choice. Type a length of your own."),
        _ => None,
    };
    let letters = text.len().max(placeholder.as_ref().map_or(0, String::len)).clamp(2, 16);
    let oninput = props.act.reform(move |event: InputEvent| Edit::EditCell(index, field, dom::value(&event)));
    html! {
        <td data-field={column}>
            <input type="text" inputmode="decimal" autocomplete="off" id={cell_id(index, column)} value={text.to_owned()}
                class={classes!(follows.then_some("follows"))} {title}
                style={format!("--letters:{letters}")} {placeholder} readonly={!props.guide.allows_cell(field, index)}
                aria-label={format!("{name} of {}", props.row.label(index))} aria-invalid={faulty.to_string()}
                aria-describedby={faulty.then_some("cell-faults")} onkeydown={keys_between_rows(index, column)}
                {oninput} />
        </td>
    }
}

fn chunk_count(chunks: Option<TaskChunks>) -> Html {
    match chunks {
        Some(TaskChunks::Fit { count, .. }) => {
            html! { <span title="Each chunk but the first keeps α free for resuming, and does q − α of work.">{count}</span> }
        }
        Some(TaskChunks::NoneFit) => {
            html! { <span class="badge fails" title="No number of chunks fits">{"none"}</span> }
        }
        None => "…".into(),
    }
}

fn margin_button(margin: WcetMargin, index: usize, label: &str) -> Html {
    match margin {
        WcetMargin::NotYetKnown => "…".into(),
        WcetMargin::NonePasses => "none".into(),
        WcetMargin::UpTo(wcet) => {
            let onclick = Callback::from(move |_| {
                send(Edit::EditCell(index, Field::Wcet, wcet.to_string()));
                send(Edit::EndGesture);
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
