//! Tasks and jobs as CSV.

use crate::formats::name_cell;
use crate::model::{Document, Pattern, Scale, Ticks};
use crate::schedule::Schedule;

/// Excel reads a file without it in the local code page, which garbles τ.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One row for each task. Alpha stands in every row, so that the file stays a plain table.
pub fn csv(document: &Document) -> String {
    let has_pattern = document.pattern != Pattern::Periodic;
    let mut text = format!("{BYTE_ORDER_MARK}name,period,wcet,deadline,offset,preempts,delay,alpha");
    text += if has_pattern { ",releases\r\n" } else { "\r\n" };
    for (index, task) in document.tasks.iter().enumerate() {
        let mut cells = vec![name_cell::encode(&task.name)];
        cells.extend([task.period, task.wcet, task.deadline, task.offset].map(|time| time.to_string()));
        cells.extend([u8::from(task.preempts).to_string(), optional(task.delay), document.alpha.to_string()]);
        if has_pattern {
            cells.push(optional(serde_json::to_string(&document.pattern).ok().filter(|_| index == 0)));
        }
        text += &row(&cells);
    }
    text
}

#[derive(Clone, Default)]
struct Course {
    start: Option<Ticks>,
    delay_paid: Ticks,
    preempted: usize,
}

/// One row for each job, in order of release. `schedule` is in the document's own ticks.
pub fn jobs_csv(document: &Document, schedule: &Schedule) -> String {
    let mut courses = vec![Course::default(); schedule.jobs.len()];
    for slice in &schedule.slices {
        let course = &mut courses[slice.job as usize];
        course.start.get_or_insert(slice.start);
        course.delay_paid += if slice.is_delay { slice.end - slice.start } else { 0 };
    }
    schedule.preemptions().for_each(|(_, stopped)| courses[stopped as usize].preempted += 1);
    let scale = Scale::fitting(document.times());
    let mut released = vec![0usize; document.tasks.len()];
    let mut text = format!("{BYTE_ORDER_MARK}task,job,release,absolute deadline,start,finish,");
    text += "response time,delay paid,times preempted,missed\r\n";
    for (job, course) in schedule.jobs.iter().zip(courses) {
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
        text += &row(&cells);
    }
    text
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Quotes semicolons and tabs too: a spreadsheet that splits there could find a formula behind one.
fn row(cells: &[String]) -> String {
    let quoted = |cell: &String| {
        let is_plain = !cell.contains([',', ';', '\t', '"', '\r', '\n']);
        if is_plain { cell.clone() } else { format!("\"{}\"", cell.replace('"', "\"\"")) }
    };
    cells.iter().map(quoted).collect::<Vec<_>>().join(",") + "\r\n"
}
