//! The demand chart in words: its failing intervals, and its values.

use std::rc::Rc;

use cpedf_charts::Curve;
use cpedf_core::analysis::{Interval, Point};
use cpedf_core::policy::DemandEvidence;
use cpedf_editor::ValidDraft;
use cpedf_sentences::explain;
use yew::prelude::*;

use super::picture::Place;
use crate::web::widgets::{Dialog, Menu, maths, table};

const MOST_ROWS: usize = 60;

/// The first failing interval, with any others in a menu.
pub fn failures(valid: &ValidDraft, evidence: &DemandEvidence, place: Place, menu: &Menu) -> Html {
    let Some((first, others)) = evidence.intervals.split_first() else { return Html::default() };
    let button = |&interval: &Interval| {
        html! {
            <button class="interval" onclick={move |_| place.go_to(interval)}>
                {explain::interval(valid, interval)}
            </button>
        }
    };
    let is_complete = evidence.all_intervals_listed;
    let list = || {
        html! {
            <>
                <div class="bar">{for others.iter().map(button)}</div>
                if !is_complete { <p class="muted">{"The list stops here. Later ones may fail too."}</p> }
            </>
        }
    };
    let face = if is_complete { format!("and {} more", others.len()) } else { "and more".into() };
    html! {
        <div class="intervals" role="group" aria-label="Failing intervals">
            <span class="badge fails">{maths("fails at l =")}</span>
            {button(first)}
            if !others.is_empty() {
                {menu.view(&format!("{face} failing intervals"), &face, &list)}
            } else if !is_complete {
                <span class="muted">{"and perhaps more"}</span>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ValuesProps {
    pub valid: Rc<ValidDraft>,
    pub curve: Rc<Curve>,
}

#[component]
pub fn ValuesButton(ValuesProps { valid, curve }: &ValuesProps) -> Html {
    let open = use_state(|| false);
    html! {
        <>
            <button onclick={callback!([open] move |_| open.set(true))}>{"Values as a table"}</button>
            if *open {
                <Dialog title="Demand values" on_close={callback!([open] move |()| open.set(false))}>
                    {values_table(valid, curve)}
                </Dialog>
            }
        </>
    }
}

/// If the curve has more samples than the table has rows, each row gives the worst of a group of neighbours.
fn values_table(valid: &ValidDraft, curve: &Curve) -> Html {
    let group_size = curve.samples.len().div_ceil(MOST_ROWS).max(1);
    let excess = |point: &Point| point.lhs as i128 - i128::from(point.l);
    let worst_points = curve
        .samples
        .chunks(group_size)
        .filter_map(|group| group.iter().map(|sample| sample.point).max_by_key(excess));
    let rows = worst_points.map(|point| value_cells(valid, point)).collect();
    table("Demand values", &["l", "B", "worst b", "demand", "demand ≤ l"], rows)
}

fn value_cells(valid: &ValidDraft, point: Point) -> Vec<Html> {
    let time = |ticks: u128| Html::from(valid.time(ticks).to_string());
    let holds = html! { if point.fails() { <span class="badge fails">{"✕ no"}</span> } else { {"yes"} } };
    vec![
        time(point.l.into()),
        time(point.most_blocking.into()),
        time(point.worst_b.into()),
        time(point.lhs),
        holds,
    ]
}
