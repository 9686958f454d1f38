//! The demand chart in words: its failing intervals, and its values.

use std::rc::Rc;

use cpedf_charts::Curve;
use cpedf_core::analysis::Interval;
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
    /// "Show me" is about the last interval that starts by this l.
    pub l: Ticks,
    pub on_interval: Callback<Interval>,
    pub on_window: Option<Callback<Ticks>>,
}

#[component]
pub fn Failures(FailuresProps { valid, evidence, l, on_interval, on_window }: &FailuresProps) -> Html {
    let intervals = &evidence.intervals;
    let chosen =
        intervals.iter().rfind(|interval| interval.start <= *l).or(intervals.first()).map(|it| it.start);
    let buttons = intervals.iter().map(|&interval| {
        html! {
            <button class="interval" aria-pressed={(Some(interval.start) == chosen).to_string()} onclick={on_interval.reform(move |_| interval)}>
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
            if let Some((on_window, l)) = on_window.as_ref().zip(chosen) {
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
    let points = curve.samples.chunks(curve.samples.len().div_ceil(MOST_ROWS).max(1)).filter_map(|samples| {
        samples.iter().map(|sample| sample.point).max_by_key(|point| point.lhs as i128 - i128::from(point.l))
    });
    let rows = points.map(|point| {
        let times = [point.l.into(), point.most_blocking.into(), point.worst_b.into(), point.lhs];
        let holds = html! { if point.fails() { <span class="badge fails">{"✕ no"}</span> } else { {"yes"} } };
        times.into_iter().map(|ticks: u128| valid.time(ticks).to_string().into()).chain([holds]).collect()
    });
    html! {
        <>
            <button onclick={callback!([open] move |_| open.set(true))}>{"Values as a table"}</button>
            if *open {
                <Dialog title="Demand values" on_close={callback!([open] move |()| open.set(false))}>
                    {table("Demand values", &["l", "B", "worst b", "demand", "demand ≤ l"], rows.collect())}
                </Dialog>
            }
        </>
    }
}
