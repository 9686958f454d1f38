//! The evidence under fixed priorities: each task's bound, and for one task the iteration that finds it.

mod bounds;

use std::rc::Rc;

use cpedf_charts::TimeDemandChart;
use cpedf_core::analysis::{Iteration, Responses, UtilizationBounds};
use cpedf_core::policy::Report;
use cpedf_session::working::{self, Working};
use cpedf_session::{ValidDraft, explain, naming};
use yew::prelude::*;

use self::bounds::Bounds;
use super::attention::Pointer;
use super::exports;
use crate::web::browser::screen::use_size;
use crate::web::dialogs::{Export, Slot, use_export};
use crate::web::widgets::{Canvas, Legend, use_drawing};

#[derive(PartialEq, Properties)]
pub struct ResponseProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub responses: Rc<Responses>,
    pub pointer: Pointer,
    pub with_working: bool,
}

#[component]
pub fn ResponsePanel(
    ResponseProps { valid, report, responses, pointer, with_working }: &ResponseProps,
) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let chosen_task = use_state(|| None::<usize>);
    let on_choose = use_callback(chosen_task.setter(), |task, chosen_task| chosen_task.set(Some(task)));
    let chosen_place = chosen_task.and_then(|task| responses.place_of(task));
    let place = chosen_place.unwrap_or_else(|| explain::critical_place(responses));

    let iteration =
        use_memo((responses.clone(), place), |(responses, place)| Iteration::new(responses, *place));
    let name = &valid.names[iteration.level.task];
    let chart = TimeDemandChart {
        unknown: working::unknown(&iteration),
        iteration: iteration.clone(),
        names: valid.names.clone(),
        scale: valid.set.scale,
        unit: valid.document.unit,
    };
    let caption = format!("Time demand of {name}: {}", naming::caption(valid, &report.assessment));
    let figure = exports::figure(caption, chart.clone());
    use_export(Slot::Evidence, vec![Export::new("Time-demand chart").picture("time-demand", figure)]);
    let drawing = use_drawing(chart);

    let working = Working::new(valid, &iteration, responses.bounds[place]);
    html! {
        <section class={classes!("evidence", "responses", with_working.then_some("with-working"))} aria-label="Response times">
            <div class="figure">
                <div class="bar heading">
                    <h2>{"Response times"}</h2>
                    <span class="muted gloss">{format!("worst case R against deadline D, and how R of {name} is found")}</span>
                </div>
                <div class="beside">
                    <Bounds {valid} {responses} chosen_place={place} {on_choose} pointer={pointer.clone()} />
                    <div class="figure">
                        <div class="plot" ref={frame} role="img" aria-label={format!("Time demand of {name}. {}.", working.sequence)}>
                            <Canvas drawing={drawing.clone()} {size} />
                        </div>
                        <Legend keys={drawing.chart().legend()} on_point={&pointer.on_point} />
                    </div>
                </div>
            </div>
            if *with_working { {written_out(valid, responses, place, working)} }
        </section>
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
