//! The task table, with the examples above it.

use std::rc::Rc;

use yew::prelude::*;

use super::task_row::{TaskRow, cell_id};
use crate::formats::link::Setup;
use crate::model::{Document, Field, examples::EXAMPLES, limits::MAX_TASKS};
use crate::session::{Action, Checked, DraftRow, Editor, Fault, Place};
use crate::web::Dispatch;
use crate::web::browser::{dom, notices};
use crate::web::dialogs::RandomDialog;
use crate::web::playground::Pointer;
use crate::web::widgets::{Select, checkbox, pager};

const ROWS_PER_PAGE: usize = 25;
const ADD_ID: &str = "add-task";

/// What the table shows of the editor. A move of α leaves it the same.
#[derive(PartialEq)]
pub struct Table {
    rows: Vec<Rc<DraftRow>>,
    faults: Rc<[Fault]>,
    can_undo: bool,
    can_redo: bool,
    example: Option<usize>,
}

impl From<&Editor> for Table {
    fn from(editor: &Editor) -> Self {
        let example =
            |checked: &Rc<Checked>| EXAMPLES.iter().position(|example| example.is(&checked.document));
        Self {
            rows: editor.draft.rows.clone(),
            faults: editor.faults.clone(),
            can_undo: editor.can_undo(),
            can_redo: editor.can_redo(),
            example: editor.current().and_then(example),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct TaskPanelProps {
    pub table: Table,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    pub with_examples: bool,
}

#[component]
pub fn TaskPanel(TaskPanelProps { table, dispatch, pointer, with_examples }: &TaskPanelProps) -> Html {
    let Table { rows, faults, can_undo, can_redo, example } = table;
    let (page, wants_delays) = (use_state(|| 0), use_state(|| false));
    let (shown, pager) = pager("tasks", rows.len(), ROWS_PER_PAGE, &page);
    let has_delays = rows.iter().any(|row| !row.cells[Field::Delay as usize].is_empty());
    let with_delays = *wants_delays || has_delays;

    // Adding or deleting a row would otherwise drop the keyboard's place.
    let to_focus = use_mut_ref(|| None::<String>);
    let pending = to_focus.clone();
    use_effect_with(rows.len(), move |_| {
        pending.take().and_then(|id| dom::focus(&id).or_else(|| dom::focus(ADD_ID))).unwrap_or_default()
    });
    let act = use_callback(
        (dispatch.clone(), page.setter(), wants_delays.setter(), rows.len()),
        move |action, deps| {
            let (dispatch, page, wants_delays, count) = deps;
            let next = match action {
                Action::Add | Action::Duplicate(_) if *count >= MAX_TASKS => {
                    return notices::complain(format!("The table is full: {MAX_TASKS} tasks is the limit."));
                }
                Action::Add => Some((*count, "name")),
                Action::Duplicate(row) => Some((row + 1, "name")),
                Action::Delete(row) => Some((row.min(count.saturating_sub(2)), "delete")),
                // Or the column would vanish under the caret once its last cell is emptied.
                Action::EditCell(_, Field::Delay, _) => {
                    wants_delays.set(true);
                    None
                }
                _ => None,
            };
            if let Some((row, column)) = next {
                to_focus.replace(Some(cell_id(row, column)));
                page.set(row / ROWS_PER_PAGE);
            }
            dispatch.dispatch(action);
        },
    );

    let body = shown.map(|index| {
        let faults =
            Field::ALL.map(|field| faults.iter().any(|fault| fault.place == Place::Cell(index, field)));
        html! {
            <TaskRow key={rows[index].id} row={&rows[index]} {index} {faults} {with_delays} act={&act}
                pointed={pointer.task == Some(index)} on_point={&pointer.on_point} />
        }
    });
    let heading = |symbol: &'static str, meaning: &'static str| {
        html! { <th scope="col">{symbol}<small>{meaning}</small></th> }
    };
    let faults = faults.iter().filter(|fault| matches!(fault.place, Place::Cell(..))).take(4);
    let total: Option<f64> = rows.iter().map(|row| row.utilization()).sum();
    html! {
        <section class="tasks" aria-label="Tasks">
            if *with_examples { <Examples on_show={*example} {dispatch} /> }
            <div class="rows">
                <table>
                    <thead><tr>
                        {heading("Task", "name")}{heading("T", "period")}{heading("C", "work")}{heading("D", "deadline")}
                        {heading("Offset", "first job")}
                        if with_delays { {heading("Delay", "its own α")} }
                        {heading("X", "may preempt")}{heading("U", "C / T")}
                        <th scope="col"><span class="unseen">{"Actions"}</span></th>
                    </tr></thead>
                    <tbody>{for body}</tbody>
                </table>
            </div>
            if rows.is_empty() { <p>{"The table is empty. Add a task, pick an example, or paste a table."}</p> }
            <div id="cell-faults" role="alert">for fault in faults { <p class="problem">{&fault.message}</p> }</div>
            {pager}
            <div class="bar">
                <button id={ADD_ID} onclick={act.reform(|_| Action::Add)}>{"Add task"}</button>
                <span class="joined">
                    <button aria-disabled={(!can_undo).to_string()} onclick={act.reform(|_| Action::Undo)}>{"Undo"}</button>
                    <button aria-disabled={(!can_redo).to_string()} onclick={act.reform(|_| Action::Redo)}>{"Redo"}</button>
                </span>
                if !has_delays { {checkbox("Delay per task", with_delays, callback!([wants_delays] move |on| wants_delays.set(on)))} }
                if let Some(total) = total { <span class="end muted">{format!("U = {}", super::task_row::percent(total))}</span> }
            </div>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct ExamplesProps {
    on_show: Option<usize>,
    dispatch: Dispatch,
}

#[component]
fn Examples(ExamplesProps { on_show, dispatch }: &ExamplesProps) -> Html {
    let drawing = use_state(|| false);
    let open = callback!([dispatch] move |document: Document| dispatch.dispatch(Action::Open(Setup::from(document).into())));
    let options = std::iter::once("Pick an example…").chain(EXAMPLES.iter().map(|example| example.title));
    let on_choose = callback!([open] move |chosen: usize| {
        chosen.checked_sub(1).into_iter().for_each(|index| open.emit(EXAMPLES[index].document()));
    });
    html! {
        <div class="bar examples">
            <Select label="Example" bare=true options={options.collect::<Vec<_>>()} chosen={on_show.map_or(0, |index| index + 1)} {on_choose} />
            <button onclick={callback!([drawing] move |_| drawing.set(true))}>{"Random task set"}</button>
            <RandomDialog open={*drawing} on_close={callback!([drawing] move |()| drawing.set(false))} on_document={open} />
        </div>
    }
}
