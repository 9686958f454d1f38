//! Each task's response-time bound as a bar against its deadline, from the highest priority down.

use std::rc::Rc;

use yew::prelude::*;

use crate::analysis::{Bound, Responses, Verdict};
use crate::session::ValidDraft;
use crate::web::playground::attention::Pointer;
use crate::web::widgets::{pager, task_name};

const ROWS_PER_PAGE: usize = 25;
/// Where the deadline is marked on each bar's track, in percent.
const DEADLINE_AT: f64 = 80.0;

#[derive(PartialEq, Properties)]
pub struct BoundsProps {
    pub valid: Rc<ValidDraft>,
    pub responses: Rc<Responses>,
    /// Of the task whose working is on show.
    pub place: usize,
    pub on_choose: Callback<usize>,
    pub pointer: Pointer,
}

#[component]
pub fn Bounds(BoundsProps { valid, responses, place: chosen, on_choose, pointer }: &BoundsProps) -> Html {
    let page = use_state(|| 0);
    let (places, pager) = pager("tasks", responses.levels.len(), ROWS_PER_PAGE, &page);
    let rows = places.map(|place| {
        let (level, bound, verdict) = (&responses.levels[place], responses.bounds[place], responses.verdict_at(place));
        let (task, deadline) = (level.task, valid.time(level.deadline));
        let (length, text) = match bound {
            Bound::At { response, .. } if verdict == Verdict::Passes => (response, format!("{} ≤ {deadline}", valid.time(response))),
            Bound::At { response, .. } => (response, format!("✕ {} > {deadline}", valid.time(response))),
            Bound::Overloaded => (u64::MAX, "✕ no bound".into()),
            Bound::Unknown { at_least } => (at_least, format!("R ≥ {}", valid.time(at_least))),
        };
        let width = (DEADLINE_AT * length as f64 / level.deadline as f64).min(100.0);
        html! {
            <li class={classes!(verdict.to_string(), (pointer.task == Some(task)).then_some("pointed"))}>
                <button aria-pressed={(place == *chosen).to_string()} onclick={on_choose.reform(move |_| task)}>
                    <span class="label">{task_name(task, &valid.names[task])}</span>{" "}<span>{text}</span>
                </button>
                <span class="strip"><i style={format!("width:{width:.1}%")} /></span>
            </li>
        }
    });
    html! { <div class="bounds"><ul style={format!("--now:{DEADLINE_AT}%")}>{for rows}</ul>{pager}</div> }
}
