//! The evidence under EDF: the demand chart, with the inequality worked out beside it.

mod formula;
mod intervals;
mod navigation;
mod working;

use std::rc::Rc;

use cpedf_charts::{Curve, DemandChart, Projection, tightest};
use cpedf_core::analysis::Demand;
use cpedf_core::model::{Budget, Ticks, allowance};
use cpedf_core::policy::{DemandEvidence, Report};
use cpedf_session::{ValidDraft, naming};
use yew::prelude::*;

use self::formula::Inequality;
use self::intervals::{Failures, ValuesButton};
use self::navigation::use_navigation;
use self::working::Working;
use super::attention::{Focus, Pointer};
use super::exports;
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
    pub with_working: bool,
    /// Plays the window of this length.
    pub on_window: Option<Callback<Ticks>>,
}

#[component]
pub fn DemandPanel(
    DemandProps { valid, report, evidence, focus, pointer, with_working, on_window }: &DemandProps,
) -> Html {
    let (frame, projection, wants_other) =
        (use_node_ref(), use_state(Projection::default), use_state(|| false));
    let size = use_size(&frame);
    // A stepper talks about Eq. (9), whatever X it has reached.
    let textbook = Inequality::textbook(valid, report).filter(|_| !matches!(focus.band, Some((.., "band"))));
    // The inequality to show first, and the one that is a click away.
    let (usual, other) = match textbook {
        Some(textbook) => (textbook, Some(Inequality::of(report))),
        None => (Inequality::of(report), Inequality::guarded(report)),
    };
    let (inequality, other) =
        other.filter(|_| *wants_other).map_or((usual, other), |other| (other, Some(usual)));
    let evidence = use_memo((evidence.clone(), inequality), |(evidence, inequality)| match inequality {
        it if it.is_textbook() => evidence.without_blocking(&mut Budget::frame()),
        it if it.is_guarded() => evidence.guarded(&mut Budget::frame()),
        _ => (**evidence).clone(),
    });
    let DemandEvidence { demand, first_failure, guarded_failure, .. } = &*evidence;
    // With many tasks the tightest l would jump about as α slides, and the view with it. So it goes by α = 0.
    let follows = (valid.names.len() <= FEW_TASKS).then(|| evidence.clone());
    let tight =
        use_memo(
            (valid.set.with_alpha(0), follows, inequality.blocks),
            |(set, follows, blocks)| match follows {
                Some(evidence) => tightest(set, &evidence.demand),
                None if *blocks => tightest(set, &Demand::published(set)),
                None => tightest(set, &Demand::published(set).without_blocking()),
            },
        );
    let opening_l = first_failure.or(*guarded_failure).unwrap_or(*tight);
    let home = projection.home(&valid.set, demand, opening_l);
    let navigation = use_navigation(valid.set.scale, *projection, home, opening_l, *focus);
    let (window, l) = (navigation.window, navigation.l);

    // A sample costs in step with the tasks, and many tasks make a smooth curve.
    let columns = ((size.width / PIXELS_PER_SAMPLE) as u64).min(140 + 1_600 / valid.names.len() as u64);
    let curve = use_memo(
        (evidence.clone(), *projection, window, columns),
        |(evidence, projection, window, columns)| {
            Curve::sample(
                &evidence.demand,
                valid.names.len(),
                *projection,
                *window,
                *columns,
                &mut Budget::new(allowance::DEMAND_CURVE),
            )
        },
    );
    let chart = DemandChart {
        curve: curve.clone(),
        names: valid.names.clone(),
        scale: valid.set.scale,
        unit: valid.document.unit,
        pointed_task: pointer.task,
        band: focus.band,
    };
    let caption = format!("{}: {}", inequality.name(), naming::caption(valid, &report.assessment));
    let figure = exports::figure(caption, DemandChart { pointed_task: None, ..chart.clone() });
    use_export(Slot::Evidence, vec![Export::new("Demand chart").picture("demand", figure)]);
    let drawing = use_drawing(chart);
    let (axis, place) = (drawing.0.x_axis(size), projection.place(l as f64));
    let point =
        *use_memo((evidence.clone(), l), |(evidence, l)| evidence.demand.at(*l, &mut Budget::frame()).ok());

    let projections = PROJECTIONS.map(|(it, face)| {
        let onclick = callback!([projection] move |_| projection.set(it));
        html! { <button aria-pressed={(*projection == it).to_string()} {onclick}>{maths(face)}</button> }
    });
    html! {
        <section class={classes!("evidence", "demand", with_working.then_some("with-working"))} aria-label="Demand">
            <div class="figure">
                <div class="bar heading">
                    <h2>{"Demand"}</h2>
                    if evidence.intervals.is_empty() {
                        <span class="muted gloss">{maths("the most work that can be due in a window of length l")}</span>
                    } else {
                        <Failures {valid} evidence={&evidence} {l} on_interval={&navigation.on_interval} on_window={on_window.clone()} />
                    }
                    if let Some(other) = other {
                        <button class="quiet" onclick={callback!([wants_other] move |_| wants_other.set(!*wants_other))}>
                            {format!("Show {}", other.name().replace("Guarded", "guarded"))}
                        </button>
                    }
                    <Menu label="View of the demand chart" face="View">
                        <span class="joined">{for projections}</span>
                        <ViewButtons {window} anchor={place} on_view={&navigation.on_view} />
                        <ValuesButton {valid} curve={&curve} />
                    </Menu>
                </div>
                <div class="plot" ref={frame} tabindex="0" role="slider" aria-label="Demand chart: the selected l"
                    onkeydown={&navigation.on_key} aria-valuemin="0" aria-valuenow={valid.time(l).to_string()}
                    aria-valuemax={valid.time(projection.lengths(window).ticks().1.max(l)).to_string()}
                    aria-valuetext={point.map(|point| format!("l = {}, demand {}", valid.spoken(l), valid.spoken(point.lhs)))}>
                    <Plot drawing={drawing.clone()} {size} on_view={&navigation.on_view} on_gesture={navigation.on_gesture(axis)} />
                    if window.contains(place) && size.width > 0.0 {
                        <i class="cursor" style={format!("left:{:.3}%", 100.0 * axis.pixel(place) / size.width)} />
                    }
                    if curve.coarse { <i class="coarse">{"Drawn coarsely: zoom in for the detail."}</i> }
                </div>
                <Legend keys={drawing.0.legend()} on_point={&pointer.on_point} />
            </div>
            if *with_working { <Working {valid} {evidence} {inequality} {point} pointer={pointer.clone()} /> }
        </section>
    }
}
