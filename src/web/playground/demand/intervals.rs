//! The demand chart in words: its failing intervals, and its values.

use std::rc::Rc;

use cpedf_charts::Curve;
use cpedf_core::analysis::{Interval, Point};
use cpedf_core::model::Ticks;
use cpedf_core::policy::DemandEvidence;
use cpedf_session::{ValidDraft, explain};
use yew::prelude::*;

use crate::web::widgets::{Dialog, maths, table};

const MOST_ROWS: usize = 60;

#[derive(PartialEq, Properties)]
pub struct FailuresProps {
    pub valid: Rc<ValidDraft>,
    pub evidence: Rc<DemandEvidence>,
    /// The selected l. The last interval that starts by it is the chosen one, which "Show me" plays.
    pub l: Ticks,
    pub on_interval: Callback<Interval>,
    pub on_window: Option<Callback<Ticks>>,
}

#[component]
pub fn Failures(FailuresProps { valid, evidence, l, on_interval, on_window }: &FailuresProps) -> Html {
    let intervals = &evidence.intervals;
    let last_reached = intervals.iter().rfind(|interval| interval.start <= *l);
    let chosen_start = last_reached.or(intervals.first()).map(|interval| interval.start);
    let buttons = intervals.iter().map(|&interval| {
        let is_chosen = Some(interval.start) == chosen_start;
        html! {
            <button class="interval" aria-pressed={is_chosen.to_string()} onclick={on_interval.reform(move |_| interval)}>
                {explain::interval(valid, interval)}
            </button>
        }
    });
    html! {
        <>
            <div class="intervals gloss" role="group" aria-label="Failing intervals">
                <span class="badge fails">{maths("fails at l =")}</span>
                {for buttons}
                if !evidence.all_intervals_listed { <span class="muted">{"…"}</span> }
            </div>
            if let (Some(on_window), Some(l)) = (on_window, chosen_start) {
                <button class="quiet" title={format!("Play the releases that the test assumes for l = {}", valid.time(l))}
                    onclick={on_window.reform(move |_| l)}>{"Show me"}</button>
            }
        </>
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
