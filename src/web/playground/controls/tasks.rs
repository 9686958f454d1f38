//! The task table.

use std::rc::Rc;

use cpedf_core::api::Margins;
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Field, Unit, distinct_names};
use cpedf_editor::{DraftRow, Edit, Editor, Fault, Place, ValidDraft};
use cpedf_scene::with_choice;
use yew::prelude::*;

use super::table_tools::{ColumnSwitch, MarginLine, TableTools, Totals, switch_label};
use super::task_row::{Columns, TaskChoice, TaskRow, WcetMargin, cell_id};
use crate::web::browser::screen::use_size;
use crate::web::browser::{dom, notices};
use crate::web::playground::Pointer;
use crate::web::playground::guide::Guide;
use crate::web::store::send;
use crate::web::widgets::pager;
use crate::web::workers::Computed;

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

// These are in pixels: the width of a wide letter, and what the colour and the padding take of a name's cell.
const LETTER_WIDTH: f64 = 7.7;
const NAME_PADDING: f64 = 22.0;

/// What the table shows of the editor. A move of α leaves it equal, so the table does not render again.
#[derive(PartialEq)]
pub struct TableContents {
    rows: Vec<Rc<DraftRow>>,
    faults: Rc<[Fault]>,
    unit: Option<Unit>,
    /// The optional fields that have a column whether or not the user has switched it on.
    used_fields: Vec<Field>,
    /// For each task of the charts.
    choices: Option<Vec<TaskChoice>>,
    /// What the charts show, if that is out of date and so may have other rows.
    last_valid: Option<Rc<ValidDraft>>,
    has_chunk_count: bool,
    has_x: bool,
    can_undo: bool,
    can_redo: bool,
}

impl TableContents {
    pub fn new(editor: &Editor, choices: Option<Vec<TaskChoice>>) -> Self {
        let draft = &editor.draft;
        let policy = draft.scheduler.policy.definition();
        Self {
            rows: draft.rows.clone(),
            faults: editor.faults.clone(),
            unit: draft.unit,
            used_fields: Field::all()
                .filter(|&field| field.is_optional() && is_used(editor, field))
                .collect(),
            choices,
            last_valid: editor.valid.clone().filter(|_| !editor.faults.is_empty()),
            has_chunk_count: policy.has_chunks,
            has_x: policy.has_x,
            can_undo: editor.can_undo(),
            can_redo: editor.can_redo(),
        }
    }

    fn task_in_charts(&self, row: usize) -> Option<usize> {
        self.last_valid.as_ref().map_or(Some(row), |valid| valid.task_of_row(self.rows[row].id))
    }

    fn choice(&self, row: usize) -> Option<TaskChoice> {
        self.choices.as_ref()?.get(self.task_in_charts(row)?).copied()
    }

    /// The X in the boxes, if that is not simply the table's own.
    fn shown_x(&self) -> Option<Vec<bool>> {
        let shown = |row: usize| self.choice(row).map_or(self.rows[row].preempts, |choice| choice.preempts);
        self.choices.is_some().then(|| (0..self.rows.len()).map(shown).collect())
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
        let optional_columns =
            self.used_fields.len() + usize::from(with_margins) + usize::from(self.has_chunk_count);
        names + numbers + OPTIONAL_COLUMN * optional_columns + FIXED_COLUMNS
    }
}

fn is_used(editor: &Editor, field: Field) -> bool {
    let draft = &editor.draft;
    if field == Field::Chunk {
        // Under any other policy a chunk has no effect, so it is kept out of sight unless it needs mending.
        let has_fault = editor.faults.iter().any(|fault| matches!(fault.place, Place::Cell(_, Field::Chunk)));
        return has_fault || draft.schedulers().any(|scheduler| scheduler.policy.definition().has_chunks);
    }
    draft.needs(field) || draft.rows.iter().any(|row| !row.text(field).is_empty())
}

