//! Tasks and jobs as CSV.

use cpedf_core::model::{Document, Field, Pattern, Policy, Priorities, Scale, Task, Ticks, Unit};
use cpedf_core::schedule::Schedule;
use csv::{QuoteStyle, Terminator, WriterBuilder};

use super::Labelled;
use crate::name_cell;

/// Excel reads a file without it in the local code page, which garbles τ.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One row for each task. What holds for all of them stands in every row, so that the file stays a plain table.
pub fn csv(document: &Document) -> String {
    let Document { alpha, tasks, pattern, priorities, policy, unit, .. } = document;
    let each = |cell: &dyn Fn(&Task) -> String| tasks.iter().map(cell).collect::<Vec<_>>();
    let same = |cell: &str| vec![cell.to_owned(); tasks.len()];
    let column = |field: Field| (field.key(), each(&|task| optional(field.get(task))));
    let first_fields = Field::all().filter(|field| field.definition().version == 1);
    let later_fields = Field::all().filter(|field| field.definition().version > 1);

    let mut columns = vec![("name", each(&|task| name_cell::encode(&task.name)))];
    columns.extend(first_fields.clone().filter(|field| !field.is_optional()).map(column));
    columns.push(("preempts", each(&|task| u8::from(task.preempts).to_string())));
    columns.extend(first_fields.filter(|field| field.is_optional()).map(column));
    columns.push(("alpha", same(&alpha.to_string())));
    columns.extend(later_fields.filter(|&field| document.uses(field)).map(column));
    // With a priority column and no word on the order, a reader would have to guess it.
    if *priorities != Priorities::Edf || document.uses(Field::Priority) {
        columns.push(("priorities", same(priorities.key())));
    }
    if *policy != Policy::Own {
        columns.push(("policy", same(policy.key())));
    }
    if let Some(unit) = unit {
        columns.push(("unit", same(unit.key())));
    }
    if *pattern != Pattern::Periodic {
        columns.push(("releases", Vec::from_iter(serde_json::to_string(pattern))));
    }
    let header = columns.iter().map(|(heading, _)| heading.to_string()).collect();
    let row = |index| columns.iter().map(|(_, cells)| optional(cells.get(index))).collect();
    table(header, (0..tasks.len()).map(row))
}

const JOB_HEADINGS: [&str; 10] = [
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
    let last_cells = |unit: &str, label: &str| -> Vec<String> {
        let cells = [(document.unit.is_some(), unit), (schedules.len() > 1, label)];
        cells.into_iter().filter(|(needed, _)| *needed).map(|(_, cell)| name_cell::encode(cell)).collect()
    };
    let header = [JOB_HEADINGS.map(String::from).to_vec(), last_cells("unit", "schedule")].concat();
    let rows = schedules.iter().flat_map(|(label, schedule)| {
        let last = last_cells(document.unit.map_or("", Unit::key), label);
        job_rows(document, schedule).map(move |row| [row, last.clone()].concat())
    });
    table(header, rows)
}

/// What became of one job.
#[derive(Clone, Default)]
struct Course {
    start: Option<Ticks>,
    delay_paid: Ticks,
    preempted: usize,
}

fn job_rows(document: &Document, schedule: &Schedule) -> impl Iterator<Item = Vec<String>> {
    let mut courses = vec![Course::default(); schedule.jobs.len()];
    for slice in &schedule.slices {
        let course = &mut courses[slice.job as usize];
        course.start.get_or_insert(slice.start);
        course.delay_paid += if slice.is_delay { slice.end - slice.start } else { 0 };
    }
    schedule.preemptions().for_each(|(_, stopped)| courses[stopped as usize].preempted += 1);
    let scale = Scale::fitting(document.times());
    let mut released = vec![0usize; document.tasks.len()];
    schedule.jobs.iter().zip(courses).map(move |(job, course)| {
        released[job.task] += 1;
        let response = job.finish.map(|finish| finish - job.release);
        let times = [
            Some(job.release),
            Some(job.deadline),
            course.start,
            job.finish,
            response,
            Some(course.delay_paid),
        ];
        let mut cells =
            vec![name_cell::encode(&document.tasks[job.task].name), released[job.task].to_string()];
        cells.extend(times.map(|ticks| optional(ticks.map(|ticks| scale.decimal(ticks)))));
        cells.extend([course.preempted, schedule.misses(job).into()].map(|count| count.to_string()));
        cells
    })
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Any cell may begin with a user's text, so each is guarded as a name is.
pub fn text_csv(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let guarded = |cell: String| if cell.is_empty() { cell } else { name_cell::encode(&cell) };
    let header = headings.iter().map(ToString::to_string).collect();
    table(header, rows.map(|cells| cells.into_iter().map(guarded).collect()))
}

fn table(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut bytes = Vec::from(BYTE_ORDER_MARK);
    let mut format = WriterBuilder::new();
    // Quoting is set for a whole writer, so each row gets a small one.
    format.terminator(Terminator::CRLF).buffer_capacity(256);
    for cells in [header].into_iter().chain(rows) {
        // A spreadsheet that splits at semicolons or tabs could find a formula behind one that is not quoted.
        let could_be_split = cells.iter().any(|cell| cell.contains([';', '\t']));
        let quotes = if could_be_split { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
        // Writing to memory cannot fail.
        let _ = format.quote_style(quotes).from_writer(&mut bytes).write_record(cells);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
