//! One Gantt chart. The playhead and the veil over what is to come lie on top, so playing redraws nothing.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, ReleaseId, Size};
use cpedf_session::{ValidDraft, narrate};
use yew::prelude::*;

use super::playback::Cue;
use super::releases::ReleaseAction;
use crate::web::browser::screen::{use_screen, use_size};
use crate::web::widgets::{Gesture, Plot, task_name, use_drawing};

/// How far from a release arrow a press still takes hold of it.
const REACH: f64 = 9.0;
// The heights that a lane shrinks and grows to.
const LOWEST_LANE: f64 = 17.0;
const TALLEST_LANE: f64 = 64.0;

#[derive(PartialEq, Properties)]
pub struct GanttProps {
    pub valid: Rc<ValidDraft>,
    pub chart: GanttChart,
    pub title: String,
    pub time: f64,
    pub playing: bool,
    pub cue: Callback<Cue>,
    pub on_point: Callback<Option<usize>>,
    pub on_release: Callback<ReleaseAction>,
}

#[component]
pub fn Gantt(
    GanttProps { valid, chart, title, time, playing, cue, on_point, on_release }: &GanttProps,
) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let zoom = use_screen().zoom;
    let drawing = use_drawing(chart.clone());
    // Where the pointer is, as x and y in chart pixels.
    let pointed = use_state_eq(|| None::<(f64, f64)>);
    let axis = chart.x_axis(size);

    let grab = callback!([chart, on_release, pointed] move |(x, y)| {
        pointed.set(Some((x, y)));
        let Some(release) = release_at(&chart, size, x, y) else { return false };
        on_release.emit(ReleaseAction::Grab(release));
        true
    });
    let on_gesture = callback!([chart, cue, on_point, on_release, pointed] move |gesture| match gesture {
        Gesture::Hover((x, y)) => {
            pointed.set(Some((x, y)));
            let is_over_names = x < axis.start;
            on_point.emit(if is_over_names { chart.task_at(y, size) } else { None });
        }
        Gesture::Leave => {
            pointed.set(None);
            on_point.emit(None);
        }
        Gesture::Tap((x, _)) => cue.emit(Cue::to_end_of(axis.value(x).round())),
        Gesture::Drag(ticks) => {
            pointed.set(None);
            on_release.emit(ReleaseAction::Drag { ticks });
        }
        Gesture::Drop => on_release.emit(ReleaseAction::Drop),
    });

    let tip = pointed.and_then(|(x, y)| job_tip(valid, chart, size, x, y));
    let over_release = pointed.is_some_and(|(x, y)| release_at(chart, size, x, y).is_some());
    let least = chart.height_with_lanes_of(LOWEST_LANE) * zoom;
    let most = chart.height_with_lanes_of(TALLEST_LANE) * zoom;
    html! {
        <div class={classes!("plot", over_release.then_some("over-release"))} ref={frame} tabindex="0" role="application"
            aria-label={format!("Gantt chart of {title}. Arrow keys choose a release, and with Shift they move it.")}
            style={format!("min-height:{least:.0}px;max-height:{most:.0}px")} onkeydown={arrow_keys(on_release)}
            onblur={callback!([pointed] move |_| pointed.set(None))}>
            <Plot {drawing} {size} on_view={cue.reform(Cue::View)} {on_gesture} {grab} />
            <i class={classes!("ahead", playing.then_some("veiled"), chart.window.contains(*time).then_some("playhead"))}
                style={format!("transform:translateX({:.2}px)", axis.pixel(*time) * zoom)} />
            // A bare Option would change the number of children, and Yew would rebuild the chart under the pointer.
            {tip.unwrap_or_default()}
        </div>
    }
}

fn release_at(chart: &GanttChart, size: Size, x: f64, y: f64) -> Option<ReleaseId> {
    let task = chart.task_at(y, size)?;
    let nth = chart.release_near(task, x, REACH, size)?;
    Some(ReleaseId { task, nth })
}

/// A few words about the job under the pointer, if there is one.
fn job_tip(valid: &ValidDraft, chart: &GanttChart, size: Size, x: f64, y: f64) -> Option<Html> {
    let task = chart.task_at(y, size)?;
    let job = chart.job_at(task, x, size)?;
    // The tip keeps clear of the lane that it is about, and is as far along the chart as the pointer.
    let side = if y > size.height / 2.0 { "top" } else { "bottom" };
    let percent = 100.0 * x / size.width;
    let style = format!("{side}:0;left:{percent:.0}%;translate:-{percent:.0}%");
    let text = narrate::job(valid, &chart.timeline.schedule, job);
    Some(
        html! { <p class="tip" role="status" {style}><b>{task_name(job.task, &valid.names[job.task])}</b>{" "}{text}</p> },
    )
}

fn arrow_keys(on_release: &Callback<ReleaseAction>) -> Callback<KeyboardEvent> {
    callback!([on_release] move |event: KeyboardEvent| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let action = match event.key().as_str() {
            "ArrowLeft" if event.shift_key() => ReleaseAction::Nudge { ticks: -1 },
            "ArrowRight" if event.shift_key() => ReleaseAction::Nudge { ticks: 1 },
            "ArrowLeft" => ReleaseAction::Choose { down: 0, along: -1 },
            "ArrowRight" => ReleaseAction::Choose { down: 0, along: 1 },
            "ArrowUp" => ReleaseAction::Choose { down: -1, along: 0 },
            "ArrowDown" => ReleaseAction::Choose { down: 1, along: 0 },
            _ => return,
        };
        on_release.emit(action);
        event.prevent_default();
    })
}
