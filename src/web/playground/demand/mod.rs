//! The demand chart, with the inequality written out beside it.

mod equation;
mod intervals;

use std::rc::Rc;

use yew::prelude::*;

use self::equation::Equation;
use super::{Focus, Pointer};
use crate::analysis::{Findings, HORIZON, Interval, IntervalEnd};
use crate::chart::{Curve, DemandChart, Printed, Window};
use crate::model::{Budget, Ticks};
use crate::session::{Checked, Subject};
use crate::web::browser::screen::use_size;
use crate::web::dialogs::{Offer, Slot, use_offer};
use crate::web::widgets::{Fold, Gesture, Legend, Plot, ViewChange, use_drawing, use_view_buttons};

const LIMIT: f64 = HORIZON as f64;
const PIXELS_PER_SAMPLE: f64 = 1.5;

/// Shows the blocking range and the first failure.
fn home(subject: &Subject, first_failure: Option<Ticks>) -> Window {
    let usual = subject.demand.longest_deadline() as f64 * 1.5 + 5.0;
    let to = first_failure.map_or(usual, |l| usual.min(l as f64 * 20.0).max(l as f64 * 1.25));
    Window::up_to(to.ceil()).within(LIMIT)
}

#[derive(PartialEq, Properties)]
pub struct DemandProps {
    pub checked: Rc<Checked>,
    pub subject: Rc<Subject>,
    pub findings: Option<Rc<Findings>>,
    pub focus: Focus,
    pub pointer: Pointer,
    pub on_show: Option<Callback<(Ticks, bool)>>,
}

