//! The schedule: a row for each task and one for the processor.

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Scale, Ticks, Unit};
use cpedf_core::schedule::{Job, Timeline};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::lanes::{Bar, Span, bar_spans, blocked_spans, jobs_with_arrows, late_spans};
use super::pen::{Pen, Size, fitted, flag_width, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};

// The margins around the lanes, in pixels.
const TOP: f64 = 2.0;
const BOTTOM: f64 = 21.0;
const RIGHT: f64 = 24.0;
/// The pointer is on a job from this many pixels before its release to as many after its deadline.
const JOB_REACH: f64 = 4.0;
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
    /// It is ringed.
    pub chosen_release: Option<ReleaseId>,
}

/// The `nth` release of a task, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ReleaseId {
    pub task: usize,
    pub nth: usize,
}

impl ReleaseId {
    pub fn job(self, timeline: &Timeline) -> Option<Job> {
        timeline.rows.get(self.task)?.jobs.get(self.nth).copied()
    }
}

/// One row of the chart. Its places are in pixels from the top.
struct Lane {
    /// `None` for the processor's row.
    task: Option<usize>,
    /// The line that the bars stand on.
    base: f64,
    height: f64,
}

impl Lane {
    /// The arrows' heads need the rest of the lane.
    fn bar_height(&self) -> f64 {
        (self.height * 0.5).min(self.height - 10.0).round()
    }

    fn bar_top(&self) -> f64 {
        self.base - self.bar_height()
    }

    fn arrow_top(&self) -> f64 {
        self.base - self.height + (self.height * 0.1).max(2.0)
    }
}

impl GanttChart {
    fn lane_count(&self) -> f64 {
        (self.rows.len() + usize::from(self.with_processor)) as f64
    }

    pub fn height_with_lanes_of(&self, lane_height: f64) -> f64 {
        TOP + BOTTOM + self.lane_count() * lane_height
    }

    fn lane_height(&self, size: Size) -> f64 {
        (size.height - TOP - BOTTOM) / self.lane_count()
    }

    fn lanes(&self, size: Size) -> Vec<Lane> {
        let height = self.lane_height(size);
        let base_of = |index: usize| (TOP + (index + 1) as f64 * height).round();
        let mut lanes = Vec::new();
        for (index, task) in self.rows.clone().enumerate() {
            lanes.push(Lane { task: Some(task), base: base_of(index), height });
        }
        if self.with_processor {
            lanes.push(Lane { task: None, base: base_of(self.rows.len()), height });
        }
        lanes
    }

    /// The job of `task` that is under way at `x`, or else the last one if its deadline is still to come.
    pub fn job_at(&self, task: usize, x: f64, size: Size) -> Option<&Job> {
        let axis = self.x_axis(size);
        if x < axis.start - JOB_REACH {
            return None;
        }
        let history = &self.timeline.rows[task];
        let time = axis.value(x);
        if let Some(job) = history.unfinished(time as Ticks).first()
            && job.release as f64 <= time
        {
            return Some(job);
        }
        let reach = JOB_REACH * axis.per_pixel();
        let released = history.jobs.partition_point(|job| job.release as f64 <= time + reach);
        let last = history.jobs[..released].last()?;
        (time <= last.deadline as f64 + reach).then_some(last)
    }

    pub fn task_at(&self, y: f64, size: Size) -> Option<usize> {
        let lane = ((y - TOP) / self.lane_height(size)) as usize;
        self.rows.clone().nth(lane)
    }

    /// Which of the task's releases has its arrow within `reach` pixels of `x`.
    pub fn release_near(&self, task: usize, x: f64, reach: f64, size: Size) -> Option<usize> {
        let axis = self.x_axis(size);
        let jobs = &self.timeline.rows[task].jobs;
        let distance = |job: &Job| (axis.pixel(job.release as f64) - x).abs();
        let with_arrows = jobs_with_arrows(&axis, jobs, |job| job.release);
        let nearest = with_arrows.iter().min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
        if distance(nearest) > reach {
            return None;
        }
        Some(jobs.partition_point(|job| job.release < nearest.release))
    }

    /// The line under a lane, and a shade behind it if its task is pointed at.
    fn draw_background(&self, pen: &mut Pen, axis: &Axis, lane: &Lane) {
        if lane.task.is_some() && lane.task == self.pointed_task {
            pen.rect((0.0, lane.base - lane.height + 1.0), (axis.end, lane.base), pen.theme.ink.mix(0.07));
        }
        pen.rule((axis.start, lane.base), (axis.end, lane.base), pen.theme.blocking);
    }

    fn draw_name(&self, pen: &mut Pen, axis: &Axis, lane: &Lane) {
        let name = match lane.task {
            Some(task) => &self.names[task],
            None => PROCESSOR,
        };
        let at = (axis.start - 10.0, lane.base - lane.bar_height() / 2.0);
        pen.text(&fitted(name, axis.start - 12.0), at, HPos::Right, pen.theme.ink);
    }

    fn draw_processor(&self, pen: &mut Pen, axis: &Axis, lane: &Lane) {
        let schedule = &self.timeline.schedule;
        let bars = bar_spans(axis, &schedule.slices, |slice| schedule.job(slice.job).task);
        self.draw_bars(pen, lane, &bars);
    }

