//! The evidence under EDF: the demand chart, and the window of the l that is chosen on it.

mod formula;
mod inequality;
mod intervals;
mod navigation;
mod window;
mod working;

use std::ops::Range;
use std::rc::Rc;

use cpedf_charts::{Curve, DemandChart, Projection, Viewport, tightest};
use cpedf_core::analysis::Demand;
use cpedf_core::model::{Budget, Ticks, work_limit};
use cpedf_core::policy::{DemandEvidence, Report};
use cpedf_session::{ValidDraft, naming};
use yew::prelude::*;

use self::inequality::Inequality;
use self::intervals::{Failures, ValuesButton};
use self::navigation::use_navigation;
use self::window::DemandWindow;
use super::attention::{Focus, Pointer};
use super::chart_keys::TEST_ID;
use super::exports;
use super::window::WindowSwitch;
use crate::web::browser::screen::use_size;
use crate::web::dialogs::{Export, Slot, use_export};
use crate::web::widgets::{Legend, Menu, Plot, ViewButtons, maths, use_drawing};

const PIXELS_PER_SAMPLE: f64 = 1.5;
const FEW_TASKS: usize = 8;
const PROJECTIONS: [(Projection, &str); 3] =
    [(Projection::Stack, "Stack"), (Projection::Slack, "Slack"), (Projection::Logarithmic, "Logarithmic l")];

#[derive(PartialEq, Properties)]
pub struct DemandProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub evidence: Rc<DemandEvidence>,
    pub focus: Focus,
    pub pointer: Pointer,
    pub switch: WindowSwitch,
}

#[component]
pub fn DemandPanel(DemandProps { valid, report, evidence, focus, pointer, switch }: &DemandProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let projection = use_state(Projection::default);
    let wants_other = use_state(|| false);
    let OfferedInequalities { shown: inequality, other } =
        OfferedInequalities::new(valid, report, *focus, *wants_other);
    let evidence =
        use_memo((evidence.clone(), inequality), |(published, inequality)| inequality.evidence(published));

    let opening_l = use_opening_l(valid, &evidence, inequality);
    let mut home = projection.home(&valid.set, &evidence.demand, opening_l);
    // A lesson that names an l is about that part of the chart, which should not be squeezed into a corner.
    if let Focus { l: Some(l), band: None } = *focus {
        home.to = home.to.min(home.from + 2.5 * l.max(2) as f64);
    }
    let navigation = use_navigation(valid.set.scale, *projection, home, opening_l, *focus, &switch.set_open);
    let viewport = navigation.viewport;
    let l = navigation.l;
    let point =
        *use_memo((evidence.clone(), l), |(evidence, l)| evidence.demand.at(*l, &mut Budget::frame()).ok());

    let curve = use_curve(&evidence, valid.names.len(), *projection, viewport, size.width);
    let chart = DemandChart {
        curve: curve.clone(),
        names: valid.names.clone(),
        scale: valid.set.scale,
        unit: valid.document.unit,
        pointed_task: pointer.task,
        band: focus.band.map(|band| band.from..band.to),
    };
    let caption = format!("{}: {}", inequality.name, naming::caption(valid, &report.assessment));
    let figure = exports::figure(caption, DemandChart { pointed_task: None, ..chart.clone() });
    use_export(Slot::Evidence, vec![Export::new("Demand chart").picture("demand", figure)]);
    let room_for_label = chart.end_of_name()..size.width;
    let drawing = use_drawing(chart);

    let axis = drawing.chart().x_axis(size);
    let place = projection.place(l as f64);
    let (_, last_l_in_view) = projection.lengths(viewport).ticks();
    let spoken_point =
        point.map(|point| format!("l = {}, demand {}", valid.spoken(l), valid.spoken(point.lhs)));
    let projection_buttons = PROJECTIONS.map(|(choice, face)| {
        let onclick = callback!([projection] move |_| projection.set(choice));
        html! { <button aria-pressed={(*projection == choice).to_string()} {onclick}>{maths(face)}</button> }
    });
    let window_panel = match point {
        _ if !switch.is_open => Html::default(),
        Some(worst) => html! {
            <DemandWindow {valid} {report} evidence={&evidence} {inequality} {worst} pointer={pointer.clone()} />
        },
        None => html! { <p class="notice">{maths("The work budget ran out at this l.")}</p> },
    };
    html! {
        <>
            <section class="evidence demand figure" aria-label="Demand">
                <div class="bar heading">
                    <h2>{"Demand"}</h2>
                    if evidence.intervals.is_empty() {
                        <span class="muted gloss">{maths("what the test charges to a window of length l")}</span>
                    } else {
                        <Failures {valid} evidence={&evidence} on_interval={&navigation.on_interval} />
                    }
                    if let Some(other) = other {
                        <button class="quiet other-test" onclick={callback!([wants_other] move |_| wants_other.set(!*wants_other))}>
                            {format!("Show {}", other.name_in_sentence())}
                        </button>
                    }
                    {switch.button("Look inside the window")}
                    <Menu label="View of the demand chart" face="View">
                        <span class="joined">{for projection_buttons}</span>
                        <ViewButtons {viewport} anchor={place} on_view={&navigation.on_view} />
                        <ValuesButton {valid} curve={&curve} />
                    </Menu>
                </div>
                <div id={TEST_ID} class="plot" ref={frame} tabindex="0" role="slider" aria-label="Demand chart: the selected l"
                    onkeydown={&navigation.on_key} aria-valuemin="0" aria-valuenow={valid.time(l).to_string()}
                    aria-valuemax={valid.time(last_l_in_view.max(l)).to_string()} aria-valuetext={spoken_point}>
                    <Plot drawing={drawing.clone()} {size} on_view={&navigation.on_view}
                        on_gesture={navigation.on_gesture(axis)} scrubs=true />
                    if viewport.contains(place) && size.width > 0.0 {
                        {cursor(&format!("l = {}", valid.time(l)), axis.pixel(place), room_for_label)}
                    }
                    if curve.coarse { <i class="coarse">{"Drawn coarsely: zoom in for the detail."}</i> }
                </div>
                <Legend keys={drawing.chart().legend()} on_point={&pointer.on_point} />
            </section>
            {window_panel}
        </>
    }
}

