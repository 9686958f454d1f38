//! One Gantt chart. The playhead and the veil over what is to come lie on top, so playing redraws nothing.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, Size};
use cpedf_core::model::Ticks;
use cpedf_editor::ValidDraft;
use cpedf_sentences::narrate;
use yew::prelude::*;

use super::job_tools::JobAction;
use crate::web::browser::screen::{use_screen, use_size};
use crate::web::widgets::{Canvas, Gesture, Plot, ViewChange, task_name, use_drawing};

/// How far from a release arrow or the end of a job a press still takes hold of it.
const REACH: f64 = 9.0;
// The heights that a lane shrinks and grows to.
const LOWEST_LANE: f64 = 17.0;
const TALLEST_LANE: f64 = 120.0;

#[derive(PartialEq, Properties)]
pub struct GanttProps {
    pub valid: Rc<ValidDraft>,
    pub chart: GanttChart,
    pub title: String,
    pub id: Option<&'static str>,
    pub time: f64,
    pub playing: bool,
    pub on_view: Callback<ViewChange>,
    pub on_seek: Callback<Ticks>,
    pub on_point: Callback<Option<usize>>,
    pub on_job: Callback<JobAction>,
}

#[component]
pub fn Gantt(props: &GanttProps) -> Html {
    let GanttProps { valid, chart, title, id, time, playing, on_view, on_seek, on_point, on_job } = props;
    let frame = use_node_ref();
    let size = use_size(&frame);
    let zoom = use_screen().zoom;
    let drawing = use_drawing(chart.clone());
    // Where the pointer is, as x and y in chart pixels.
    let pointed = use_state_eq(|| None::<(f64, f64)>);
    let axis = chart.x_axis(size);

    let grab = callback!([chart, on_job, pointed] move |(x, y)| {
        pointed.set(Some((x, y)));
        let Some(handle) = chart.handle_at((x, y), REACH, size) else { return false };
        on_job.emit(JobAction::Grab(handle));
        true
    });
    let on_gesture = callback!([chart, on_seek, on_point, on_job, pointed] move |gesture| match gesture {
        Gesture::Hover((x, y)) => {
            pointed.set(Some((x, y)));
            let is_over_names = x < axis.start;
            on_point.emit(if is_over_names { chart.task_at(y, size) } else { None });
        }
        Gesture::Leave => {
            pointed.set(None);
            on_point.emit(None);
        }
        Gesture::Tap((x, _)) => on_seek.emit(axis.value(x).round() as Ticks),
        Gesture::Drag(ticks) => {
            pointed.set(None);
            on_job.emit(JobAction::Drag { ticks });
        }
        Gesture::Drop => on_job.emit(JobAction::Drop),
    });

    let tip = pointed.and_then(|(x, y)| job_tip(valid, chart, size, x, y));
    let is_over_handle = pointed.is_some_and(|spot| chart.handle_at(spot, REACH, size).is_some());
    let onkeydown = callback!([on_job] move |event: KeyboardEvent| {
        if let Some(action) = JobAction::of_key(&event) {
            on_job.emit(action);
            event.prevent_default();
        }
    });
    let least = chart.height_with_lanes_of(LOWEST_LANE) * zoom;
    let most = chart.height_with_lanes_of(TALLEST_LANE) * zoom;
    html! {
        <div id={*id} class={classes!("plot", is_over_handle.then_some("over-handle"))} ref={frame} tabindex="0" role="application"
            aria-label={format!("Gantt chart of {title}. Arrow keys choose a job, and with Shift they move its release and its end.")}
            style={format!("min-height:{least:.0}px;max-height:{most:.0}px")} {onkeydown}
            onblur={callback!([pointed] move |_| pointed.set(None))}>
            <Plot {drawing} {size} on_view={on_view.clone()} {on_gesture} {grab} />
            <i class={classes!("ahead", playing.then_some("veiled"), chart.viewport.contains(*time).then_some("playhead"))}
                style={format!("transform:translateX({:.2}px)", axis.pixel(*time) * zoom)} />
            // A bare Option would change the number of children, and Yew would rebuild the chart under the pointer.
            {tip.unwrap_or_default()}
        </div>
    }
}

/// A few words about the job under the pointer, if there is one.
fn job_tip(valid: &ValidDraft, chart: &GanttChart, size: Size, x: f64, y: f64) -> Option<Html> {
    let task = chart.task_at(y, size)?;
    let job = chart.job_at(task, x, size)?;
    // The tip keeps clear of the lane that it is about, and is as far along the chart as the pointer.
    let side = if y > size.height / 2.0 { "top" } else { "bottom" };
    let percent = 100.0 * x / size.width;
    let style = format!("{side}:0;left:{percent:.0}%;translate:-{percent:.0}%");
    let text = narrate::job(valid, &chart.timeline.schedule, &job);
    Some(
        html! { <p class="tip" role="status" {style}><b>{task_name(job.task, &valid.names[job.task])}</b>{" "}{text}</p> },
    )
}

#[derive(PartialEq, Properties)]
pub struct PinnedAxisProps {
    pub chart: GanttChart,
}

/// The time axis that the Gantt charts share. It stays in sight while their rows scroll.
#[component]
pub fn PinnedAxis(PinnedAxisProps { chart }: &PinnedAxisProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let drawing = use_drawing(chart.time_axis(size));
    html! { <div class="time-axis" ref={frame}><Canvas {drawing} {size} /></div> }
}
