//! One Gantt chart. The playhead and the veil over what is to come lie on top, so playing redraws nothing.

use yew::prelude::*;

use super::playback::Cue;
use super::releases::ReleaseAction;
use crate::chart::{Chart, GanttChart};
use crate::web::browser::screen::{use_screen, use_size};
use crate::web::widgets::{Gesture, Plot, use_drawing};

/// How far from a release arrow a press still takes hold of it.
const REACH: f64 = 9.0;

#[derive(PartialEq, Properties)]
pub struct GanttProps {
    pub chart: GanttChart,
    pub title: &'static str,
    pub time: f64,
    pub cue: Callback<Cue>,
    pub on_point: Callback<Option<usize>>,
    pub on_release: Callback<ReleaseAction>,
}

#[component]
pub fn Gantt(GanttProps { chart, title, time, cue, on_point, on_release }: &GanttProps) -> Html {
    let (frame, over_release) = (use_node_ref(), use_state_eq(|| false));
    let (size, zoom) = (use_size(&frame), use_screen().zoom);
    let (axis, drawing) = (chart.x_axis(size), use_drawing(chart.clone()));
    let release_at = callback!([chart] move |(x, y): (f64, f64)| {
        chart.task_at(y, size).and_then(|task| Some((task, chart.release_near(task, x, REACH, size)?)))
    });
    let grab = callback!([release_at, on_release] move |spot| {
        release_at.emit(spot).inspect(|&release| on_release.emit(ReleaseAction::Grab(release))).is_some()
    });
    let on_gesture = callback!([chart, cue, on_point, on_release, over_release] move |gesture| match gesture {
        Gesture::Hover(spot) => {
            over_release.set(release_at.emit(spot).is_some());
            on_point.emit(chart.task_at(spot.1, size).filter(|_| spot.0 < axis.start));
        }
        Gesture::Leave => on_point.emit(None),
        Gesture::Tap((x, _)) => cue.emit(Cue::Seek(axis.value(x).round(), u32::MAX)),
        Gesture::Drag(ticks) => on_release.emit(ReleaseAction::Drag(ticks)),
        Gesture::Drop => on_release.emit(ReleaseAction::Drop),
    });
    let onkeydown = callback!([on_release] move |event: KeyboardEvent| {
        on_release.emit(match (event.key().as_str(), event.shift_key()) {
            ("ArrowLeft", true) => ReleaseAction::Nudge(-1),
            ("ArrowRight", true) => ReleaseAction::Nudge(1),
            ("ArrowLeft", false) => ReleaseAction::Choose(0, -1),
            ("ArrowRight", false) => ReleaseAction::Choose(0, 1),
            ("ArrowUp", _) => ReleaseAction::Choose(-1, 0),
            ("ArrowDown", _) => ReleaseAction::Choose(1, 0),
            _ => return,
        });
        event.prevent_default();
    });
    let label = format!("Gantt chart of {title}. Arrow keys choose a release, and with Shift they move it.");
    let playhead = format!("transform:translateX({:.2}px)", axis.pixel(*time) * zoom);
    html! {
        <div class={classes!("plot", over_release.then_some("over-release"))} ref={frame} tabindex="0" role="application"
            aria-label={label} style={format!("height:{:.0}px", chart.natural_height() * zoom)} {onkeydown}>
            <Plot {drawing} {size} on_view={cue.reform(Cue::View)} {on_gesture} {grab} />
            <i class={classes!("ahead", chart.window.contains(*time).then_some("playhead"))} style={playhead} />
        </div>
    }
}