/// The line at the selected l, `x` pixels from the left. Its label stays within `room`, which ends with the chart.
fn cursor(label: &str, x: f64, room: Range<f64>) -> Html {
    let percent = 100.0 * x / room.end;
    let style = format!("left:{percent:.3}%;--room-from:{:.0};--room-to:{:.0}", room.start - x, room.end - x);
    html! { <i class="cursor" {style}><span>{maths(label)}</span></i> }
}

struct OfferedInequalities {
    shown: Inequality,
    /// The one that is a click away, if there is one.
    other: Option<Inequality>,
}

impl OfferedInequalities {
    fn new(valid: &ValidDraft, report: &Report, focus: Focus, wants_other: bool) -> Self {
        let published = Inequality::published(report);
        // A stepper talks about Eq. (9), whatever X it has reached.
        let is_stepping = focus.band.is_some();
        let usual = match Inequality::textbook(valid, report) {
            Some(textbook) if !is_stepping => Self { shown: textbook, other: Some(published) },
            _ => Self { shown: published, other: Inequality::guarded(report) },
        };
        match usual.other {
            Some(other) if wants_other => Self { shown: other, other: Some(usual.shown) },
            _ => usual,
        }
    }
}

/// The l that is selected until the user chooses one: the first that fails, or else the tightest.
#[hook]
fn use_opening_l(valid: &ValidDraft, evidence: &Rc<DemandEvidence>, inequality: Inequality) -> Ticks {
    // With many tasks the tightest l would jump about as α slides, and the view with it. So it is taken at α = 0.
    let followed = (valid.names.len() <= FEW_TASKS).then(|| evidence.clone());
    let inputs = (valid.set.with_alpha(0), followed, inequality.has_blocking());
    let tightest_l = use_memo(inputs, |(set, followed, has_blocking)| match followed {
        Some(evidence) => tightest(set, &evidence.demand),
        None if *has_blocking => tightest(set, &Demand::published(set)),
        None => tightest(set, &Demand::published(set).without_blocking()),
    });
    evidence.first_failure.or(evidence.guarded_failure).unwrap_or(*tightest_l)
}

/// The demand over `viewport`, sampled for a chart that is `width` pixels wide.
#[hook]
fn use_curve(
    evidence: &Rc<DemandEvidence>,
    task_count: usize,
    projection: Projection,
    viewport: Viewport,
    width: f64,
) -> Rc<Curve> {
    // Each sample costs work for every task. Many tasks also make a smooth curve, so fewer samples will do.
    let affordable_columns = 140 + 1_600 / task_count as u64;
    let columns = ((width / PIXELS_PER_SAMPLE) as u64).min(affordable_columns);
    use_memo(
        (evidence.clone(), projection, viewport, columns),
        |(evidence, projection, viewport, columns)| {
            let mut budget = Budget::new(work_limit::DEMAND_CURVE);
            Curve::sample(&evidence.demand, task_count, *projection, *viewport, *columns, &mut budget)
        },
    )
}
