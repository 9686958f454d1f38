//! The task table.

use std::rc::Rc;

use yew::prelude::*;

use super::table_tools::{MarginLine, TableTools, Totals};
use super::task_row::{Columns, TaskRow, cell_id};
use crate::api::Margins;
use crate::model::{Field, Priorities, Unit, limits::MAX_TASKS};
use crate::session::{Action, DraftRow, Editor, Fault, Place};
use crate::web::Dispatch;
use crate::web::browser::{dom, notices};
use crate::web::playground::attention::Pointer;
use crate::web::widgets::pager;
use crate::web::workers::Asked;

const ROWS_PER_PAGE: usize = 25;
const MOST_FAULTS: usize = 3;
const LONGEST_NAME: usize = 23;

/// What the table shows of the editor. A move of α leaves it the same.
#[derive(PartialEq)]
pub struct Table {
    rows: Vec<Rc<DraftRow>>,
    faults: Rc<[Fault]>,
    unit: Option<Unit>,
    needs_priorities: bool,
    shown_x: Option<Vec<bool>>,
    can_undo: bool,
    can_redo: bool,
}

impl Table {
    pub fn new(editor: &Editor, shown_x: Option<Vec<bool>>) -> Self {
        let draft = &editor.draft;
        Self {
            rows: draft.rows.clone(),
            faults: editor.faults.clone(),
            unit: draft.unit,
            needs_priorities: draft.scheduler.priorities == Priorities::Given,
            shown_x,
            can_undo: editor.can_undo(),
            can_redo: editor.can_redo(),
        }
    }

    fn has_delays(&self) -> bool {
        self.rows.iter().any(|row| !row.cells[Field::Delay as usize].is_empty())
    }

    fn has_priorities(&self) -> bool {
        self.needs_priorities || self.rows.iter().any(|row| !row.priority.is_empty())
    }

    /// About how many letters wide it has to be, so that its column can make room for long names and numbers.
    pub fn letters(&self, with_margins: bool) -> usize {
        let widest = |text: &dyn Fn(&DraftRow) -> &str| {
            self.rows.iter().take(ROWS_PER_PAGE).map(|row| text(row).chars().count()).max().unwrap_or(0)
        };
        let numbers: usize = (0..4).map(|column| widest(&|row| &row.cells[column]).max(4) + 2).sum();
        let extras =
            [self.has_delays(), self.has_priorities(), with_margins].into_iter().filter(|&it| it).count();
        widest(&|row| &row.name).clamp(3, LONGEST_NAME) + numbers + 6 * extras + 21
    }
}

#[derive(PartialEq, Properties)]
pub struct TaskPanelProps {
    pub table: Table,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    /// `None` unless they are asked for.
    pub margins: Option<Asked<Margins>>,
    pub on_margins: Callback<bool>,
}

#[component]
pub fn TaskPanel(TaskPanelProps { table, dispatch, pointer, margins, on_margins }: &TaskPanelProps) -> Html {
    let Table { rows, faults, unit, shown_x, can_undo, can_redo, .. } = table;
    let (page, wants_delays) = (use_state(|| 0), use_state(|| false));
    let (shown, pager) = pager("tasks", rows.len(), ROWS_PER_PAGE, &page);
    let act = use_row_actions(dispatch, rows.len(), page.setter(), wants_delays.setter());
    let columns = Columns {
        delay: *wants_delays || table.has_delays(),
        priority: table.has_priorities(),
        margin: margins.is_some(),
    };
    let largest = margins.as_ref().and_then(|asked| asked.answer.as_ref());

    let body = shown.map(|index| {
        let faults: Vec<Place> =
            faults.iter().map(|fault| fault.place).filter(|place| place.row() == Some(index)).collect();
        html! {
            <TaskRow key={rows[index].id} row={&rows[index]} {index} {faults} {columns} act={&act}
                shown_x={shown_x.as_ref().map(|x| x.get(index) == Some(&true))}
                largest_wcet={largest.and_then(|margins| margins.wcets.get(index).copied())}
                pointed={pointer.task == Some(index)} on_point={&pointer.on_point} />
        }
    });
    let heading = |class: &'static str, symbol: &'static str, meaning: &'static str| {
        html! { <th scope="col" {class}>{symbol}<small>{meaning}</small></th> }
    };
    let faults = faults.iter().filter(|fault| fault.place.row().is_some()).take(MOST_FAULTS);
    html! {
        <section class={classes!("tasks", shown_x.is_some().then_some("other-x"))} aria-label="Tasks">
            <div class="rows">
                <table>
                    <thead><tr>
                        <th scope="col">{"Task"}<small>{unit.map(|unit| format!("in {}", unit.symbol()))}</small></th>
                        {heading("", "T", "period")}
                        {heading("", "C", "work")}
                        if columns.margin { {heading("", "Max C", "that passes")} }
                        {heading("", "D", "deadline")}
                        {heading("", "Offset", "first job")}
                        if columns.delay { {heading("", "Delay", "its own α")} }
                        if columns.priority { {heading("", "Prio", "1 is top")} }
                        {heading("x", "X", if shown_x.is_some() { "yours" } else { "preempts" })}
                        if shown_x.is_some() { {heading("shown-x", "X", "shown")} }
                        <th scope="col" class="row-actions"><span class="unseen">{"Actions"}</span></th>
                    </tr></thead>
                    <tbody>{for body}</tbody>
                </table>
            </div>
            if rows.is_empty() { <p>{"The table is empty. Add a task, pick an example, or paste a table."}</p> }
            <div id="cell-faults" role="alert">for fault in faults { <p class="problem">{&fault.message}</p> }</div>
            {pager}
            <TableTools act={&act} can_undo={*can_undo} can_redo={*can_redo} unit={*unit} {columns} {on_margins}
                on_delays={(!table.has_delays()).then(|| callback!([wants_delays] move |on| wants_delays.set(on)))} />
            <Totals rows={rows.clone()} unit={*unit} />
            if let Some(margins) = margins { <MarginLine margins={margins.clone()} act={&act} /> }
        </section>
    }
}

/// Dispatches an action, and keeps the keyboard's place when a row comes or goes.
#[hook]
fn use_row_actions(
    dispatch: &Dispatch,
    count: usize,
    page: UseStateSetter<usize>,
    wants_delays: UseStateSetter<bool>,
) -> Callback<Action> {
    let to_focus = use_mut_ref(|| None::<String>);
    let pending = to_focus.clone();
    use_effect_with(count, move |_| {
        pending.take().and_then(|id| dom::focus(&id).or_else(|| dom::focus("add-task"))).unwrap_or_default()
    });
    use_callback((dispatch.clone(), count), move |action, (dispatch, count)| {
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
    })
}
