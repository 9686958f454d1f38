//! The demand chart in words: its failing intervals, and its values.

use std::rc::Rc;

use yew::prelude::*;

use crate::analysis::{Findings, Interval};
use crate::chart::Curve;
use crate::model::Ticks;
use crate::session::{Checked, explain};
use crate::web::widgets::{table, verdict_badge};

const MOST_ROWS: usize = 60;

/// "Show me" is about the last interval that starts by `l`.
pub fn buttons(
    checked: &Checked,
    findings: &Findings,
    l: Ticks,
    on_interval: &Callback<Interval>,
    on_show: Option<&Callback<(Ticks, bool)>>,
) -> Html {
    let Some(first) = findings.intervals.first() else { return Html::default() };
    let chosen = findings.intervals.iter().rfind(|interval| interval.start <= l).unwrap_or(first).start;
    let buttons = findings.intervals.iter().map(|&interval| {
        let onclick = on_interval.reform(move |_| interval);
        html! { <button class="interval" aria-pressed={(interval.start == chosen).to_string()} {onclick}>{explain::interval(checked, interval)}</button> }
    });
    html! {
        <div class="bar intervals" role="group" aria-label="Failing intervals">
            <span class="badge fails">{"✕ Fails at l ="}</span>
            {for buttons}
            if !findings.all_intervals_listed { <span class="muted">{"…"}</span> }
            if let Some(on_show) = on_show {
                <button class="primary" onclick={on_show.reform(move |_| (chosen, false))}>
                    {format!("Show me l = {}", checked.time(chosen))}
                </button>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ValuesProps {
    pub checked: Rc<Checked>,
    pub curve: Rc<Curve>,
}

#[component]
pub fn Values(ValuesProps { checked, curve }: &ValuesProps) -> Html {
    let points = curve.samples.chunks(curve.samples.len().div_ceil(MOST_ROWS).max(1)).filter_map(|samples| {
        samples.iter().map(|sample| sample.point).max_by_key(|point| point.lhs as i128 - i128::from(point.l))
    });
    let rows = points.map(|point| {
        let times = [point.l.into(), point.most_blocking.into(), point.worst_b.into(), point.lhs];
        let cells = times.into_iter().map(|ticks: u128| checked.time(ticks).to_string().into());
        cells.chain([verdict_badge(crate::Verdict::of(Ok(!point.fails())), false)]).collect()
    });
    table("Demand values", &["l", "B", "worst b", "demand", "demand ≤ l"], rows.collect())
}
