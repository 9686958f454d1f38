//! The jobs of a schedule as CSV.

use cpedf_core::model::{Document, Scale, Ticks};
use cpedf_core::schedule::Schedule;

use super::csv_text::CsvText;
use super::{Labelled, text_or_blank};
use crate::name_cell;

const HEADINGS: [&str; 10] = [
    "task",
    "job",
    "release",
    "absolute deadline",
    "start",
    "finish",
    "response time",
    "delay paid",
    "times preempted",
    "missed",
];

/// One row for each job, in order of release. Several schedules follow each other, told apart by a column.
pub fn jobs_csv(document: &Document, schedules: &[Labelled]) -> String {
    let has_several = schedules.len() > 1;
    let mut headings = HEADINGS.to_vec();
    if document.unit.is_some() {
        headings.push("unit");
    }
    if has_several {
        headings.push("schedule");
    }
    let mut table = CsvText::new(&headings);
    for Labelled { label, schedule } in schedules {
        for mut cells in job_rows(document, schedule) {
            if let Some(unit) = document.unit {
                cells.push(unit.key().to_owned());
            }
            if has_several {
                cells.push(name_cell::encode(label));
            }
            table.push_row(&cells);
        }
    }
    table.finish()
}

/// The cells under [`HEADINGS`], for each job.
fn job_rows(document: &Document, schedule: &Schedule) -> impl Iterator<Item = Vec<String>> {
    let scale = Scale::fitting(document.times());
    let time = move |ticks: Ticks| scale.decimal(ticks).to_string();
    let mut released_so_far = vec![0usize; document.tasks.len()];
    schedule.jobs().zip(job_histories(schedule)).map(move |(job, history)| {
        released_so_far[job.task] += 1;
        let response_time = job.finish.map(|finish| finish - job.release);
        vec![
            name_cell::encode(&document.tasks[job.task].name),
            released_so_far[job.task].to_string(),
            time(job.release),
            time(job.deadline),
            text_or_blank(history.start.map(time)),
            text_or_blank(job.finish.map(time)),
            text_or_blank(response_time.map(time)),
            time(history.delay_paid),
            history.times_preempted.to_string(),
            u8::from(schedule.misses(&job)).to_string(),
        ]
    })
}

/// What the slices and the preemptions of a schedule say about one job.
#[derive(Clone, Default)]
struct JobHistory {
    start: Option<Ticks>,
    delay_paid: Ticks,
    times_preempted: usize,
}

fn job_histories(schedule: &Schedule) -> Vec<JobHistory> {
    let mut histories = vec![JobHistory::default(); schedule.job_count()];
    for slice in schedule.slices() {
        let history = &mut histories[slice.job as usize];
        history.start.get_or_insert(slice.start);
        if slice.is_delay {
            history.delay_paid += slice.end - slice.start;
        }
    }
    for stopped in schedule.preemptions() {
        histories[stopped as usize].times_preempted += 1;
    }
    histories
}
