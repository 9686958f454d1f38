//! The task table.

use std::rc::Rc;

use cpedf_core::api::Margins;
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Field, Unit};
use cpedf_session::{Action, DraftRow, Editor, Fault, Place};
use yew::prelude::*;

use super::table_tools::{ColumnSwitch, MarginLine, TableTools, Totals};
use super::task_row::{Columns, TaskRow, WcetMargin, cell_id};
use crate::web::Dispatch;
use crate::web::browser::{dom, notices};
use crate::web::playground::attention::Pointer;
use crate::web::widgets::pager;
use crate::web::workers::Asked;

const ROWS_PER_PAGE: usize = 25;
const MOST_FAULTS: usize = 3;

// These widths are in letters.
const SHORTEST_NAME: usize = 3;
const LONGEST_NAME: usize = 23;
const SHORTEST_NUMBER: usize = 4;
const NUMBER_PADDING: usize = 2;
const OPTIONAL_COLUMN: usize = 6;
/// All that a row has besides its name and its numbers, such as X and the buttons.
const FIXED_COLUMNS: usize = 21;

/// What the table shows of the editor. A move of α leaves it equal, so the table does not render again.
#[derive(PartialEq)]
pub struct TableContents {
    rows: Vec<Rc<DraftRow>>,
    faults: Rc<[Fault]>,
    unit: Option<Unit>,
    /// The optional fields that some row has, or that the scheduler needs.
    used_fields: Vec<Field>,
    shown_x: Option<Vec<bool>>,
    can_undo: bool,
    can_redo: bool,
}

impl TableContents {
    pub fn new(editor: &Editor, shown_x: Option<Vec<bool>>) -> Self {
        let draft = &editor.draft;
        let is_used = |field| draft.needs(field) || draft.rows.iter().any(|row| !row.text(field).is_empty());
        Self {
            rows: draft.rows.clone(),
            faults: editor.faults.clone(),
            unit: draft.unit,
            used_fields: Field::all().filter(|&field| field.is_optional() && is_used(field)).collect(),
            shown_x,
            can_undo: editor.can_undo(),
            can_redo: editor.can_redo(),
        }
    }

    /// About how many letters wide it has to be, so that its column can make room for long names and numbers.
    pub fn width_in_letters(&self, with_margins: bool) -> usize {
        let widest = |text: &dyn Fn(&DraftRow) -> &str| {
            self.rows.iter().take(ROWS_PER_PAGE).map(|row| text(row).chars().count()).max().unwrap_or(0)
        };
        let always_shown = Field::all().filter(|field| !field.is_optional());
        let numbers: usize = always_shown
            .map(|field| widest(&|row| row.text(field)).max(SHORTEST_NUMBER) + NUMBER_PADDING)
            .sum();
        let names = widest(&|row| &row.name).clamp(SHORTEST_NAME, LONGEST_NAME);
        let optional_columns = self.used_fields.len() + usize::from(with_margins);
        names + numbers + OPTIONAL_COLUMN * optional_columns + FIXED_COLUMNS
    }
}

#[derive(PartialEq, Properties)]
pub struct TaskPanelProps {
    pub table: TableContents,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
    /// `None` unless they are asked for.
    pub margins: Option<Asked<Margins>>,
    pub on_margins: Callback<bool>,
}