#[derive(PartialEq, Properties)]
pub struct TaskPanelProps {
    pub table: TableContents,
    pub pointer: Pointer,
    /// `None` unless they are asked for.
    pub margins: Option<Computed<Margins>>,
    pub guide: Guide,
}

#[component]
pub fn TaskPanel(props: &TaskPanelProps) -> Html {
    let TaskPanelProps { table, pointer, margins, guide } = props;
    let TableContents { rows, faults, unit, choices, can_undo, can_redo, .. } = table;
    let page = use_state(|| 0);
    // The optional columns that the user has switched on.
    let switched_on = use_state_eq(Vec::<Field>::new);
    let on_switch = use_callback(switched_on.clone(), |ColumnSwitch { field, is_on }, switched_on| {
        switched_on.set(with_choice(Field::all(), switched_on, field, is_on));
    });
    let (rows_on_page, pager) =
        pager("tasks", rows.len(), ROWS_PER_PAGE, *page, callback!([page] move |to| page.set(to)));
    let act = use_row_edits(rows.len(), page.setter(), &on_switch);
    let act = use_shown_x(act, table.shown_x());
    let name_heading = use_node_ref();
    let name_room = use_size(&name_heading).width;
    let short_names = short_names(&rows[rows_on_page.clone()], name_room);
    let is_shown = |field: &Field| {
        !field.is_optional() || table.used_fields.contains(field) || switched_on.contains(field)
    };
    let columns = Columns {
        fields: Field::all().filter(is_shown).collect(),
        has_margin: margins.is_some(),
        has_chunk_count: table.has_chunk_count,
        has_x: table.has_x,
    };
    let found_margins = margins.as_ref().and_then(|asked| asked.result.as_deref());

    let body = rows_on_page.zip(short_names).map(|(index, short_name)| {
        let faults: Vec<Place> =
            faults.iter().map(|fault| fault.place).filter(|place| place.row() == Some(index)).collect();
let task = table.task_in_charts(index);
        html! {
            <TaskRow key={rows[index].id} row={&rows[index]} {index} {short_name} {faults} columns={columns.clone()}
                act={&act} {task} choice={table.choice(index)}
                margin={wcet_margin(found_margins, index)} guide={guide.clone()}
                pointed={task.is_some() && pointer.task == task} on_point={&pointer.on_point} />
        }
    });
    let cell_faults = faults.iter().filter(|fault| fault.place.row().is_some()).take(MOST_FAULTS);
    let are_offsets_asked_for = guide.challenge.is_some() && guide.allows("offsets");
    let has_offsets = rows.iter().any(|row| !matches!(row.text(Field::Offset), "" | "0"));
    let class = classes!(
        "tasks",
        choices.is_some().then_some("other-x"),
        (!has_offsets && !are_offsets_asked_for).then_some("no-offsets")
    );
    html! {
        <section {class} aria-label="Tasks">
            <div class="rows">
                <table>
                    <thead>{headings(&columns, *unit, &name_heading)}</thead>
                    <tbody>{for body}</tbody>
                </table>
            </div>
            if rows.is_empty() { <p>{"The table is empty. Add a task, pick an example, or paste a table."}</p> }
            <div id="cell-faults" role="alert">for fault in cell_faults { <p class="problem">{&fault.message}</p> }</div>
            {pager}
            <TableTools act={&act} can_undo={*can_undo} can_redo={*can_redo} unit={*unit} columns={columns.clone()}
                used_fields={table.used_fields.clone()} {on_switch} />
            <Totals rows={rows.clone()} unit={*unit} />
            if let Some(margins) = margins { <MarginLine margins={margins.clone()} /> }
        </section>
    }
}

/// The few words beneath a column's heading.
fn gloss(field: Field) -> &'static str {
    match field {
        Field::Period => "period",
        Field::Wcet => "work",
        Field::Deadline => "deadline",
        Field::Offset => "first job",
        Field::Delay => "its own α",
        Field::Priority => "1 is top",
        Field::Chunk => "longest",
    }
}

