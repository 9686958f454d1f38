//! The schedule: a row for each task and one for the processor.

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Scale, Ticks, Unit};
use cpedf_core::schedule::{Job, Timeline};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::lanes::{Span, blocked_runs, late_runs, marked, slice_runs};
use super::pen::{Pen, Size, fitted, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};

const TOP: f64 = 2.0;
const BOTTOM: f64 = 21.0;
const RIGHT: f64 = 24.0;
const MISS: &str = "miss";
const PROCESSOR: &str = "CPU";

#[derive(Clone, Debug, PartialEq)]
pub struct GanttChart {
    pub timeline: Rc<Timeline>,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub unit: Option<Unit>,
    pub window: Window,
    /// Whether a last row shows what the processor runs.
    pub with_processor: bool,
    /// The tasks on show.
    pub rows: Range<usize>,
    pub pointed_task: Option<usize>,
    /// The test's window, to be marked.
    pub marked_window: Option<Range<f64>>,
    /// A task, and which of its releases is ringed.
    pub chosen_release: Option<(usize, usize)>,
}

/// The arrows' heads need the rest of the lane.
fn bar_height(lane: f64) -> f64 {
    (lane * 0.5).min(lane - 10.0).round()
}

impl GanttChart {
    fn lanes(&self) -> f64 {
        (self.rows.len() + usize::from(self.with_processor)) as f64
    }

    pub fn height_with_lanes_of(&self, lane: f64) -> f64 {
        TOP + BOTTOM + self.lanes() * lane
    }

    fn lane_height(&self, size: Size) -> f64 {
        (size.height - TOP - BOTTOM) / self.lanes()
    }

    /// The job of `task` that is under way at `x`, or else the last one if its deadline is still to come.
    pub fn job_at(&self, task: usize, x: f64, size: Size) -> Option<&Job> {
        let (axis, row) = (self.x_axis(size), &self.timeline.rows[task]);
        let (time, reach) = (axis.value(x), 4.0 * axis.per_pixel());
        let last = row.jobs[..row.jobs.partition_point(|job| job.release as f64 <= time + reach)].last();
        let under_way = row.unfinished(time as Ticks).first().filter(|job| job.release as f64 <= time);
        under_way.or(last.filter(|job| time <= job.deadline as f64 + reach)).filter(|_| axis.start - 4.0 <= x)
    }

    pub fn task_at(&self, y: f64, size: Size) -> Option<usize> {
        self.rows.clone().nth(((y - TOP) / self.lane_height(size)) as usize)
    }

    /// Which of the task's releases has its arrow within `reach` pixels of `x`.
    pub fn release_near(&self, task: usize, x: f64, reach: f64, size: Size) -> Option<usize> {
        let (axis, jobs) = (self.x_axis(size), &self.timeline.rows[task].jobs);
        let distance = |release: Ticks| (axis.pixel(release as f64) - x).abs();
        let releases = marked(&axis, jobs, |job| job.release as f64).iter().map(|job| job.release);
        let nearest = releases.min_by(|a, b| distance(*a).total_cmp(&distance(*b)))?;
        (distance(nearest) <= reach).then(|| jobs.partition_point(|job| job.release < nearest))
    }

    fn draw_bars(&self, pen: &mut Pen, runs: Vec<Span<(usize, bool)>>, top: f64, bottom: f64) {
        for &Span { left, right, what: (task, is_delay) } in &runs {
            if is_delay {
                pen.hatched_rect((left, top), (right, bottom), task_colour(task));
            }
        }
        for Span { left, right, what: (task, is_delay) } in runs {
            if !is_delay {
                let opacity =
                    if self.pointed_task.is_some_and(|pointed| pointed != task) { 0.35 } else { 1.0 };
                pen.rect((left, top), (right, bottom), task_colour(task).mix(opacity));
            }
        }
    }

    /// A red frame around the late part of a job, with a flag wherever there is room for one.
    fn draw_misses(&self, pen: &mut Pen, axis: &Axis, late: &[Span<()>], tip: f64, base: f64) {
        let (red, mut free_from) = (pen.theme.failure, f64::MIN);
        for &Span { left, right, .. } in late {
            pen.path(&[(left, tip), (right, tip), (right, base), (left, base), (left, tip)], 2.5, red);
            if left >= free_from {
                let width = text_width(MISS) + 6.0;
                let start = if right + width <= axis.end { right } else { left - width };
                free_from = pen.flag(MISS, (start, tip - 1.25), red) + 4.0;
            }
        }
    }