#[component]
pub fn TaskPanel(TaskPanelProps { table, dispatch, pointer, margins, on_margins }: &TaskPanelProps) -> Html {
    let TableContents { rows, faults, unit, shown_x, can_undo, can_redo, .. } = table;
    let page = use_state(|| 0);
    // The optional columns that the user has switched on.
    let switched_on = use_state_eq(Vec::<Field>::new);
    let on_switch = use_callback(switched_on.clone(), |ColumnSwitch { field, is_on }, switched_on| {
        let is_wanted = |other: &Field| if *other == field { is_on } else { switched_on.contains(other) };
        switched_on.set(Field::all().filter(is_wanted).collect());
    });
    let (rows_on_page, pager) = pager("tasks", rows.len(), ROWS_PER_PAGE, &page);
    let act = use_row_actions(dispatch, rows.len(), page.setter(), &on_switch);
    let is_shown = |field: &Field| {
        !field.is_optional() || table.used_fields.contains(field) || switched_on.contains(field)
    };
    let columns = Columns { fields: Field::all().filter(is_shown).collect(), has_margin: margins.is_some() };
    let found_margins = margins.as_ref().and_then(|asked| asked.answer.as_deref());

    let body = rows_on_page.map(|index| {
        let faults: Vec<Place> =
            faults.iter().map(|fault| fault.place).filter(|place| place.row() == Some(index)).collect();
        html! {
            <TaskRow key={rows[index].id} row={&rows[index]} {index} {faults} columns={columns.clone()} act={&act}
                shown_x={shown_x.as_ref().map(|x| x.get(index) == Some(&true))}
                margin={wcet_margin(found_margins, index)}
                pointed={pointer.task == Some(index)} on_point={&pointer.on_point} />
        }
    });
    let cell_faults = faults.iter().filter(|fault| fault.place.row().is_some()).take(MOST_FAULTS);
    html! {
        <section class={classes!("tasks", shown_x.is_some().then_some("other-x"))} aria-label="Tasks">
            <div class="rows">
                <table>
                    <thead>{headings(&columns, *unit, shown_x.is_some())}</thead>
                    <tbody>{for body}</tbody>
                </table>
            </div>
            if rows.is_empty() { <p>{"The table is empty. Add a task, pick an example, or paste a table."}</p> }
            <div id="cell-faults" role="alert">for fault in cell_faults { <p class="problem">{&fault.message}</p> }</div>
            {pager}
            <TableTools act={&act} can_undo={*can_undo} can_redo={*can_redo} unit={*unit} columns={columns.clone()} {on_margins}
                used_fields={table.used_fields.clone()} {on_switch} />
            <Totals rows={rows.clone()} unit={*unit} />
            if let Some(margins) = margins { <MarginLine margins={margins.clone()} act={&act} /> }
        </section>
    }
}

fn headings(columns: &Columns, unit: Option<Unit>, has_other_x: bool) -> Html {
    let heading = |class: &'static str, symbol: &'static str, meaning: &'static str| {
        html! { <th scope="col" {class}>{symbol}<small>{meaning}</small></th> }
    };
    html! {
        <tr>
            <th scope="col">{"Task"}<small>{unit.map(|unit| format!("in {}", unit.symbol()))}</small></th>
            for &field in &columns.fields {
                {heading("", field.definition().heading, field.definition().gloss)}
                if columns.has_margin && field == Field::Wcet { {heading("", "Max C", "that passes")} }
            }
            {heading("x", "X", if has_other_x { "yours" } else { "preempts" })}
            if has_other_x { {heading("shown-x", "X", "shown")} }
            <th scope="col" class="row-actions"><span class="unseen">{"Actions"}</span></th>
        </tr>
    }
}

fn wcet_margin(margins: Option<&Margins>, row: usize) -> WcetMargin {
    match margins.and_then(|margins| margins.wcets.get(row)) {
        None => WcetMargin::NotYetKnown,
        Some(None) => WcetMargin::NonePasses,
        Some(&Some(wcet)) => WcetMargin::UpTo(wcet),
    }
}

/// Dispatches an action, and keeps the keyboard's place when a row comes or goes.
#[hook]
fn use_row_actions(
    dispatch: &Dispatch,
    row_count: usize,
    page: UseStateSetter<usize>,
    on_switch: &Callback<ColumnSwitch>,
) -> Callback<Action> {
    // The id of the cell to focus, once the table has rendered with its new rows.
    let to_focus = use_mut_ref(|| None::<String>);
    use_effect_with(row_count, {
        let to_focus = to_focus.clone();
        move |_| {
            let Some(id) = to_focus.take() else { return };
            if !dom::focus(&id) {
                dom::focus("add-task");
            }
        }
    });
    use_callback(
        (dispatch.clone(), row_count, on_switch.clone()),
        move |action, (dispatch, row_count, on_switch)| {
            let go_to = |row: usize, column: &str| {
                to_focus.replace(Some(cell_id(row, column)));
                page.set(row / ROWS_PER_PAGE);
            };
            match action {
                Action::Add | Action::Duplicate(_) if *row_count >= MAX_TASKS => {
                    notices::complain(format!("The table is full: {MAX_TASKS} tasks is the limit."));
                    return;
                }
                Action::Add => go_to(*row_count, "name"),
                Action::Duplicate(row) => go_to(row + 1, "name"),
                Action::Delete(row) => {
                    let last_remaining = row_count.saturating_sub(2);
                    go_to(row.min(last_remaining), "delete");
                }
                // An edit switches its column on. Otherwise it would vanish once its last cell is emptied.
                Action::EditCell(_, field, _) if field.definition().switch.is_some() => {
                    on_switch.emit(ColumnSwitch { field, is_on: true });
                }
                _ => {}
            }
            dispatch.dispatch(action);
        },
    )
}
