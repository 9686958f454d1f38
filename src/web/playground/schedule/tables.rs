//! The schedule in numbers: by task, beside the worst case, and job by job.

use std::rc::Rc;

use cpedf_core::model::{Scale, Ticks};
use cpedf_core::search::WorstResponse;
use cpedf_session::questions::WorstCase;
use cpedf_session::{Run, ValidDraft, naming, narrate};
use yew::prelude::*;

use crate::web::widgets::{Dialog, pager, table, task_name, work_status};
use crate::web::workers::use_answer;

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
            <button class="quiet end" onclick={callback!([open] move |_| open.set(true))}>{"Response times and jobs"}</button>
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
struct TableProps {
    valid: Rc<ValidDraft>,
    run: Run,
}

fn time(valid: &ValidDraft, ticks: Option<Ticks>) -> Html {
    ticks.map_or("–".into(), |ticks| valid.time(ticks).to_string().into())
}

fn misses(count: usize) -> Html {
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
fn PerTask(TableProps { valid, run }: &TableProps) -> Html {
    let page = use_state(|| 0);
    let (tasks, pager) = pager("tasks", valid.names.len(), ROWS_PER_PAGE, &page);
    let asked =
        use_answer(Some(WorstCase { document: valid.document.clone(), assessment: run.assessment.clone() }));
    let worst = asked.answer.as_deref().map_or(&[][..], Vec::as_slice);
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
        let (stats, timing) = (run.timeline.rows[task].stats, &valid.set.tasks[task]);
        vec![
            task_name(task, &valid.names[task]),
            naming::percent(timing.wcet as f64 / timing.period as f64).into(),
            time(valid, Some(timing.deadline)),
            worst.get(task).map_or("…".into(), |&worst| worst_in_words(worst, valid.set.scale)).into(),
            time(valid, stats.worst_response),
            stats.jobs.into(),
            stats.preemptions_caused.into(),
            stats.preemptions_suffered.into(),
            time(valid, Some(stats.delay_paid)),
            misses(stats.misses),
        ]
    });
    html! {
        <>
            <h3>{format!("{}: response times R", run.title)}</h3>
            {table("Per task", &headings, rows.collect())}
            {pager}
            <p class="muted">{"One run shows one pattern of releases, and others can take longer. "}{worst_case_notes(worst)}</p>
            {work_status("Searching for the worst case", &asked)}
        </>
    }
}

#[component]
fn Jobs(TableProps { valid, run }: &TableProps) -> Html {
    let (page, schedule) = (use_state(|| 0), &run.timeline.schedule);
    let (jobs, pager) = pager("jobs", schedule.jobs.len(), ROWS_PER_PAGE, &page);
    let rows = schedule.jobs[jobs].iter().map(|job| {
        vec![
            task_name(job.task, &valid.names[job.task]),
            narrate::instant(valid, (job.release, job.rank)).into(),
            time(valid, Some(job.deadline)),
            time(valid, job.finish),
            time(valid, job.finish.map(|finish| finish - job.release)),
            misses(schedule.misses(job).into()),
        ]
    });
    html! {
        <>
            <h3>{format!("{}: the jobs of this run", run.title)}</h3>
            {table("Jobs", &["Task", "Release", "Deadline", "Finish", "Response", "Misses"], rows.collect())}
            {pager}
        </>
    }
}