#[component]
pub fn DemandPanel(
    DemandProps { checked, subject, findings, focus, pointer, on_show }: &DemandProps,
) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let (slack, view) = (use_state(|| false), use_state_eq(|| None::<Window>));
    let (selected, hovered) = (use_state_eq(|| None::<Ticks>), use_state_eq(|| None::<Ticks>));
    let first_failure = findings.as_ref().and_then(|findings| findings.test.first_failure);
    let window = view.unwrap_or_else(|| home(subject, first_failure));
    let on_view = callback!([view] move |change| {
        view.set(if let ViewChange::To(window) = change { Some(window.within(LIMIT)) } else { None });
    });
    let select = callback!([selected, hovered, on_view] move |l: Ticks| {
        selected.set(Some(l));
        hovered.set(None);
        if !window.contains(l as f64) {
            on_view.emit(ViewChange::To(window.showing(l as f64, 0.5)));
        }
    });
    let (follow, forget) = (select.clone(), selected.setter());
    use_effect_with(*focus, move |focus| match focus.l.or(focus.band.map(|band| band.0)) {
        Some(l) => follow.emit(l),
        None => forget.set(None),
    });

    // A sample costs in step with the tasks, and many tasks make a smooth curve.
    let columns = ((size.width / PIXELS_PER_SAMPLE) as u64).min(140 + 1_600 / checked.names.len() as u64);
    let curve = use_memo((subject.clone(), window, columns), |(subject, window, columns)| {
        Curve::sample(
            &subject.demand,
            subject.set.tasks.len(),
            *window,
            *columns,
            &mut Budget::new(Curve::WORK),
        )
    });
    let (names, scale) = (checked.names.clone(), checked.set.scale);
    let chart = DemandChart {
        curve: curve.clone(),
        names,
        scale,
        slack: *slack,
        pointed_task: pointer.task,
        band: focus.band,
    };
    let equation = if subject.is_limited() { "Eq. (6)" } else { "Eq. (9)" };
    let caption = format!("{equation} for {}, α = {}", subject.name(), checked.document.alpha);
    let printed =
        Printed(vec![(caption, Rc::new(DemandChart { pointed_task: None, ..chart.clone() }), 340.0)]);
    use_offer(Slot::Demand, vec![Offer::new("Demand chart").picture("demand", printed)]);
    let drawing = use_drawing(chart);
    let axis = drawing.0.x_axis(size);

    let l = hovered.or(*selected).or(first_failure).unwrap_or_else(|| subject.demand.shortest_deadline());
    let tick_at = move |x: f64| {
        axis.value(x).clamp(window.from.ceil(), window.to.max(window.from.ceil())).round() as Ticks
    };
    let on_gesture = callback!([hovered, select] move |gesture| match gesture {
        Gesture::Hover((x, _)) => hovered.set(Some(tick_at(x))),
        Gesture::Tap((x, _)) => select.emit(tick_at(x)),
        _ => hovered.set(None),
    });
    let onkeydown = callback!([select, on_view] move |event: KeyboardEvent| {
        let leap = (window.span() / 10.0).ceil() as Ticks;
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" | "ArrowDown" => select.emit(l.saturating_sub(1)),
            "ArrowRight" | "ArrowUp" => select.emit((l + 1).min(HORIZON)),
            "PageDown" => select.emit(l.saturating_sub(leap)),
            "PageUp" => select.emit((l + leap).min(HORIZON)),
            "Home" => select.emit(0),
            key => match ViewChange::from_key(&key.to_ascii_lowercase(), window, l as f64) {
                Some(change) => on_view.emit(change),
                None => return,
            },
        }
        event.prevent_default();
    });
    let on_interval = callback!([selected, on_view] move |Interval { start, end }| {
        let length = if let IntervalEnd::At(end) = end { (end + 1 - start) as f64 } else { 0.0 };
        let margin = if length > 0.0 { length.max(6.0) } else { start as f64 / 4.0 + 6.0 };
        on_view.emit(ViewChange::To(Window { from: start as f64 - margin, to: start as f64 + length + margin }));
        selected.set(Some(start));
    });
    let point =
        *use_memo((subject.clone(), l), |(subject, l)| subject.demand.at(*l, &mut Budget::frame()).ok());
    let spoken = point.map(|point| format!("l = {}, demand {}", checked.time(l), checked.time(point.lhs)));
    let view_buttons = use_view_buttons("demand chart", window, l as f64, &on_view);
    let view_button = |wanted: bool, face: &'static str| {
        html! { <button aria-pressed={(*slack == wanted).to_string()} onclick={callback!([slack] move |_| slack.set(wanted))}>{face}</button> }
    };

    html! {
        <section class="demand" aria-label="Demand">
            <div class="stack">
                <div class="bar">
                    <h2>{"Demand"}<span class="muted">{" in a window of length l"}</span></h2>
                    <span class="joined end">{view_button(false, "Stack")}{view_button(true, "Slack")}</span>
                    {view_buttons}
                </div>
                <div class="plot" ref={frame} tabindex="0" role="slider" aria-label="Demand chart: the selected l" {onkeydown}
                    aria-valuemin="0" aria-valuemax={checked.time(window.ticks().1.max(l)).to_string()}
                    aria-valuenow={checked.time(l).to_string()} aria-valuetext={spoken}>
                    <Plot drawing={drawing.clone()} {size} {on_view} {on_gesture} />
                    if window.contains(l as f64) && size.width > 0.0 {
                        <i class="cursor" style={format!("left:{:.3}%", 100.0 * axis.pixel(l as f64) / size.width)} />
                    }
                </div>
                <Legend keys={drawing.0.legend()} on_point={&pointer.on_point} />
                if curve.coarse { <p class="muted">{"This range is costly and is drawn coarsely. Zoom in for the detail."}</p> }
            </div>
            <Equation {checked} {subject} {point} pointer={pointer.clone()} />
            <div class="folds wide">
                {findings.as_ref().map(|findings| intervals::buttons(checked, findings, l, &on_interval, on_show.as_ref()))}
                <Fold title="Values as a table"><intervals::Values {checked} {curve} /></Fold>
            </div>
        </section>
    }
}
