//! The schedule: a row for each task and one for the processor.

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::{Scale, Ticks, Unit};
use cpedf_core::schedule::{Job, NthJob, TaskHistory, Timeline};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::lanes::{
    Span, bar_spans, blocked_spans, chunk_end_pixels, jobs_with_arrows, late_spans, unused_spans,
};
use super::pen::{Pen, Size, Spot, fitted_names, flag_width, text_width};
use super::{Axis, Chart, Key, Swatch, TimeAxis, Viewport, task_colour};

// The margins around the lanes, in pixels.
const TOP: f64 = 2.0;
const BOTTOM: f64 = 3.0;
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
    pub viewport: Viewport,
    /// Whether a last row shows what the processor runs.
    pub with_processor: bool,
    /// The tasks on show.
    pub rows: Range<usize>,
    pub pointed_task: Option<usize>,
    /// Whether it labels its own time axis. On screen, the charts share a [`TimeAxis`].
    pub with_axis: bool,
    /// Its release and its end are ringed.
    pub chosen_job: Option<NthJob>,
}

/// The part of a job by which it is dragged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    pub job: NthJob,
    pub part: JobPart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JobPart {
    Release,
    End,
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

    fn bottom_margin(&self) -> f64 {
        if self.with_axis { TimeAxis::HEIGHT } else { BOTTOM }
    }

    pub fn time_axis(&self, size: Size) -> TimeAxis {
        TimeAxis { axis: self.x_axis(size), scale: self.scale, unit: self.unit }
    }

    pub fn height_with_lanes_of(&self, lane_height: f64) -> f64 {
        TOP + self.bottom_margin() + self.lane_count() * lane_height
    }

    fn lane_height(&self, size: Size) -> f64 {
        (size.height - TOP - self.bottom_margin()) / self.lane_count()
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
    pub fn job_at(&self, task: usize, x: f64, size: Size) -> Option<Job> {
        let axis = self.x_axis(size);
        if x < axis.start - JOB_REACH {
            return None;
        }
        let time = axis.value(x);
        if let Some(job) = self.timeline.first_unfinished(task, time as Ticks)
            && job.release as f64 <= time
        {
            return Some(job);
        }
        let reach = JOB_REACH * axis.per_pixel();
        let last = self.timeline.last_released(task, (time + reach) as Ticks)?;
        (time <= last.deadline as f64 + reach).then_some(last)
    }

    pub fn task_at(&self, y: f64, size: Size) -> Option<usize> {
        let lane = ((y - TOP) / self.lane_height(size)) as usize;
        self.rows.clone().nth(lane)
    }

    /// The nearest handle within `reach` pixels of `x`, in the lane at `y`. Where a job ends just as the next is
    /// released, the arrow's head is the release and the bar is the end.
    pub fn handle_at(&self, (x, y): Spot, reach: f64, size: Size) -> Option<Handle> {
        let task = self.task_at(y, size)?;
        let axis = self.x_axis(size);
        let is_on_bar = y >= self.lanes(size)[task - self.rows.start].bar_top();
        let parts: &[JobPart] =
            if is_on_bar { &[JobPart::End, JobPart::Release] } else { &[JobPart::Release] };
        let mut nearest = None;
        let mut least_distance = reach;
        for &part in parts {
            let time: fn(&Job) -> Ticks = match part {
                JobPart::Release => |job| job.release,
                JobPart::End => |job| job.finish.unwrap_or(Ticks::MAX),
            };
            for (nth, job) in jobs_with_arrows(&axis, &self.timeline, task, time) {
                let distance = (axis.pixel(time(&job) as f64) - x).abs();
                if distance < least_distance {
                    least_distance = distance;
                    nearest = Some(Handle { job: nth, part });
                }
            }
        }
        nearest
    }

    /// The line under a lane, and a shade behind it if its task is pointed at.
    fn draw_background(&self, pen: &mut Pen, axis: &Axis, lane: &Lane) {
        if lane.task.is_some() && lane.task == self.pointed_task {
            pen.rect((0.0, lane.base - lane.height + 1.0), (axis.end, lane.base), pen.theme.ink.mix(0.07));
        }
        pen.rule((axis.start, lane.base), (axis.end, lane.base), pen.theme.blocking);
    }

    fn draw_task(&self, pen: &mut Pen, axis: &Axis, lane: &Lane, task: usize) {
        let timeline = &*self.timeline;
        let late = late_spans(axis, timeline, task);
        for span in &late {
            pen.rect((span.left, lane.bar_top()), (span.right, lane.base), pen.theme.failure.mix(0.45));
        }
        let blocked_top = lane.bar_top().midpoint(lane.base);
        for span in blocked_spans(axis, timeline, task) {
            pen.rect((span.left, blocked_top), (span.right, lane.base), pen.theme.blocking);
        }
        for span in unused_spans(axis, timeline, task) {
            pen.faint_rect((span.left, lane.bar_top()), (span.right, lane.base), task_colour(task));
        }
        self.draw_bars(pen, axis, lane);
        for x in chunk_end_pixels(axis, timeline, task) {
            pen.notch(x, lane.bar_top(), lane.base);
        }
        draw_misses(pen, axis, lane, &late);
        draw_deadlines(pen, axis, lane, timeline, task);
        draw_releases(pen, axis, lane, timeline, task);

        if let Some(chosen) = self.chosen_job.filter(|chosen| chosen.task == task)
            && let Some(job) = self.timeline.job(chosen)
        {
            draw_ring(pen, axis, job.release, lane.arrow_top(), lane.base);
            if let Some(finish) = job.finish {
                draw_ring(pen, axis, finish, lane.bar_top(), lane.base);
            }
        }
    }

    /// Draws all the delays first, and then the work.
    fn draw_bars(&self, pen: &mut Pen, axis: &Axis, lane: &Lane) {
        let bars = bar_spans(axis, &self.timeline, lane.task);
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

fn draw_ring(pen: &mut Pen, axis: &Axis, time: Ticks, top: f64, bottom: f64) {
    if axis.viewport.contains(time as f64) {
        let x = axis.pixel(time as f64);
        pen.border((x - 5.0, top - 2.0), (x + 5.0, bottom + 2.0), 1.5, pen.theme.accent);
    }
}

/// A deadline's arrow ends above the bars, where nothing hides its head, and a line goes on through them.
/// At a release the two heads would merge into a diamond, so there it goes down to the lane's base.
fn draw_deadlines(pen: &mut Pen, axis: &Axis, lane: &Lane, timeline: &Timeline, task: usize) {
    for (_, job) in jobs_with_arrows(axis, timeline, task, |job| job.deadline) {
        let x = axis.pixel(job.deadline as f64);
        let is_shared =
            timeline.last_released(task, job.deadline).is_some_and(|next| next.release == job.deadline);
        let tip = if is_shared { lane.base } else { lane.bar_top() };
        let tail = if is_shared { lane.bar_top() } else { lane.arrow_top() };
        pen.arrow(x, tail, tip, pen.theme.ink);
        pen.rect((x - 0.5, tip), (x + 0.5, lane.base), pen.theme.ink);
    }
}

/// A job that is released just after its tick gets a + for each rank, up to three.
fn draw_releases(pen: &mut Pen, axis: &Axis, lane: &Lane, timeline: &Timeline, task: usize) {
    let tip = lane.arrow_top();
    for (_, job) in jobs_with_arrows(axis, timeline, task, |job| job.release) {
        let x = axis.pixel(job.release as f64);
        pen.arrow(x, lane.base, tip, pen.theme.ink);
        if job.rank > 0 {
            let pluses = "+".repeat(job.rank.min(3) as usize);
            pen.text(&pluses, (x + 4.0, tip + 3.0), HPos::Left, pen.theme.ink);
        }
    }
}

/// A red border around the late part of a job, with a flag wherever there is room for one. Both keep clear of
/// the head of the deadline's arrow.
fn draw_misses(pen: &mut Pen, axis: &Axis, lane: &Lane, late: &[Span<()>]) {
    const CLEARANCE: f64 = 6.0;
    let red = pen.theme.failure;
    let mut free_from = f64::MIN;
    for &Span { left, right, .. } in late {
        pen.border((left, lane.bar_top() + 1.0), (right, lane.base), 2.5, red);
        if left >= free_from {
            let width = flag_width(MISS);
            let has_room_on_right = left + CLEARANCE + width <= axis.end;
            let flag_left = if has_room_on_right { left + CLEARANCE } else { left - CLEARANCE - width };
            let flag_top = (lane.bar_top() - 14.0).max(lane.arrow_top() - 2.0);
            free_from = pen.flag(MISS, (flag_left, flag_top), red) + 4.0;
        }
    }
}

impl Chart for GanttChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let axis = self.x_axis(size);
        let bottom = size.height - self.bottom_margin();
        if self.with_axis {
            self.time_axis(size).draw_at(pen, TOP, bottom);
            // On paper no pointer can ask a job for its times.
            axis.draw_ruler(pen, bottom, self.scale);
        } else {
            axis.draw_grid_lines(pen, TOP, size.height, &axis.marks_across(self.scale));
        }

        // Like shapes are drawn together: a change of style costs more than a shape.
        let lanes = self.lanes(size);
        for lane in &lanes {
            self.draw_background(pen, &axis, lane);
        }
        let names = fitted_names(&self.names[self.rows.clone()], axis.start - 12.0);
        for (lane, name) in lanes.iter().zip(names.iter().map(String::as_str).chain([PROCESSOR])) {
            let at = (axis.start - 10.0, lane.base - lane.bar_height() / 2.0);
            pen.text(name, at, HPos::Right, pen.theme.ink);
        }
        for lane in &lanes {
            match lane.task {
                Some(task) => self.draw_task(pen, &axis, lane, task),
                None => self.draw_bars(pen, &axis, lane),
            }
        }
    }

    fn legend(&self) -> Vec<Key> {
        let Timeline { schedule, rows, .. } = &*self.timeline;
        let release = if schedule.has_ranks() { "release; + is just after" } else { "release" };
        let mut keys = vec![Key::new(Swatch::Release, release), Key::new(Swatch::Deadline, "deadline")];
        let mut add_if_any = |has_mark: fn(&TaskHistory) -> bool, swatch, label| {
            keys.extend(rows.iter().any(has_mark).then(|| Key::new(swatch, label)));
        };
        add_if_any(|row| row.stats.delay_paid > 0, Swatch::Delay, "delay α");
        add_if_any(|row| row.is_ever_blocked, Swatch::Blocking, "blocked");
        add_if_any(|row| row.stats.misses > 0, Swatch::Miss, "too late");
        add_if_any(|row| row.later_chunk.is_some(), Swatch::ChunkEnd, "end of a chunk");
        add_if_any(|row| !row.early.is_empty(), Swatch::Unused, "unused part of C");
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        let name_widths = self.names[self.rows.clone()].iter().map(|name| text_width(name));
        let widest_name = name_widths.fold(text_width(PROCESSOR), f64::max);
        let room_for_names = (size.width / 4.0).max(40.0);
        let left = widest_name.min(room_for_names) + 13.0;
        Axis { viewport: self.viewport, start: left.round(), end: size.width - RIGHT }
    }
}
