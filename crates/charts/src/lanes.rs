//! What a row of the Gantt chart shows, as runs of pixels. The work follows pixels, not jobs.

use cpedf_core::model::Ticks;
use cpedf_core::schedule::{Job, Slice, TaskHistory, Timeline};

use super::Axis;

/// What is narrower than this is merged with its neighbours.
const FINEST: f64 = 1.5;

pub(super) struct Span<T> {
    pub left: f64,
    pub right: f64,
    pub what: T,
}

/// `next` gives the first span that ends after a time, or the end of a stretch with nothing in it.
fn runs<T: PartialEq>(
    axis: &Axis,
    next: impl Fn(Ticks) -> Option<(Ticks, Ticks, Option<T>)>,
) -> Vec<Span<T>> {
    let mut runs: Vec<Span<T>> = Vec::new();
    let mut time = axis.window.from as Ticks;
    while let Some((start, end, what)) = next(time).filter(|span| (span.0.max(time) as f64) < axis.window.to)
    {
        let left = axis.pixel(start.max(time) as f64);
        let right = axis.pixel(end as f64).max(left + 1.0);
        time = end.max(axis.value(left + FINEST) as Ticks);
        match (runs.last_mut(), what) {
            (Some(last), Some(what)) if last.what == what && left - last.right < FINEST => last.right = right,
            (_, Some(what)) => runs.push(Span { left, right, what }),
            (_, None) => {}
        }
    }
    runs
}

pub(super) fn slice_runs<T: PartialEq>(
    axis: &Axis,
    slices: &[Slice],
    what: impl Fn(&Slice) -> T,
) -> Vec<Span<T>> {
    runs(axis, |time| {
        let slice = slices.get(slices.partition_point(|slice| slice.end <= time))?;
        Some((slice.start, slice.end, Some(what(slice))))
    })
}

/// Where the task waits while a less urgent job runs.
pub(super) fn blocked_runs(axis: &Axis, timeline: &Timeline, row: &TaskHistory) -> Vec<Span<()>> {
    runs(axis, |time| {
        let job = row.unfinished(time).first()?;
        let slice = timeline.slice_from(time.max(job.release))?;
        let blocked = job.blocked_by == Some(slice.job);
        Some((slice.start.max(job.release), slice.end, blocked.then_some(())))
    })
}

/// The jobs whose `time` is in the window; none if their marks would run together.
pub(super) fn marked<'a>(axis: &Axis, jobs: &'a [Job], time: impl Fn(&Job) -> f64) -> &'a [Job] {
    let first = jobs.partition_point(|job| time(job) < axis.window.from);
    let visible = &jobs[first..jobs.partition_point(|job| time(job) <= axis.window.to)];
    if visible.len() as f64 * 12.0 > axis.length() { &[] } else { visible }
}

/// From each missed deadline until the job is done.
pub(super) fn late_runs(axis: &Axis, row: &TaskHistory, until: Ticks) -> Vec<Span<()>> {
    let end = |job: &Job| job.finish.unwrap_or(until + 1);
    runs(axis, |time| {
        let job = row.late.get(row.late.partition_point(|job| end(job) <= time))?;
        Some((job.deadline, end(job), Some(())))
    })
}
