//! What a row of the Gantt chart shows, as spans of pixels. The work follows pixels, not jobs.

use cpedf_core::model::Ticks;
use cpedf_core::schedule::{Job, Slice, TaskHistory, Timeline};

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

pub(super) fn bar_spans(axis: &Axis, slices: &[Slice], task_of: impl Fn(&Slice) -> usize) -> Vec<Span<Bar>> {
    spans(axis, |time| {
        let slice = slices.get(slices.partition_point(|slice| slice.end <= time))?;
        let bar = Bar { task: task_of(slice), is_delay: slice.is_delay };
        Some(Stretch { start: slice.start, end: slice.end, content: Some(bar) })
    })
}

/// Where the task waits while a less urgent job runs.
pub(super) fn blocked_spans(axis: &Axis, timeline: &Timeline, history: &TaskHistory) -> Vec<Span<()>> {
    spans(axis, |time| {
        let job = history.unfinished(time).first()?;
        let slice = timeline.slice_from(time.max(job.release))?;
        let is_blocked = job.blocked_by == Some(slice.job);
        Some(Stretch {
            start: slice.start.max(job.release),
            end: slice.end,
            content: is_blocked.then_some(()),
        })
    })
}

/// From each missed deadline until the job is done, or else until just past the end of the run.
pub(super) fn late_spans(axis: &Axis, history: &TaskHistory, until: Ticks) -> Vec<Span<()>> {
    let end_of = |job: &Job| job.finish.unwrap_or(until + 1);
    spans(axis, |time| {
        let job = history.late.get(history.late.partition_point(|job| end_of(job) <= time))?;
        Some(Stretch { start: job.deadline, end: end_of(job), content: Some(()) })
    })
}

/// From the end of each job that finishes early, for as long as it could have gone on.
pub(super) fn unused_spans(axis: &Axis, history: &TaskHistory) -> Vec<Span<()>> {
    let span = |job: &Job| {
        let finish = job.finish? as f64;
        let left = axis.pixel(finish);
        let right = axis.pixel(finish + job.unused as f64);
        (right - left >= FINEST).then_some(Span { left, right, content: () })
    };
    history.early.iter().filter_map(span).collect()
}

/// Where the task's chunks end, or nowhere if the marks would run together.
pub(super) fn chunk_end_pixels(axis: &Axis, timeline: &Timeline, history: &TaskHistory) -> Vec<f64> {
    let mut pixels = Vec::new();
    let Some(ends) = history.chunk_ends else { return pixels };
    if (ends.later_chunk as f64) < CHUNK_SPACING * axis.per_pixel() {
        return pixels;
    }
    let (from, to) = axis.viewport.ticks();
    let slices = &history.slices[history.slices.partition_point(|slice| slice.end <= from)..];
    for slice in slices.iter().take_while(|slice| slice.start < to) {
        let mut time = from;
        while let Some(end) = ends.after(time, slice, timeline.schedule.job(slice.job))
            && end as f64 <= axis.viewport.to
        {
            pixels.push(axis.pixel(end as f64));
            time = end;
        }
    }
    pixels
}

/// The jobs that get an arrow at their `time`: those in the viewport, or none if the arrows would run together.
pub(super) fn jobs_with_arrows<'a>(axis: &Axis, jobs: &'a [Job], time: impl Fn(&Job) -> Ticks) -> &'a [Job] {
    let first = jobs.partition_point(|job| (time(job) as f64) < axis.viewport.from);
    let end = jobs.partition_point(|job| time(job) as f64 <= axis.viewport.to);
    let visible = &jobs[first..end];
    if visible.len() as f64 * ARROW_SPACING > axis.length() { &[] } else { visible }
}
