//! The schedule in numbers: by task, beside the worst case, and job by job.

use std::rc::Rc;

use cpedf_core::evaluation::Run;
use cpedf_core::model::{Scale, Ticks};
use cpedf_core::search::WorstResponse;
use cpedf_editor::ValidDraft;
use cpedf_sentences::{naming, narrate};
use cpedf_workers::computations::WorstCase;
use yew::prelude::*;

use crate::web::widgets::{Dialog, table, task_name, use_pager, work_status};
use crate::web::workers::use_computation;

const ROWS_PER_PAGE: usize = 25;

#[derive(PartialEq, Properties)]
pub struct TablesProps {
    pub valid: Rc<ValidDraft>,
    pub runs: Rc<Vec<Run>>,
}

#[component]
pub fn TablesButton(TablesProps { valid, runs }: &TablesProps) -> Html {
    let open = use_state(|| false);
    html! {
        <>
            <button onclick={callback!([open] move |_| open.set(true))}>{"Response times and jobs"}</button>
            if *open {
                <Dialog title="Response times and jobs" on_close={callback!([open] move |()| open.set(false))}>
                    for run in runs.iter() { <PerTask {valid} run={run.clone()} /> }
                    for run in runs.iter() { <Jobs {valid} run={run.clone()} /> }
                </Dialog>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct RunTableProps {
    valid: Rc<ValidDraft>,
    run: Run,
}

fn time_cell(valid: &ValidDraft, ticks: Option<Ticks>) -> Html {
    ticks.map_or("–".into(), |ticks| valid.time(ticks).to_string().into())
}

fn misses_cell(count: usize) -> Html {
    html! { if count == 0 { {"0"} } else { <span class="badge fails">{format!("✕ {count}")}</span> } }
}

fn worst_in_words(worst: WorstResponse, scale: Scale) -> String {
    match worst {
        WorstResponse::Reached(time) => scale.decimal(time).to_string(),
        WorstResponse::Approached(time) => format!("just under {}", scale.decimal(time)),
        WorstResponse::AtMost(time) => format!("at most {}", scale.decimal(time)),
        WorstResponse::Unknown => "–".into(),
    }
}

/// A sentence for each kind of entry in the column.
fn worst_case_notes(worst: &[WorstResponse]) -> String {
    let mut notes = Vec::new();
    for entry in worst {
        let note = match entry {
            WorstResponse::Reached(_) => "A plain worst R is exact: some pattern takes that long.",
            WorstResponse::Approached(_) => "“Just under” is exact: that R is approached, and never reached.",
            WorstResponse::AtMost(_) => "“At most” is a bound, since the search could not end.",
            WorstResponse::Unknown => "A dash means that no bound is known.",
        };
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes.join(" ")
}

#[component]
fn PerTask(RunTableProps { valid, run }: &RunTableProps) -> Html {
    let (tasks, pager) = use_pager("tasks", valid.names.len(), ROWS_PER_PAGE);
    let asked = use_computation(Some(WorstCase {
        document: valid.document.clone(),
        assessment: run.assessment.clone(),
    }));
    let worst = asked.result.as_deref().map(Vec::as_slice).unwrap_or_default();
    let headings = [
        "Task",
        "C / T",
        "D",
        "Worst R, any releases",
        "Longest R in this run",
        "Jobs",
        "Preempts",
        "Preempted",
        "Delay paid",
        "Misses",
    ];
    let rows = tasks.map(|task| {
        let stats = run.timeline.rows[task].stats;
        let timing = &valid.set.tasks[task];
        let worst_case = match worst.get(task) {
            Some(&response) => worst_in_words(response, valid.set.scale),
            None => "…".into(),
        };
        vec![
            task_name(task, &valid.names[task]),
            naming::percent(timing.wcet as f64 / timing.period as f64).into(),
            time_cell(valid, Some(timing.deadline)),
            worst_case.into(),
            time_cell(valid, stats.worst_response),
            stats.jobs.into(),
            stats.preemptions_caused.into(),
            stats.preemptions_suffered.into(),
            time_cell(valid, Some(stats.delay_paid)),
            misses_cell(stats.misses),
        ]
    });
    html! {
        <>
            <h3>{format!("{}: response times R", naming::run_title(valid, &run.assessment))}</h3>
            {table("Per task", &headings, rows.collect())}
            {pager}
            <p class="muted">{"One run shows one pattern of releases, and others can take longer. "}{worst_case_notes(worst)}</p>
            {work_status("Searching for the worst case", &asked.progress)}
        </>
    }
}

#[component]
fn Jobs(RunTableProps { valid, run }: &RunTableProps) -> Html {
    let schedule = &run.timeline.schedule;
    let (jobs, pager) = use_pager("jobs", schedule.job_count(), ROWS_PER_PAGE);
    let rows = jobs.map(|id| schedule.job(id as u32)).map(|job| {
        vec![
            task_name(job.task, &valid.names[job.task]),
            narrate::instant(valid, job.released_at()).into(),
            time_cell(valid, Some(job.deadline)),
            time_cell(valid, job.finish),
            time_cell(valid, job.finish.map(|finish| finish - job.release)),
            misses_cell(schedule.misses(&job).into()),
        ]
    });
    html! {
        <>
            <h3>{format!("{}: the jobs of this run", naming::run_title(valid, &run.assessment))}</h3>
            {table("Jobs", &["Task", "Release", "Deadline", "Finish", "Response", "Misses"], rows.collect())}
            {pager}
        </>
    }
}
