//! Below the task table: its buttons, its totals, and the largest α.

use std::rc::Rc;

use cpedf_core::api::{AlphaMargin, Margins};
use cpedf_core::model::{Decimal, Field, Scale, Unit, hyperperiod};
use cpedf_session::{Action, DraftRow, naming};
use yew::prelude::*;

use super::task_row::Columns;
use crate::web::widgets::{Menu, Select, checkbox, work_status};
use crate::web::workers::Asked;

#[derive(PartialEq, Properties)]
pub struct TableToolsProps {
    pub act: Callback<Action>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub unit: Option<Unit>,
    pub columns: Columns,
    pub on_margins: Callback<bool>,
    /// Their columns cannot be switched off.
    pub used_fields: Vec<Field>,
    pub on_switch: Callback<(Field, bool)>,
}

#[component]
pub fn TableTools(props: &TableToolsProps) -> Html {
    let TableToolsProps { act, can_undo, can_redo, unit, columns, on_margins, used_fields, on_switch } =
        props;
    let units: Vec<_> = ["none"].into_iter().chain(Unit::ALL.iter().map(|unit| unit.symbol())).collect();
    let on_unit =
        act.reform(|index: usize| Action::SetUnit(index.checked_sub(1).map(|index| Unit::ALL[index])));
    let switches = Field::all().filter(|field| !used_fields.contains(field)).filter_map(|field| {
        let words = field.definition().switch?;
        Some(checkbox(words, columns.fields.contains(&field), on_switch.reform(move |is_on| (field, is_on))))
    });
    let with_margins = columns.margin;
    html! {
        <div class="bar table-tools">
            <button id="add-task" onclick={act.reform(|_| Action::Add)}>{"Add task"}</button>
            <button class="quiet" aria-disabled={(!can_undo).to_string()} onclick={act.reform(|_| Action::Undo)}>{"Undo"}</button>
            if *can_redo { <button class="quiet" onclick={act.reform(|_| Action::Redo)}>{"Redo"}</button> }
            <button class="quiet end" aria-pressed={with_margins.to_string()} title="The largest α and C that still pass"
                onclick={on_margins.reform(move |_| !with_margins)}>{"Margins"}</button>
            <Menu label="More for the table" face="More">
                <Select label="Unit of time" options={units} chosen={unit.map_or(0, |unit| unit as usize + 1)} on_choose={on_unit} />
                {for switches}
            </Menu>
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
    let total: Option<f64> = rows.iter().map(|row| row.utilization()).sum();
    let periods: Option<Vec<Decimal>> = rows.iter().map(|row| row.number(Field::Period)).collect();
    let Some((total, periods)) = total.zip(periods).filter(|_| !rows.is_empty()) else {
        return html! { <p class="totals">{"\u{a0}"}</p> };
    };
    let scale = Scale::fitting(periods.iter().copied());
    let ticks: Option<Vec<_>> = periods.iter().map(|&period| scale.ticks(period).ok()).collect();
    let common = match ticks.and_then(|ticks| hyperperiod(ticks.into_iter())) {
        Some(ticks) => format!("{} {}", scale.decimal(ticks), unit.map_or("", Unit::symbol)),
        None => "too long to show".into(),
    };
    let share =
        format!("= {}", naming::percent(total)).replace("= <", "just under ").replace("= >", "above ");
    html! { <p class="totals">{format!("Utilization U {share} · hyperperiod {common}")}</p> }
}

#[derive(PartialEq, Properties)]
pub struct MarginLineProps {
    pub margins: Asked<Margins>,
    pub act: Callback<Action>,
}

#[component]
pub fn MarginLine(MarginLineProps { margins, act }: &MarginLineProps) -> Html {
    let Some(found) = &margins.answer else {
        return html! { <div class="margin-line">{work_status("Finding the margins", margins)}</div> };
    };
    let alpha = match found.alpha {
        Some(AlphaMargin::UpTo(alpha)) => {
            let onclick = callback!([act] move |_| {
                act.emit(Action::SetAlpha(alpha.to_string()));
                act.emit(Action::Settle);
            });
            html! { <>{"Largest α that passes: "}<button class="link" aria-label={format!("Set α to {alpha}")} {onclick}>{alpha.to_string()}</button>{"."}</> }
        }
        Some(AlphaMargin::Any) => "Any α passes.".into(),
        None => "No α passes.".into(),
    };
    let rest = match found.undecided {
        true => " The work budget ran out, so more may pass than is shown.",
        false => " Each margin holds with all else unchanged; click one to apply it.",
    };
    html! { <p class="margin-line">{alpha}<span class="muted">{rest}</span></p> }
}