fn headings(columns: &Columns, unit: Option<Unit>, name_heading: &NodeRef) -> Html {
    let heading = |class: &'static str, symbol: &'static str, meaning: &'static str| {
        html! { <th scope="col" {class}>{symbol}<small>{meaning}</small></th> }
    };
    html! {
        <tr>
            <th scope="col" ref={name_heading}>{"Task"}<small>{unit.map(|unit| format!("in {}", unit.symbol()))}</small></th>
            for &field in &columns.fields {
                <th scope="col" data-field={field.key()}>{field.definition().heading}<small>{gloss(field)}</small></th>
                if columns.has_margin && field == Field::Wcet { {heading("", "Max C", "that passes")} }
            }
            if columns.has_chunk_count { {heading("chosen", "p", "chunks")} }
            if columns.has_x { {heading("x", "X", "preempts")} }
            <th scope="col" class="row-actions"><span class="unseen">{"Actions"}</span></th>
        </tr>
    }
}

/// For each row, a shorter name that still tells it from the others, if its own is too long for the `room`.
fn short_names(rows: &[Rc<DraftRow>], room: f64) -> Vec<Option<String>> {
    let letters = (((room - NAME_PADDING) / LETTER_WIDTH) as usize).max(SHORTEST_NAME);
    let names: Vec<&str> = rows.iter().map(|row| row.name.as_str()).collect();
    let pairs = distinct_names(&names, letters).into_iter().zip(&names);
    pairs.map(|(short, &name)| (short != name).then_some(short)).collect()
}

/// The boxes show the X of the policy on show. So a click on one takes that X over, with the one change.
#[hook]
fn use_shown_x(act: Callback<Edit>, shown_x: Option<Vec<bool>>) -> Callback<Edit> {
    use_callback((act, shown_x), |edit, (act, shown_x)| match (edit, shown_x) {
        (Edit::SetPreempts(row, preempts), Some(shown_x)) if row < shown_x.len() => {
            let mut x = shown_x.clone();
            x[row] = preempts;
            act.emit(Edit::SetX(x));
        }
        (edit, _) => act.emit(edit),
    })
}

fn wcet_margin(margins: Option<&Margins>, row: usize) -> WcetMargin {
    match margins.and_then(|margins| margins.wcets.get(row)) {
        None => WcetMargin::NotYetKnown,
        Some(None) => WcetMargin::NonePasses,
        Some(&Some(wcet)) => WcetMargin::UpTo(wcet),
    }
}

/// Sends an edit, and keeps the keyboard's place when a row comes or goes.
#[hook]
fn use_row_edits(
    row_count: usize,
    page: UseStateSetter<usize>,
    on_switch: &Callback<ColumnSwitch>,
) -> Callback<Edit> {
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
    use_callback((row_count, on_switch.clone()), move |edit, (row_count, on_switch)| {
        let go_to = |row: usize, column: &str| {
            to_focus.replace(Some(cell_id(row, column)));
            page.set(row / ROWS_PER_PAGE);
        };
        match edit {
            Edit::Add | Edit::Duplicate(_) if *row_count >= MAX_TASKS => {
                notices::complain(format!("The table is full: {MAX_TASKS} tasks is the limit."));
                return;
            }
            Edit::Add => go_to(*row_count, "name"),
            Edit::Duplicate(row) => go_to(row + 1, "name"),
            Edit::Delete(row) => {
                let last_remaining = row_count.saturating_sub(2);
                go_to(row.min(last_remaining), "delete");
            }
            // An edit switches its column on. Otherwise it would vanish once its last cell is emptied.
            Edit::EditCell(_, field, _) if switch_label(field).is_some() => {
                on_switch.emit(ColumnSwitch { field, is_on: true });
            }
            _ => {}
        }
        send(edit);
    })
}
