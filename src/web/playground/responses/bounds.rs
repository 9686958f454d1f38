//! Each task's response-time bound as a bar against its deadline, from the highest priority down.

use std::rc::Rc;

use cpedf_core::analysis::{Bound, Responses, Verdict};
use cpedf_session::ValidDraft;
use web_sys::Element;
use yew::prelude::*;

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
    let (page, list) = (use_state(|| chosen / ROWS_PER_PAGE), use_node_ref());
    // Only the list scrolls to the chosen task. The page stays where it is.
    use_effect_with((list.clone(), *chosen), |(list, _)| {
        let list = list.cast::<Element>();
        let row = list.as_ref().and_then(|list| list.query_selector("[aria-pressed=true]").ok()?);
        if let Some((list, row)) = list.zip(row) {
            let below = row.get_bounding_client_rect().bottom() - list.get_bounding_client_rect().bottom();
            list.set_scroll_top(list.scroll_top() + below.max(0.0).ceil() as i32);
        }
    });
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
    html! { <div class="bounds" ref={list}><ul style={format!("--now:{DEADLINE_AT}%")}>{for rows}</ul>{pager}</div> }
}
