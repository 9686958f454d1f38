//! What a row of the Gantt chart shows, as spans of pixels. The work follows pixels, not jobs.

use cpedf_core::model::Ticks;
use cpedf_core::schedule::{Job, NthJob, Slice, Timeline};

use super::Axis;

/// What is narrower than this many pixels is merged with its neighbours.
const FINEST: f64 = 1.5;
/// Arrows need this many pixels each, on average, to be told apart.
const ARROW_SPACING: f64 = 12.0;

/// The ends of chunks are marked only if they are this many pixels apart.
const CHUNK_SPACING: f64 = 4.0;

/// A range of pixels, and what is drawn there.
pub(super) struct Span<T> {
    pub left: f64,
    pub right: f64,
    pub content: T,
}

/// A range of time, and what is to be drawn for it, if anything.
struct Stretch<T> {
    start: Ticks,
    end: Ticks,
    content: Option<T>,
}

/// Walks through the viewport, and skips what lies within `FINEST` of the last stretch's start.
/// `next_stretch` gives the first stretch that ends after a time.
fn spans<T: PartialEq>(axis: &Axis, next_stretch: impl Fn(Ticks) -> Option<Stretch<T>>) -> Vec<Span<T>> {
    let mut spans: Vec<Span<T>> = Vec::new();
    let mut time = axis.viewport.from as Ticks;
    while let Some(stretch) = next_stretch(time) {
        let start = stretch.start.max(time) as f64;
        if start >= axis.viewport.to {
            break;
        }
        let left = axis.pixel(start);
        let right = axis.pixel(stretch.end as f64).max(left + 1.0);
        time = stretch.end.max(axis.value(left + FINEST) as Ticks);

        let Some(content) = stretch.content else { continue };
        match spans.last_mut() {
            Some(last) if last.content == content && left - last.right < FINEST => last.right = right,
            _ => spans.push(Span { left, right, content }),
        }
    }
    spans
}

/// What the processor does during a span.
#[derive(PartialEq)]
pub(super) struct Bar {
    pub task: usize,
    pub is_delay: bool,
}

/// The bars of one task, or with `None` those of the processor.
pub(super) fn bar_spans(axis: &Axis, timeline: &Timeline, task: Option<usize>) -> Vec<Span<Bar>> {
    spans(axis, |time| {
        let Slice { start, end, job, is_delay, .. } = match task {
            Some(task) => timeline.task_slice_from(task, time)?,
            None => timeline.slice_from(time)?,
        };
        Some(Stretch { start, end, content: Some(Bar { task: timeline.schedule.task_of(job), is_delay }) })
    })
}

/// Where the task waits while a less urgent job runs.
pub(super) fn blocked_spans(axis: &Axis, timeline: &Timeline, task: usize) -> Vec<Span<()>> {
    if !timeline.rows[task].is_ever_blocked {
        return Vec::new();
    }
    spans(axis, |time| {
        let job = timeline.first_unfinished(task, time)?;
        let slice = timeline.slice_from(time.max(job.release))?;
        let content = (job.blocked_by == Some(slice.job)).then_some(());
        Some(Stretch { start: slice.start.max(job.release), end: slice.end, content })
    })
}

/// From each missed deadline until the job is done, or else until just past the end of the run.
pub(super) fn late_spans(axis: &Axis, timeline: &Timeline, task: usize) -> Vec<Span<()>> {
    spans(axis, |time| {
        let job = timeline.first_unfinished_late(task, time)?;
        let end = job.finish.unwrap_or(timeline.schedule.until + 1);
        (time < end).then_some(Stretch { start: job.deadline, end, content: Some(()) })
    })
}

/// From the end of each job that finishes early, for as long as it could have gone on.
pub(super) fn unused_spans(axis: &Axis, timeline: &Timeline, task: usize) -> Vec<Span<()>> {
    let span = |job: Job| {
        let finish = job.finish? as f64;
        let left = axis.pixel(finish);
        let right = axis.pixel(finish + job.unused as f64);
        (right - left >= FINEST).then_some(Span { left, right, content: () })
    };
    timeline.rows[task].early.iter().filter_map(|&id| span(timeline.schedule.job(id))).collect()
}

/// Where the task's chunks end, or nowhere if the marks would run together.
pub(super) fn chunk_end_pixels(axis: &Axis, timeline: &Timeline, task: usize) -> Vec<f64> {
    let mut pixels = Vec::new();
    if timeline.rows[task].later_chunk.is_none_or(|work| (work as f64) < CHUNK_SPACING * axis.per_pixel()) {
        return pixels;
    }
    let (mut time, to) = axis.viewport.ticks();
    while time < to
        && let Some(slice) = timeline.task_slice_from(task, time)
    {
        let end = timeline.chunk_end_after(time, slice);
        pixels.extend(end.filter(|&end| end as f64 <= axis.viewport.to).map(|end| axis.pixel(end as f64)));
        time = end.unwrap_or(slice.end);
    }
    pixels
}

/// The jobs that get an arrow at their `time`: those in the viewport, or none if the arrows would run together.
/// Each comes with its place among the task's jobs.
pub(super) fn jobs_with_arrows(
    axis: &Axis,
    timeline: &Timeline,
    task: usize,
    time: fn(&Job) -> Ticks,
) -> Vec<(NthJob, Job)> {
    let first = timeline.count_jobs(task, |job| (time(job) as f64) < axis.viewport.from);
    let end = timeline.count_jobs(task, |job| time(job) as f64 <= axis.viewport.to);
    if (end - first) as f64 * ARROW_SPACING > axis.length() {
        return Vec::new();
    }
    (first..end).map(|nth| NthJob { task, nth }).filter_map(|nth| Some((nth, timeline.job(nth)?))).collect()
}
