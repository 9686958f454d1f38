//! Each task's response-time bound as a bar against its deadline, from the highest priority down.

use std::rc::Rc;

use cpedf_core::analysis::{Bound, Responses, Verdict};
use cpedf_editor::ValidDraft;
use cpedf_scene::{Action, Look};
use web_sys::Element;
use yew::prelude::*;

use crate::web::playground::Pointer;
use crate::web::playground::chart_keys::TEST_ID;
use crate::web::store::send;
use crate::web::widgets::{pager, task_name};

const ROWS_PER_PAGE: usize = 25;
/// Where the deadline is marked on each bar's track, in percent.
const DEADLINE_AT: f64 = 80.0;

#[derive(PartialEq, Properties)]
pub struct BoundsProps {
    pub valid: Rc<ValidDraft>,
    pub responses: Rc<Responses>,
    /// The place, in order of priority, of the task whose working is on show.
    pub chosen_place: usize,
    pub pointer: Pointer,
}

#[component]
pub fn Bounds(props: &BoundsProps) -> Html {
    let page = use_state_eq(|| props.chosen_place / ROWS_PER_PAGE);
    let list = use_node_ref();
    // The list follows the chosen task, which an edit may move to another page.
    let turn_to = page.setter();
    use_effect_with(props.chosen_place, move |place| turn_to.set(place / ROWS_PER_PAGE));
    use_effect_with((list.clone(), props.chosen_place, *page), |(list, ..)| scroll_to_chosen(list));
    let on_page = callback!([page] move |to| page.set(to));
    let (places, pager) = pager("tasks", props.responses.levels.len(), ROWS_PER_PAGE, *page, on_page);
    let rows = places.map(|place| bound_row(props, place));
    html! { <div class="bounds" ref={list}><ul style={format!("--now:{DEADLINE_AT}%")}>{for rows}</ul>{pager}</div> }
}

/// Scrolls the list alone. `scrollIntoView` would move the page too.
fn scroll_to_chosen(list: &NodeRef) {
    let Some(list) = list.cast::<Element>() else { return };
    let Ok(Some(row)) = list.query_selector("[aria-pressed=true]") else { return };
    let overhang = row.get_bounding_client_rect().bottom() - list.get_bounding_client_rect().bottom();
    list.set_scroll_top(list.scroll_top() + overhang.max(0.0).ceil() as i32);
}

fn choose(task: usize) {
    send(Look::ChooseTask(task));
    send(Action::ShowWindow(true));
}

fn bound_row(props: &BoundsProps, place: usize) -> Html {
    let BoundsProps { valid, responses, chosen_place, pointer } = props;
    let level = &responses.levels[place];
    let task = level.task;
    let bound = responses.bounds[place];
    let verdict = responses.verdict_at(place);

    let deadline = valid.time(level.deadline);
    let text = match bound {
        Bound::At { response, .. } if verdict == Verdict::Passes => {
            format!("{} ≤ {deadline}", valid.time(response))
        }
        Bound::At { response, .. } => format!("✕ {} > {deadline}", valid.time(response)),
        Bound::Overloaded => "✕ no bound".into(),
        Bound::Unknown { at_least } => format!("R ≥ {}", valid.time(at_least)),
    };
    let length = match bound {
        Bound::At { response, .. } => response,
        Bound::Overloaded => u64::MAX,
        Bound::Unknown { at_least } => at_least,
    };
    let is_chosen = place == *chosen_place;
    let width = (DEADLINE_AT * length as f64 / level.deadline as f64).min(100.0);
    html! {
        <li class={classes!(verdict.to_string(), (pointer.task == Some(task)).then_some("pointed"))}>
            <button id={is_chosen.then_some(TEST_ID)} aria-pressed={is_chosen.to_string()} onclick={move |_| choose(task)}>
                <span class="label">{task_name(task, &valid.names[task])}</span>{" "}<span>{text}</span>
            </button>
            <span class="strip"><i style={format!("width:{width:.1}%")} /></span>
        </li>
    }
}