    fn draw_task(&self, pen: &mut Pen, axis: &Axis, task: usize, base: f64, height: f64) {
        let (row, theme) = (&self.timeline.rows[task], pen.theme);
        let (tip, bar_top) = (base - height + (height * 0.1).max(2.0), base - bar_height(height));
        let late = late_runs(axis, row, self.timeline.schedule.until);
        for span in &late {
            pen.rect((span.left, tip), (span.right, base), theme.failure.mix(0.45));
        }
        for span in blocked_runs(axis, &self.timeline, row) {
            pen.rect((span.left, bar_top.midpoint(base)), (span.right, base), theme.blocking);
        }
        self.draw_bars(pen, slice_runs(axis, &row.slices, |slice| (task, slice.is_delay)), bar_top, base);
        // A deadline's arrow ends above the bars, where nothing hides its head, and a line goes on through them.
        for job in marked(axis, &row.jobs, |job| job.deadline as f64) {
            let x = axis.pixel(job.deadline as f64);
            pen.arrow(x, tip, bar_top, theme.ink);
            pen.rect((x - 0.5, bar_top), (x + 0.5, base), theme.ink);
        }
        for job in marked(axis, &row.jobs, |job| job.release as f64) {
            let x = axis.pixel(job.release as f64);
            pen.arrow(x, base, tip, theme.ink);
            if job.rank > 0 {
                pen.text(&"+".repeat(job.rank.min(3) as usize), (x + 4.0, tip + 3.0), HPos::Left, theme.ink);
            }
        }
        self.draw_misses(pen, axis, &late, tip, base);
        let chosen =
            self.chosen_release.filter(|chosen| chosen.0 == task).and_then(|chosen| row.jobs.get(chosen.1));
        if let Some(job) = chosen.filter(|job| axis.window.contains(job.release as f64)) {
            let x = axis.pixel(job.release as f64);
            let corners = [
                (-6.0, tip - 2.0),
                (6.0, tip - 2.0),
                (6.0, base + 2.0),
                (-6.0, base + 2.0),
                (-6.0, tip - 2.0),
            ];
            pen.path(&corners.map(|(offset, y)| (x + offset, y)), 1.5, theme.accent);
        }
    }
}

impl Chart for GanttChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let (axis, height, theme) = (self.x_axis(size), self.lane_height(size), pen.theme);
        let bottom = size.height - BOTTOM;
        axis.draw_across(pen, TOP, bottom, self.scale);
        pen.axis_name("t", self.unit, (size.width - 11.0, bottom));
        if let Some(marked) = &self.marked_window {
            let left = axis.pixel(marked.start);
            pen.rect((left, TOP), (axis.pixel(marked.end), bottom), theme.accent.mix(0.13));
        }
        let bases = (1..).map(|lane| (TOP + f64::from(lane) * height).round());
        let lanes: Vec<_> =
            self.rows.clone().map(Some).chain(self.with_processor.then_some(None)).zip(bases).collect();
        // Like shapes are drawn together: a change of style costs more than a shape.
        for &(task, base) in &lanes {
            if task.is_some() && task == self.pointed_task {
                pen.rect((0.0, base - height + 1.0), (axis.end, base), theme.ink.mix(0.07));
            }
            pen.rule((axis.start, base), (axis.end, base), theme.blocking);
        }
        for &(task, base) in &lanes {
            let name = fitted(task.map_or(PROCESSOR, |task| &self.names[task]), axis.start - 12.0);
            pen.text(&name, (axis.start - 10.0, base - bar_height(height) / 2.0), HPos::Right, theme.ink);
        }
        for (task, base) in lanes {
            match task {
                Some(task) => self.draw_task(pen, &axis, task, base, height),
                None => {
                    let schedule = &self.timeline.schedule;
                    let runs =
                        slice_runs(&axis, &schedule.slices, |it| (schedule.job(it.job).task, it.is_delay));
                    self.draw_bars(pen, runs, base - bar_height(height), base);
                }
            }
        }
    }

    fn legend(&self) -> Vec<Key> {
        let has_ranks = self.timeline.schedule.jobs.iter().take(MAX_CUSTOM_RELEASES).any(|job| job.rank > 0);
        let keys = [
            (Swatch::Release, if has_ranks { "release; + is just after" } else { "release" }),
            (Swatch::Deadline, "deadline"),
            (Swatch::Delay, "delay α"),
            (Swatch::Blocking, "blocked"),
            (Swatch::Miss, "past its deadline"),
        ];
        let window = self.marked_window.as_ref().map(|marked| {
            Key::new(
                Swatch::Band,
                format!("window l = {}", self.scale.decimal((marked.end - marked.start).round() as Ticks)),
            )
        });
        keys.into_iter().map(|(swatch, label)| Key::new(swatch, label)).chain(window).collect()
    }

    fn x_axis(&self, size: Size) -> Axis {
        let names = self.names[self.rows.clone()].iter().map(|name| text_width(name));
        let left = names.fold(text_width(PROCESSOR), f64::max).min((size.width / 4.0).max(40.0)) + 13.0;
        Axis { window: self.window, start: left.round(), end: size.width - RIGHT }
    }
}
