//! The schedule in numbers: by task, and job by job.

use std::rc::Rc;

use yew::prelude::*;

use super::Lane;
use crate::model::Ticks;
use crate::session::{Checked, narrate};
use crate::web::widgets::{pager, table, task_name};

const ROWS_PER_PAGE: usize = 25;

#[derive(PartialEq, Properties)]
pub struct TablesProps {
    pub checked: Rc<Checked>,
    pub lanes: Rc<Vec<Lane>>,
}

fn time(checked: &Checked, ticks: Option<Ticks>) -> Html {
    ticks.map_or("–".into(), |ticks| checked.time(ticks).to_string().into())
}

fn misses(count: usize) -> Html {
    if count == 0 {
        "0".into()
    } else {
        html! { <span class="badge fails">{format!("✕ {count}")}</span> }
    }
}

fn for_each_lane(lanes: &[Lane], table: impl Fn(&Lane) -> Html) -> Html {
    html! { for lane in lanes { if lanes.len() > 1 { <h3>{lane.title}</h3> } {table(lane)} } }
}

#[component]
pub fn Stats(TablesProps { checked, lanes }: &TablesProps) -> Html {
    let page = use_state(|| 0);
    let (tasks, pager) = pager("tasks", checked.names.len(), ROWS_PER_PAGE, &page);
    let headings = [
        "Task",
        "Jobs",
        "Worst response",
        "Preemptions caused",
        "Preemptions suffered",
        "Delay paid",
        "Misses",
    ];
    let tables = for_each_lane(lanes, |lane| {
        let rows = tasks.clone().map(|task| {
            let stats = lane.timeline.rows[task].stats;
            vec![
                task_name(task, &checked.names[task]),
                stats.jobs.into(),
                time(checked, stats.worst_response),
                stats.preemptions_caused.into(),
                stats.preemptions_suffered.into(),
                time(checked, Some(stats.delay_paid)),
                misses(stats.misses),
            ]
        });
        table("Per task", &headings, rows.collect())
    });
    html! { <>{tables}{pager}</> }
}

#[component]
pub fn Jobs(TablesProps { checked, lanes }: &TablesProps) -> Html {
    let page = use_state(|| 0);
    let (jobs, pager) = pager("jobs", lanes[0].timeline.schedule.jobs.len(), ROWS_PER_PAGE, &page);
    let tables = for_each_lane(lanes, |lane| {
        let schedule = &lane.timeline.schedule;
        let rows = schedule.jobs.get(jobs.clone()).unwrap_or_default().iter().map(|job| {
            vec![
                task_name(job.task, &checked.names[job.task]),
                narrate::instant(checked, (job.release, job.rank)).into(),
                time(checked, Some(job.deadline)),
                time(checked, job.finish),
                misses(schedule.misses(job).into()),
            ]
        });
        table("Jobs", &["Task", "Release", "Deadline", "Finish", "Misses"], rows.collect())
    });
    html! { <>{tables}{pager}</> }
}
