//! One Gantt chart. The playhead and the veil over what is to come lie on top, so playing redraws nothing.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart};
use cpedf_session::{ValidDraft, narrate};
use yew::prelude::*;

use super::playback::Cue;
use super::releases::ReleaseAction;
use crate::web::browser::screen::{use_screen, use_size};
use crate::web::widgets::{Gesture, Plot, task_name, use_drawing};

/// How far from a release arrow a press still takes hold of it.
const REACH: f64 = 9.0;
/// The heights that a lane shrinks and grows to.
const LANES: (f64, f64) = (17.0, 64.0);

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
    let (frame, pointed) = (use_node_ref(), use_state_eq(|| None::<(f64, f64)>));
    let (size, zoom) = (use_size(&frame), use_screen().zoom);
    let (axis, drawing) = (chart.x_axis(size), use_drawing(chart.clone()));
    let release_at = callback!([chart] move |(x, y): (f64, f64)| {
        chart.task_at(y, size).and_then(|task| Some((task, chart.release_near(task, x, REACH, size)?)))
    });
    let grab = callback!([release_at, on_release, pointed] move |spot| {
        pointed.set(Some(spot));
        release_at.emit(spot).inspect(|&release| on_release.emit(ReleaseAction::Grab(release))).is_some()
    });
    let on_gesture = callback!([chart, cue, on_point, on_release, pointed] move |gesture| match gesture {
        Gesture::Hover(spot) => {
            pointed.set(Some(spot));
            on_point.emit(chart.task_at(spot.1, size).filter(|_| spot.0 < axis.start));
        }
        Gesture::Leave => {
            pointed.set(None);
            on_point.emit(None);
        }
        Gesture::Tap((x, _)) => cue.emit(Cue::Seek(axis.value(x).round(), u32::MAX)),
        Gesture::Drag(ticks) => {
            pointed.set(None);
            on_release.emit(ReleaseAction::Drag(ticks));
        }
        Gesture::Drop => on_release.emit(ReleaseAction::Drop),
    });
    let tip = pointed.and_then(|(x, y)| {
        let job = chart.job_at(chart.task_at(y, size)?, x, size)?;
        // It keeps clear of the lane that it is about, and as far along the chart as the pointer is.
        let side = if y > size.height / 2.0 { "top" } else { "bottom" };
        let style = format!("{side}:0;left:{0:.0}%;translate:-{0:.0}%", 100.0 * x / size.width);
        let text = narrate::job(valid, &chart.timeline.schedule, job);
        Some(html! { <p class="tip" role="status" {style}><b>{task_name(job.task, &valid.names[job.task])}</b>{" "}{text}</p> })
    });
    let over_release = pointed.is_some_and(|spot| release_at.emit(spot).is_some());
    let [least, most] = [LANES.0, LANES.1].map(|lane| chart.height_with_lanes_of(lane) * zoom);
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

fn arrow_keys(on_release: &Callback<ReleaseAction>) -> Callback<KeyboardEvent> {
    callback!([on_release] move |event: KeyboardEvent| {
        on_release.emit(match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("ArrowLeft", true) => ReleaseAction::Nudge(-1),
            ("ArrowRight", true) => ReleaseAction::Nudge(1),
            ("ArrowLeft", false) => ReleaseAction::Choose(0, -1),
            ("ArrowRight", false) => ReleaseAction::Choose(0, 1),
            ("ArrowUp", _) => ReleaseAction::Choose(-1, 0),
            ("ArrowDown", _) => ReleaseAction::Choose(1, 0),
            _ => return,
        });
        event.prevent_default();
    })
}
