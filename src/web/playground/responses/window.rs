//! The critical instant of one task, with its iteration written out.

use std::rc::Rc;

use cpedf_charts::WindowKind;
use cpedf_core::analysis::{Responses, UtilizationBounds};
use cpedf_core::policy::{DemandBreakdown, Report};
use cpedf_session::ValidDraft;
use cpedf_session::working::{self, Working};
use yew::prelude::*;

use crate::web::playground::attention::Pointer;
use crate::web::playground::window::{WindowPanel, use_lighting};

#[derive(PartialEq, Properties)]
pub struct ResponseWindowProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub responses: Rc<Responses>,
    /// The task's place in order of priority.
    pub place: usize,
    pub working: Working,
    pub pointer: Pointer,
}

#[component]
pub fn ResponseWindow(props: &ResponseWindowProps) -> Html {
    let ResponseWindowProps { valid, report, responses, place, working, pointer } = props;
    let breakdown = DemandBreakdown::of_critical_instant(&valid.set, report, responses, *place).map(Rc::new);
    let lighting = use_lighting(pointer, breakdown.as_deref());
    let working = written_out(valid, responses, *place, working.clone());
    let Some(breakdown) = breakdown else {
        return html! {
            <section class="window" aria-label="Window">
                <p class="muted">{"No bound was found for this task, so there is no worst case to draw."}</p>
                {working}
            </section>
        };
    };
    let title = format!("The critical instant of {}", valid.names[responses.levels[*place].task]);
    let largest_total = breakdown.total();
    html! {
        <WindowPanel {valid} {report} {title} kind={WindowKind::CriticalInstant} {breakdown} {largest_total} {lighting}>
            {working}
        </WindowPanel>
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
