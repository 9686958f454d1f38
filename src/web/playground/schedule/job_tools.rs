//! What a user can do to one job of the chart, and the keys and the toolbar that do it.

use cpedf_charts::{Handle, JobPart};
use cpedf_core::model::{Error, Ticks};
use cpedf_core::schedule::Job;
use cpedf_editor::ValidDraft;
use cpedf_sentences::narrate;
use yew::prelude::*;

use crate::web::browser::dom;

#[derive(Clone)]
pub enum JobAction {
    Grab(Handle),
    /// The pointer has moved this far since the grab.
    Drag {
        ticks: f64,
    },
    Drop,
    /// Chooses the job so many tasks further `down`, and so many jobs further `along`.
    Choose {
        down: isize,
        along: isize,
    },
    Nudge {
        part: JobPart,
        steps: i32,
    },
    /// Sets the chosen job's release time, or its work.
    Type {
        part: JobPart,
        text: String,
    },
    Done,
}

impl JobAction {
    /// The arrows choose a job, and with Shift they change it.
    pub fn of_key(event: &KeyboardEvent) -> Option<Self> {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return None;
        }
        Some(match (event.key().as_str(), event.shift_key()) {
            ("ArrowLeft", true) => Self::Nudge { part: JobPart::Release, steps: -1 },
            ("ArrowRight", true) => Self::Nudge { part: JobPart::Release, steps: 1 },
            ("ArrowDown", true) => Self::Nudge { part: JobPart::End, steps: -1 },
            ("ArrowUp", true) => Self::Nudge { part: JobPart::End, steps: 1 },
            ("ArrowLeft", false) => Self::Choose { down: 0, along: -1 },
            ("ArrowRight", false) => Self::Choose { down: 0, along: 1 },
            ("ArrowUp", false) => Self::Choose { down: -1, along: 0 },
            ("ArrowDown", false) => Self::Choose { down: 1, along: 0 },
            _ => return None,
        })
    }
}

pub fn job_tools(valid: &ValidDraft, job: &Job, refusal: Option<&Error>, act: &Callback<JobAction>) -> Html {
    let name = &valid.names[job.task];
    let timing = &valid.set.tasks[job.task];
    let release = narrate::instant(valid, job.released_at());
    let status = format!("{name} is released at {release}, and takes {}.", valid.spoken(job.work));
    let nudge = |face: &str, part: JobPart, steps: i32| {
        html! { <button onclick={act.reform(move |_| JobAction::Nudge { part, steps })}>{face}</button> }
    };
    let field = |label: &'static str, part: JobPart, value: Ticks| {
        let on_enter = act.reform(move |text| JobAction::Type { part, text });
        html! { <JobField {label} value={valid.time(value).to_string()} {on_enter} /> }
    };
    html! {
        <div class="bar job-tools">
            <span class="unseen" role="status">{status}</span>
            <span class="bar">
                <b>{name}</b>{"comes at"}{field("Release time", JobPart::Release, job.release)}
                {nudge("Earlier", JobPart::Release, -1)}{nudge("Later", JobPart::Release, 1)}
                <span class="muted">{format!("(at least T = {} from its others)", valid.time(timing.period))}</span>
            </span>
            <span class="bar">
                {"and takes"}{field("Work of this job", JobPart::End, job.work)}{format!("of C = {}", valid.time(timing.wcet))}
                {nudge("Shorter", JobPart::End, -1)}{nudge("Longer", JobPart::End, 1)}
            </span>
            <button onclick={act.reform(|_| JobAction::Done)}>{"Done"}</button>
            if let Some(error) = refusal { <span class="problem" role="alert">{error.to_string()}</span> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct JobFieldProps {
    label: &'static str,
    value: String,
    /// Gets the text on Enter, or when the field is left.
    on_enter: Callback<String>,
}

/// Yew sets a field's value at every render, so what has been typed so far has to be kept.
#[component]
fn JobField(JobFieldProps { label, value, on_enter }: &JobFieldProps) -> Html {
    let typed = use_state_eq(|| None::<String>);

    let oninput = callback!([typed] move |event: InputEvent| typed.set(Some(dom::value(&event))));
    let onchange = callback!([typed, on_enter] move |event: Event| {
        on_enter.emit(dom::value(&event));
        typed.set(None);
    });
    html! {
        <input type="text" inputmode="decimal" autocomplete="off" aria-label={*label}
            value={typed.as_ref().unwrap_or(value).clone()} {oninput} {onchange} />
    }
}
