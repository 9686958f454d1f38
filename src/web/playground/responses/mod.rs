//! The evidence under fixed priorities: each task's bound, and for one task the iteration that finds it.

mod bounds;

use std::rc::Rc;

use cpedf_charts::{TimeDemandChart, WindowKind};
use cpedf_core::analysis::{Iteration, Responses, UtilizationBounds};
use cpedf_core::policy::{DemandBreakdown, Report};
use cpedf_editor::ValidDraft;
use cpedf_sentences::explain;
use cpedf_sentences::working::{self, Working};
use yew::prelude::*;

use self::bounds::Bounds;
use super::Pointer;
use super::window::{WindowPanel, WindowPicture, WindowSwitch, use_lighting};
use crate::web::browser::screen::use_size;
use crate::web::widgets::{Canvas, Legend, use_drawing};

/// What the panel draws for one task, for the screen and for an exported file alike.
pub struct ResponsePicture {
    valid: Rc<ValidDraft>,
    report: Rc<Report>,
    responses: Rc<Responses>,
    /// The task's place in order of priority.
    place: usize,
    pub chart: TimeDemandChart,
}

impl ResponsePicture {
    /// Unless the user has chosen a `task`, it is the one that decides the verdict.
    pub fn new(
        valid: &Rc<ValidDraft>,
        report: &Rc<Report>,
        responses: &Rc<Responses>,
        task: Option<usize>,
    ) -> Self {
        let chosen_place = responses.levels.iter().position(|level| Some(level.task) == task);
        let place = chosen_place.unwrap_or_else(|| explain::critical_place(responses));
        let iteration = Rc::new(Iteration::new(responses, place));
        let chart = TimeDemandChart {
            unknown: working::unknown(&iteration),
            iteration,
            names: valid.names.clone(),
            scale: valid.set.scale,
            unit: valid.document.unit,
        };
        Self { valid: valid.clone(), report: report.clone(), responses: responses.clone(), place, chart }
    }

    pub fn name(&self) -> &str {
        &self.valid.names[self.chart.iteration.level.task]
    }

    /// The task's critical instant. `None` if no bound was found.
    pub fn window(&self) -> Option<WindowPicture> {
        let Self { valid, report, responses, place, .. } = self;
        let breakdown = DemandBreakdown::of_critical_instant(&valid.set, report, responses, *place)?;
        let title = format!("The critical instant of {}", self.name());
        let total = breakdown.total();
        Some(WindowPicture::new(valid, report, title, WindowKind::CriticalInstant, breakdown, total))
    }
}

#[derive(PartialEq, Properties)]
pub struct ResponseProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub responses: Rc<Responses>,
    pub task: Option<usize>,
    pub pointer: Pointer,
    pub switch: WindowSwitch,
}

#[component]
pub fn ResponsePanel(
    ResponseProps { valid, report, responses, task, pointer, switch }: &ResponseProps,
) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let subject = (valid.clone(), report.clone(), *task);
    let picture = use_memo(subject.clone(), |_| ResponsePicture::new(valid, report, responses, *task));
    let window =
        use_memo((subject, switch.is_open), |&(_, is_open)| if is_open { picture.window() } else { None });
    let lighting = use_lighting(pointer, (*window).as_ref().map(|window| &*window.chart.breakdown));
    let drawing = use_drawing(picture.chart.clone());
    let name = picture.name();
    let place = picture.place;
    let working = Working::new(valid, &picture.chart.iteration, responses.bounds[place]);
    html! {
        <>
            <section class="evidence responses figure" aria-label="Response times">
                <div class="bar heading">
                    <h2>{"Response times"}</h2>
                    <span class="muted gloss">{format!("the bound R against the deadline D, and how R of {name} is found")}</span>
                    {switch.button("Show the working")}
                </div>
                <div class="beside">
                    <Bounds {valid} {responses} chosen_place={place} pointer={pointer.clone()} />
                    <div class="figure">
                        <div class="plot" ref={frame} role="img" aria-label={format!("Time demand of {name}. {}.", working.sequence)}>
                            <Canvas drawing={drawing.clone()} {size} />
                        </div>
                        <Legend keys={drawing.chart().legend()} on_point={&pointer.on_point} />
                    </div>
                </div>
            </section>
            if let Some(window) = &*window {
                <WindowPanel {valid} picture={window.clone()} {lighting}>{written_out(valid, responses, place, working)}</WindowPanel>
            } else if switch.is_open {
                <section class="window" aria-label="Window">
                    <p class="muted">{"No bound was found for this task, so there is no worst case to draw."}</p>
                    {written_out(valid, responses, place, working)}
                </section>
            }
        </>
    }
}

/// The iteration for the task at `place`, as a student would write it down.
fn written_out(valid: &ValidDraft, responses: &Responses, place: usize, working: Working) -> Html {
    let Working { premise, equation, sequence, steps, conclusion, other_books } = working;
    let name = &valid.names[responses.levels[place].task];
    let tone = responses.verdict_at(place).to_string();
    html! {
        <div class="working" role="group" aria-label="Working" tabindex="0">
            <div class="bar outcome"><h3>{name}</h3><b class={classes!("badge", "end", tone)}>{conclusion}</b></div>
            <p class="sum">{equation}</p>
            <p class="sum"><b>{sequence}</b></p>
            <ol class="steps">for step in steps { <li>{step}</li> }</ol>
            <p class="glossary">{premise}</p>
            if let Some(line) = other_books { <p class="glossary">{line}</p> }
            if let Some(bounds) = UtilizationBounds::of(responses) {
                <p class="glossary">
                    for line in working::utilization_bounds(&bounds, valid.set.has_delays()) { {line}<br /> }
                    {"Both are only sufficient: a set above them need not miss."}
                </p>
            }
        </div>
    }
}