    fn draw_task(&self, pen: &mut Pen, axis: &Axis, lane: &Lane, task: usize) {
        let history = &self.timeline.rows[task];
        let late = late_spans(axis, history, self.timeline.schedule.until);
        for span in &late {
            pen.rect((span.left, lane.arrow_top()), (span.right, lane.base), pen.theme.failure.mix(0.45));
        }
        let blocked_top = lane.bar_top().midpoint(lane.base);
        for span in blocked_spans(axis, &self.timeline, history) {
            pen.rect((span.left, blocked_top), (span.right, lane.base), pen.theme.blocking);
        }
        self.draw_bars(pen, lane, &bar_spans(axis, &history.slices, |_| task));
        draw_deadlines(pen, axis, lane, &history.jobs);
        draw_releases(pen, axis, lane, &history.jobs);
        draw_misses(pen, axis, lane, &late);

        if let Some(ReleaseId { task: chosen_task, nth: release }) = self.chosen_release
            && chosen_task == task
            && let Some(job) = history.jobs.get(release)
            && axis.window.contains(job.release as f64)
        {
            let x = axis.pixel(job.release as f64);
            pen.border((x - 6.0, lane.arrow_top() - 2.0), (x + 6.0, lane.base + 2.0), 1.5, pen.theme.accent);
        }
    }

    /// Draws all the delays first, and then the work.
    fn draw_bars(&self, pen: &mut Pen, lane: &Lane, bars: &[Span<Bar>]) {
        let top = lane.bar_top();
        for delay in bars.iter().filter(|span| span.content.is_delay) {
            pen.hatched_rect((delay.left, top), (delay.right, lane.base), task_colour(delay.content.task));
        }
        for work in bars.iter().filter(|span| !span.content.is_delay) {
            let task = work.content.task;
            let is_dimmed = self.pointed_task.is_some_and(|pointed| pointed != task);
            let opacity = if is_dimmed { 0.35 } else { 1.0 };
            pen.rect((work.left, top), (work.right, lane.base), task_colour(task).mix(opacity));
        }
    }
}

/// A deadline's arrow ends above the bars, where nothing hides its head, and a line goes on through them.
fn draw_deadlines(pen: &mut Pen, axis: &Axis, lane: &Lane, jobs: &[Job]) {
    let bar_top = lane.bar_top();
    for job in jobs_with_arrows(axis, jobs, |job| job.deadline) {
        let x = axis.pixel(job.deadline as f64);
        pen.arrow(x, lane.arrow_top(), bar_top, pen.theme.ink);
        pen.rect((x - 0.5, bar_top), (x + 0.5, lane.base), pen.theme.ink);
    }
}

/// A job that is released just after its tick gets a + for each rank, up to three.
fn draw_releases(pen: &mut Pen, axis: &Axis, lane: &Lane, jobs: &[Job]) {
    let tip = lane.arrow_top();
    for job in jobs_with_arrows(axis, jobs, |job| job.release) {
        let x = axis.pixel(job.release as f64);
        pen.arrow(x, lane.base, tip, pen.theme.ink);
        if job.rank > 0 {
            let pluses = "+".repeat(job.rank.min(3) as usize);
            pen.text(&pluses, (x + 4.0, tip + 3.0), HPos::Left, pen.theme.ink);
        }
    }
}

/// A red border around the late part of a job, with a flag wherever there is room for one.
fn draw_misses(pen: &mut Pen, axis: &Axis, lane: &Lane, late: &[Span<()>]) {
    let red = pen.theme.failure;
    let top = lane.arrow_top();
    let mut free_from = f64::MIN;
    for &Span { left, right, .. } in late {
        pen.border((left, top), (right, lane.base), 2.5, red);
        if left >= free_from {
            let width = flag_width(MISS);
            let flag_left = if right + width <= axis.end { right } else { left - width };
            let flag_right = pen.flag(MISS, (flag_left, top - 1.25), red);
            free_from = flag_right + 4.0;
        }
    }
}

impl Chart for GanttChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let axis = self.x_axis(size);
        let bottom = size.height - BOTTOM;
        axis.draw_across(pen, TOP, bottom, self.scale);
        pen.axis_name("t", self.unit, (size.width - 11.0, bottom));
        if let Some(marked) = &self.marked_window {
            let left = axis.pixel(marked.start);
            let right = axis.pixel(marked.end);
            pen.rect((left, TOP), (right, bottom), pen.theme.accent.mix(0.13));
        }

        // Like shapes are drawn together: a change of style costs more than a shape.
        let lanes = self.lanes(size);
        for lane in &lanes {
            self.draw_background(pen, &axis, lane);
        }
        for lane in &lanes {
            self.draw_name(pen, &axis, lane);
        }
        for lane in &lanes {
            match lane.task {
                Some(task) => self.draw_task(pen, &axis, lane, task),
                None => self.draw_processor(pen, &axis, lane),
            }
        }
    }

    fn legend(&self) -> Vec<Key> {
        // Only custom releases have ranks, so a long periodic run need not be read to its end.
        let has_ranks = self.timeline.schedule.jobs.iter().take(MAX_CUSTOM_RELEASES).any(|job| job.rank > 0);
        let mut keys = vec![
            Key::new(Swatch::Release, if has_ranks { "release; + is just after" } else { "release" }),
            Key::new(Swatch::Deadline, "deadline"),
            Key::new(Swatch::Delay, "delay α"),
            Key::new(Swatch::Blocking, "blocked"),
            Key::new(Swatch::Miss, "past its deadline"),
        ];
        if let Some(marked) = &self.marked_window {
            let l = (marked.end - marked.start).round() as Ticks;
            keys.push(Key::new(Swatch::Band, format!("window l = {}", self.scale.decimal(l))));
        }
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        let name_widths = self.names[self.rows.clone()].iter().map(|name| text_width(name));
        let widest_name = name_widths.fold(text_width(PROCESSOR), f64::max);
        let room_for_names = (size.width / 4.0).max(40.0);
        let left = widest_name.min(room_for_names) + 13.0;
        Axis { window: self.window, start: left.round(), end: size.width - RIGHT }
    }
}
