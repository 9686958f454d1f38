//! The evidence under EDF: the demand chart, and the window of the l that is chosen on it.

mod formula;
mod inequality;
mod intervals;
mod navigation;
mod picture;
mod working;

use std::ops::Range;
use std::rc::Rc;

use cpedf_charts::{DemandChart, Projection};
use cpedf_core::policy::{DemandEvidence, Report};
use cpedf_editor::ValidDraft;
use cpedf_scene::{Extra, Look, TestView};
use yew::prelude::*;

use self::intervals::{ValuesButton, failures};
pub use self::picture::DemandPicture;
use self::working::Working;
use super::Pointer;
use super::chart_keys::TEST_ID;
use super::controls::Focus;
use super::window::{WindowPanel, WindowSwitch, use_lighting};
use crate::web::browser::screen::use_size;
use crate::web::store::send;
use crate::web::widgets::{Legend, Plot, maths, use_drawing, use_menu, view_buttons};

const PROJECTIONS: [(Projection, &str); 3] =
    [(Projection::Stack, "Stack"), (Projection::Slack, "Slack"), (Projection::Logarithmic, "Logarithmic l")];

#[derive(PartialEq, Properties)]
pub struct DemandProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub evidence: Rc<DemandEvidence>,
    pub focus: Focus,
    pub view: TestView,
    /// Whether the other inequality is asked for.
    pub wants_other: bool,
    pub pointer: Pointer,
    pub switch: WindowSwitch,
}

#[component]
pub fn DemandPanel(props: &DemandProps) -> Html {
    let DemandProps { valid, report, evidence, pointer, .. } = props;
    let DemandProps { focus, view, wants_other, switch, .. } = *props;
    let frame = use_node_ref();
    let size = use_size(&frame);
    let view_menu = use_menu();
    let failures_menu = use_menu();
    let subject = (valid.clone(), report.clone(), focus, wants_other);
    let picture =
        use_memo(subject.clone(), |_| DemandPicture::new(valid, report, evidence, focus, wants_other));
    let place = picture.place(&view);
    let l = place.l;
    let chart = use_memo((subject.clone(), place.projection, place.viewport, size.width), |_| {
        picture.chart(place, size.width)
    });
    let point = *use_memo((subject.clone(), l), |_| picture.point(l));
    let window = use_memo((subject, point.filter(|_| switch.is_open), view.b), |&(_, worst, b)| {
        Some(picture.window(&worst?, b))
    });
    let lighting = use_lighting(pointer, (*window).as_ref().map(|window| &*window.chart.breakdown));

    let drawing = use_drawing(DemandChart { pointed_task: pointer.task, ..(*chart).clone() });
    let axis = drawing.chart().x_axis(size);
    let place_of_l = place.projection.place(l as f64);
    let (_, last_l_in_view) = place.projection.lengths(place.viewport).ticks();
    let spoken_point =
        point.map(|point| format!("l = {}, demand {}", valid.spoken(l), valid.spoken(point.lhs)));
    let on_view = Callback::from(move |change| place.change_view(change));
    let view_options = || {
        let buttons = PROJECTIONS.map(|(choice, face)| {
            html! { <button aria-pressed={(place.projection == choice).to_string()} onclick={move |_| send(Look::Project(choice))}>{maths(face)}</button> }
        });
        html! {
            <>
                <span class="joined">{for buttons}</span>
                {view_buttons(place.viewport, place_of_l, &on_view)}
                <ValuesButton {valid} curve={&chart.curve} />
            </>
        }
    };
    html! {
        <>
            <section class="evidence demand figure" aria-label="Demand">
                <div class="bar heading">
                    <h2>{"Demand"}</h2>
                    if picture.evidence.intervals.is_empty() {
                        <span class="muted gloss">{maths("what the test charges to a window of length l")}</span>
                    } else {
                        {failures(valid, &picture.evidence, place, &failures_menu)}
                    }
                    if let Some(other) = picture.other {
                        <button class="quiet other-test" onclick={move |_| send(Look::Show(Extra::Inequality, !wants_other))}>
                            {format!("Show {}", other.name_in_sentence())}
                        </button>
                    }
                    {switch.button("Look inside the window")}
                    {view_menu.view("View of the demand chart", "View", &view_options)}
                </div>
                <div id={TEST_ID} class="plot" ref={frame} tabindex="0" role="slider" aria-label="Demand chart: the selected l"
                    onkeydown={move |event| place.press_key(&event)} aria-valuemin="0" aria-valuenow={valid.time(l).to_string()}
                    aria-valuemax={valid.time(last_l_in_view.max(l)).to_string()} aria-valuetext={spoken_point}>
                    <Plot drawing={drawing.clone()} {size} on_view={on_view.clone()} on_gesture={move |gesture| place.point_at(gesture, axis)} scrubs=true />
                    if place.viewport.contains(place_of_l) && size.width > 0.0 {
                        {cursor(&format!("l = {}", valid.time(l)), axis.pixel(place_of_l), chart.end_of_name()..size.width)}
                    }
                    if chart.curve.coarse { <i class="coarse">{"Drawn coarsely: zoom in for the detail."}</i> }
                </div>
                <Legend keys={drawing.chart().legend()} on_point={&pointer.on_point} />
            </section>
            if let (Some(window), Some(worst)) = (&*window, point) {
                <WindowPanel {valid} picture={window.clone()} lighting={lighting.clone()}>
                    <Working {valid} evidence={&picture.evidence} inequality={picture.inequality} {worst} breakdown={&window.chart.breakdown} {lighting} />
                </WindowPanel>
            } else if switch.is_open {
                <p class="notice">{maths("The work budget ran out at this l.")}</p>
            }
        </>
    }
}

/// The line at the selected l, `x` pixels from the left. Its label stays within `room`, which ends with the chart.
fn cursor(label: &str, x: f64, room: Range<f64>) -> Html {
    let percent = 100.0 * x / room.end;
    let style = format!("left:{percent:.3}%;--room-from:{:.0};--room-to:{:.0}", room.start - x, room.end - x);
    html! { <i class="cursor" {style}><span>{maths(label)}</span></i> }
}
