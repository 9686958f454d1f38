//! The picture of one window of the test, with its sentence and its working.

use std::rc::Rc;

use cpedf_charts::{Chart, JobTerm, Term, WindowChart, WindowKind};
use cpedf_core::model::{Scale, Ticks};
use cpedf_core::policy::{DemandBreakdown, Report};
use cpedf_editor::ValidDraft;
use cpedf_scene::{Action, Look};
use cpedf_sentences::window;
use yew::prelude::*;

use super::Pointer;
use super::chart_keys::WINDOW_ID;
use crate::web::browser::dom;
use crate::web::browser::screen::use_size;
use crate::web::store::send;
use crate::web::widgets::{Gesture, Legend, Plot, maths, use_drawing};

/// Whether the window is on show.
#[derive(Clone, Copy, PartialEq)]
pub struct WindowSwitch {
    pub is_open: bool,
    /// Whether a schedule gives way to it.
    pub hides_schedule: bool,
}

impl WindowSwitch {
    /// The button stays where it is, so that it keeps the focus.
    pub fn button(&self, face_when_closed: &str) -> Html {
        let is_open = self.is_open;
        let face = match (is_open, self.hides_schedule) {
            (false, _) => face_when_closed,
            (true, true) => "Back to the schedule",
            (true, false) => "Close the window",
        };
        html! { <button class="offer" onclick={move |_| send(Action::ShowWindow(!is_open))}>{maths(face)}</button> }
    }
}

/// The term that the pointer is on. The blocks, the formula and the working all light it.
#[derive(Clone, PartialEq)]
pub struct Lighting {
    lit: Option<Term>,
    set: Callback<Option<Term>>,
}

impl Lighting {
    /// The class of an element that stands for `term`.
    pub fn class(&self, term: Term) -> Option<&'static str> {
        self.lit.is_some_and(|lit| lit.overlaps(term)).then_some("lit")
    }

    pub fn on_enter(&self, term: Term) -> Callback<PointerEvent> {
        self.set.reform(move |_| Some(term))
    }

    pub fn on_leave(&self) -> Callback<PointerEvent> {
        self.set.reform(|_| None)
    }
}

/// A task that is pointed at elsewhere on the page is lit too, if it has a part in the `breakdown`.
#[hook]
pub fn use_lighting(pointer: &Pointer, breakdown: Option<&DemandBreakdown>) -> Lighting {
    let pointed_here = use_state_eq(|| None);
    let set = use_callback(pointed_here.setter(), |term, pointed_here| pointed_here.set(term));
    let pointed_elsewhere = pointer.task.and_then(|task| {
        let breakdown = breakdown?;
        if breakdown.blocker == Some(task) {
            return Some(Term::Blocking);
        }
        let charge = breakdown.charges.iter().find(|charge| charge.task == task)?;
        Some(Term::Jobs(JobTerm { task: Some(task), preempts: Some(charge.preempts), is_delay: None }))
    });
    Lighting { lit: pointed_here.or(pointed_elsewhere), set }
}

#[derive(Clone, PartialEq)]
pub struct WindowPicture {
    pub title: String,
    pub chart: WindowChart,
}

impl WindowPicture {
    /// `largest_total` is the total at the worst b.
    pub fn new(
        valid: &ValidDraft,
        report: &Report,
        title: String,
        kind: WindowKind,
        breakdown: DemandBreakdown,
        largest_total: u128,
    ) -> Self {
        let chart = WindowChart {
            run: breakdown.real_run(&valid.set, report.rule()).map(Rc::new),
            breakdown: breakdown.into(),
            largest_total,
            kind,
            names: valid.names.clone(),
            scale: valid.set.scale,
            unit: valid.document.unit,
            lit: None,
        };
        Self { title, chart }
    }
}

#[derive(PartialEq, Properties)]
pub struct WindowProps {
    pub valid: Rc<ValidDraft>,
    pub picture: WindowPicture,
    pub lighting: Lighting,
    /// The working.
    pub children: Html,
}

/// A `b` that is past B stands for B.
pub fn try_b(scale: Scale, b: Ticks) {
    send(Look::TryB(Some(scale.decimal(b))));
}

#[component]
pub fn WindowPanel(WindowProps { valid, picture, lighting, children }: &WindowProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let title = &picture.title;
    let chart = WindowChart { lit: lighting.lit, ..picture.chart.clone() };
    let WindowChart { breakdown, run, kind, .. } = &chart;
    let sentence = match kind {
        WindowKind::Demand { has_b: true, .. } => window::of_demand(valid, breakdown, run.as_deref(), "b"),
        WindowKind::Demand { has_b: false, .. } => window::of_demand(valid, breakdown, run.as_deref(), "B"),
        WindowKind::CriticalInstant => window::of_critical_instant(valid, breakdown, run.as_deref()),
    };

    let is_over_handle = use_state_eq(|| false);
    let b_at_grab = use_mut_ref(|| 0);
    let grab = callback!([chart, b_at_grab] move |spot| {
        b_at_grab.replace(chart.breakdown.blocking);
        chart.is_on_handle(spot, size)
    });

    let on_gesture = callback!([chart, lighting, is_over_handle] move |gesture| match gesture {
        Gesture::Hover(spot) | Gesture::Tap(spot) => {
            let is_on_handle = chart.is_on_handle(spot, size);
            is_over_handle.set(is_on_handle);
            lighting.set.emit(if is_on_handle { None } else { chart.term_at(spot, size) });
        }
        Gesture::Drag(ticks) => try_b(chart.scale, (*b_at_grab.borrow() as f64 + ticks).round() as Ticks),
        Gesture::Leave | Gesture::Drop => lighting.set.emit(None),
    });
    // On a phone it opens below the test's chart, where it could go unseen.
    use_effect_with((), |()| dom::reveal(WINDOW_ID));

    let keys = chart.legend();
    let drawing = use_drawing(chart);
    html! {
        <section class="window" aria-label="Window">
            <div class="figure">
                <div class="bar heading"><h2>{maths(title)}</h2><Legend {keys} /></div>
                <div id={WINDOW_ID} class={classes!("plot", is_over_handle.then_some("over-handle"))} ref={frame}
                    tabindex="-1" role="img" aria-label={format!("{title}. What the test charges, above a real run.")}>
                    <Plot {drawing} {size} {on_gesture} {grab} />
                </div>
                <p class="story">{maths(&sentence)}</p>
            </div>
            {children.clone()}
        </section>
    }
}
