//! The evidence under fixed priorities: each task's bound, and for one task the iteration that finds it.

mod bounds;
mod window;

use std::rc::Rc;

use cpedf_charts::TimeDemandChart;
use cpedf_core::analysis::{Iteration, Responses};
use cpedf_core::policy::Report;
use cpedf_session::working::{self, Working};
use cpedf_session::{ValidDraft, explain, naming};
use yew::prelude::*;

use self::bounds::Bounds;
use self::window::ResponseWindow;
use super::attention::Pointer;
use super::exports;
use super::window::WindowSwitch;
use crate::web::browser::screen::use_size;
use crate::web::dialogs::{Export, Slot, use_export};
use crate::web::widgets::{Canvas, Legend, use_drawing};

#[derive(PartialEq, Properties)]
pub struct ResponseProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub responses: Rc<Responses>,
    pub pointer: Pointer,
    pub switch: WindowSwitch,
}

#[component]
pub fn ResponsePanel(ResponseProps { valid, report, responses, pointer, switch }: &ResponseProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let chosen_task = use_state(|| None::<usize>);
    let on_choose =
        use_callback((chosen_task.setter(), switch.set_open.clone()), |task, (chosen_task, set_open)| {
            chosen_task.set(Some(task));
            set_open.emit(true);
        });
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
        <>
            <section class="evidence responses figure" aria-label="Response times">
                <div class="bar heading">
                    <h2>{"Response times"}</h2>
                    <span class="muted gloss">{format!("the bound R against the deadline D, and how R of {name} is found")}</span>
                    {switch.button("Show the working")}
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
            </section>
            if switch.is_open { <ResponseWindow {valid} {report} {responses} {place} {working} pointer={pointer.clone()} /> }
        </>
    }
}
