//! Below the task table: its buttons, its totals, and the largest α.

use std::rc::Rc;

use cpedf_core::api::{AlphaMargin, Margins};
use cpedf_core::model::{Decimal, Field, Scale, Unit, hyperperiod};
use cpedf_editor::{DraftRow, Edit};
use cpedf_scene::{Extra, Look};
use cpedf_sentences::naming;
use yew::prelude::*;

use super::task_row::Columns;
use crate::web::store::{send, sending};
use crate::web::widgets::{Select, checkbox, use_menu, work_status};
use crate::web::workers::Computed;

/// The label of the switch that adds the field's column to the table, if there is one.
pub fn switch_label(field: Field) -> Option<&'static str> {
    (field == Field::Delay).then_some("Delay per task")
}

/// A request to show or hide the column of an optional field.
#[derive(Clone, Copy)]
pub struct ColumnSwitch {
    pub field: Field,
    pub is_on: bool,
}

#[derive(PartialEq, Properties)]
pub struct TableToolsProps {
    pub act: Callback<Edit>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub unit: Option<Unit>,
    pub columns: Columns,
    /// The optional fields that are in use. Their columns cannot be switched off.
    pub used_fields: Vec<Field>,
    pub on_switch: Callback<ColumnSwitch>,
}

#[component]
pub fn TableTools(props: &TableToolsProps) -> Html {
    let TableToolsProps { act, can_undo, can_redo, unit, columns, used_fields, on_switch } = props;
    // The first option is "none", so each unit stands one place further on.
    let units: Vec<_> = ["none"].into_iter().chain(Unit::ALL.iter().map(|unit| unit.symbol())).collect();
    let chosen_unit = unit.map_or(0, |unit| unit as usize + 1);
    let on_unit = act.reform(|option: usize| match option {
        0 => Edit::SetUnit(None),
        _ => Edit::SetUnit(Some(Unit::ALL[option - 1])),
    });
    let menu = use_menu();
    let switches = Field::all().filter(|field| !used_fields.contains(field)).filter_map(|field| {
        let words = switch_label(field)?;
        let on_change = on_switch.reform(move |is_on| ColumnSwitch { field, is_on });
        Some(checkbox(words, columns.fields.contains(&field), on_change))
    });
    let more = || {
        html! {
            <>
                {checkbox("Margins: the largest α and C that pass", columns.has_margin, sending(|is_on| Look::Show(Extra::Margins, is_on)))}
                <Select label="Unit of time" options={units.clone()} chosen={chosen_unit} on_choose={&on_unit} />
                {for switches.clone()}
            </>
        }
    };
    html! {
        <div class="bar table-tools">
            <button id="add-task" onclick={act.reform(|_| Edit::Add)}>{"Add task"}</button>
            if *can_undo || *can_redo {
                <button class="quiet" aria-disabled={(!can_undo).to_string()} onclick={act.reform(|_| Edit::Undo)}>{"Undo"}</button>
            }
            if *can_redo { <button class="quiet" onclick={act.reform(|_| Edit::Redo)}>{"Redo"}</button> }
            {menu.view("More for the table", "More", &more)}
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct TotalsProps {
    pub rows: Vec<Rc<DraftRow>>,
    pub unit: Option<Unit>,
}

#[component]
pub fn Totals(TotalsProps { rows, unit }: &TotalsProps) -> Html {
    // A no-break space keeps the line's height while there is nothing to say.
    let text = totals_in_words(rows, *unit).unwrap_or_else(|| "\u{a0}".into());
    html! { <p class="totals">{text}</p> }
}

/// `None` if there are no rows, or if some T or C cannot be read.
fn totals_in_words(rows: &[Rc<DraftRow>], unit: Option<Unit>) -> Option<String> {
    if rows.is_empty() {
        return None;
    }
    let utilization = rows.iter().map(|row| row.utilization()).sum::<Option<f64>>()?;
    let periods = rows.iter().map(|row| row.number(Field::Period)).collect::<Option<Vec<_>>>()?;
    // A percentage that cannot be shown exactly starts with < or >, which must not follow "=".
    let utilization =
        format!("= {}", naming::percent(utilization)).replace("= <", "just under ").replace("= >", "above ");
    let hyperperiod = match hyperperiod_of(&periods) {
        Some(time) => format!("{time} {}", unit.map_or("", Unit::symbol)),
        None => "too long to show".into(),
    };
    Some(format!("Utilization U {utilization} · hyperperiod {hyperperiod}"))
}

fn hyperperiod_of(periods: &[Decimal]) -> Option<Decimal> {
    let scale = Scale::fitting(periods.iter().copied());
    let ticks = periods.iter().map(|&period| scale.ticks(period).ok()).collect::<Option<Vec<_>>>()?;
    Some(scale.decimal(hyperperiod(ticks.into_iter())?))
}

#[derive(PartialEq, Properties)]
pub struct MarginLineProps {
    pub margins: Computed<Margins>,
}

#[component]
pub fn MarginLine(MarginLineProps { margins }: &MarginLineProps) -> Html {
    let Some(found) = &margins.result else {
        return html! { <div class="margin-line">{work_status("Finding the margins", &margins.progress)}</div> };
    };
    let largest_alpha = match found.alpha {
        Some(AlphaMargin::UpTo(alpha)) => {
            let onclick = Callback::from(move |_| {
                send(Edit::SetAlpha(alpha.to_string()));
                send(Edit::EndGesture);
            });
            html! { <>{"Largest α that passes: "}<button class="link" aria-label={format!("Set α to {alpha}")} {onclick}>{alpha.to_string()}</button>{"."}</> }
        }
        Some(AlphaMargin::Any) => "Any α passes.".into(),
        None => "No α passes.".into(),
    };
    let note = if found.undecided {
        " The work budget ran out, so more may pass than is shown."
    } else {
        " Each margin holds with all else unchanged; click one to apply it."
    };
    html! { <p class="margin-line">{largest_alpha}<span class="muted">{note}</span></p> }
}
