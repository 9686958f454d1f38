//! What a row of the Gantt chart shows, as runs of pixels. The work follows pixels, not jobs.

use super::Axis;
use crate::model::Ticks;
use crate::schedule::{Job, Row, Slice, Timeline};

/// What is narrower than this is merged with its neighbours.
const FINEST: f64 = 1.5;

pub(super) struct Run<T> {
    pub left: f64,
    pub right: f64,
    pub what: T,
}

/// `next` gives the first span that ends after a time, or the end of a stretch with nothing in it.
fn runs<T: PartialEq>(axis: &Axis, next: impl Fn(Ticks) -> Option<(Ticks, Ticks, Option<T>)>) -> Vec<Run<T>> {
    let mut runs: Vec<Run<T>> = Vec::new();
    let mut time = axis.window.from as Ticks;
    while let Some((start, end, what)) = next(time).filter(|span| (span.0.max(time) as f64) < axis.window.to)
    {
        let left = axis.pixel(start.max(time) as f64);
        let right = axis.pixel(end as f64).max(left + 1.0);
        time = end.max(axis.value(left + FINEST) as Ticks);
        match (runs.last_mut(), what) {
            (Some(last), Some(what)) if last.what == what && left - last.right < FINEST => last.right = right,
            (_, Some(what)) => runs.push(Run { left, right, what }),
            (_, None) => {}
        }
    }
    runs
}

pub(super) fn slice_runs<T: PartialEq>(
    axis: &Axis,
    slices: &[Slice],
    what: impl Fn(&Slice) -> T,
) -> Vec<Run<T>> {
    runs(axis, |time| {
        let slice = slices.get(slices.partition_point(|slice| slice.end <= time))?;
        Some((slice.start, slice.end, Some(what(slice))))
    })
}

/// Where the task waits while a less urgent job runs.
pub(super) fn blocked_runs(axis: &Axis, timeline: &Timeline, row: &Row) -> Vec<Run<()>> {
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

/// The pixels of missed deadlines, far enough apart to draw.
pub(super) fn miss_marks(axis: &Axis, misses: &[Ticks]) -> Vec<f64> {
    let first_from =
        |time: f64| misses.get(misses.partition_point(|&miss| (miss as f64) < time)).map(|&it| it as f64);
    let spacing = 11.0 * axis.per_pixel();
    let times = std::iter::successors(first_from(axis.window.from), |&time| {
        first_from((time + spacing).max(time + 1.0))
    });
    times.take_while(|&time| time <= axis.window.to).map(|time| axis.pixel(time)).collect()
}
