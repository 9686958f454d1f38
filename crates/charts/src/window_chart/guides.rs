//! What stands above the window's rows: the brackets for l and b, and the jobs that each task can fit in.

use std::ops::Range;

use cpedf_core::analysis::Charge;
use cpedf_core::model::Ticks;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::layout::Strip;
use crate::pen::{Pen, text_width};
use crate::{Axis, task_colour};

/// The room for a bracket's variable, in pixels.
const VARIABLE_WIDTH: f64 = 12.0;
/// Jobs are drawn one by one if they come at least this many pixels apart.
const JOB_SPACING: f64 = 12.0;
const TALLEST_ARROW: f64 = 22.0;

/// A measure from the start of the window, such as "l = 4".
pub(super) struct Bracket {
    pub variable: &'static str,
    pub value: String,
    pub end: Ticks,
    /// The height of its line.
    pub y: f64,
    pub colour: RGBColor,
}

impl Bracket {
    /// Its label interrupts the line if there is room, and else follows it.
    pub fn draw(&self, pen: &mut Pen, axis: &Axis) {
        let Self { y, colour, .. } = *self;
        let left = axis.pixel(0.0);
        let right = axis.pixel(self.end as f64);
        let rest = format!("= {}", self.value);
        let width = VARIABLE_WIDTH + text_width(&rest);
        let is_inside = right - left > width + 30.0;
        let label_left = if is_inside { left.midpoint(right) - width / 2.0 } else { right + 10.0 };
        if is_inside {
            pen.path(&[(left, y), (label_left - 6.0, y)], 1.25, colour);
            pen.path(&[(label_left + width + 9.0, y), (right, y)], 1.25, colour);
        } else {
            pen.path(&[(left, y), (right, y)], 1.25, colour);
        }
        for x in [left, right] {
            pen.path(&[(x, y - 5.0), (x, y + 5.0)], 1.25, colour);
        }
        pen.variable(self.variable, (label_left + 4.0, y), colour);
        pen.text(&rest, (label_left + VARIABLE_WIDTH + 1.0, y), HPos::Left, colour);
    }
}

/// Each charged job as a line from its release to its deadline. If `window_end` is given, the task's next job
/// follows faintly, provided that it comes before then: it is not charged, because it is due too late.
pub(super) fn draw_jobs(pen: &mut Pen, axis: &Axis, lane: Strip, charge: &Charge, window_end: Option<Ticks>) {
    let colour = task_colour(charge.task);
    let release_of = |job: u64| charge.first_release as f64 + job as f64 * charge.period as f64;
    let deadline = charge.deadline as f64;
    if (charge.period as f64) < JOB_SPACING * axis.per_pixel() {
        if let Some(last) = charge.jobs.checked_sub(1) {
            draw_line(pen, axis, lane, release_of(0), release_of(last) + deadline, colour);
        }
        return;
    }
    for release in (0..charge.jobs).map(release_of).take_while(|&release| release < axis.viewport.to) {
        draw_line(pen, axis, lane, release, release + deadline, colour);
        draw_arrows(pen, axis, lane, release..release + deadline, colour);
    }

    let next_release = release_of(charge.jobs);
    if window_end.is_some_and(|end| next_release < end as f64) {
        let job = next_release..next_release + deadline;
        draw_arrows(pen, axis, lane, job.clone(), pen.theme.blocking);
        draw_uncharged_line(pen, axis, lane, job);
    }
}

fn line_height(lane: Strip) -> f64 {
    lane.bottom - 3.0
}

fn draw_line(pen: &mut Pen, axis: &Axis, lane: Strip, from: f64, to: f64, colour: RGBColor) {
    let y = line_height(lane);
    pen.rect((axis.pixel(from), y - 1.5), (axis.pixel(to), y + 1.5), colour);
}

/// `job` reaches from a release to its deadline.
fn draw_arrows(pen: &mut Pen, axis: &Axis, lane: Strip, job: Range<f64>, colour: RGBColor) {
    let bottom = line_height(lane);
    let top = (bottom - TALLEST_ARROW).max(lane.top + 3.0);
    pen.arrow(axis.pixel(job.start), bottom, top, colour);
    if axis.viewport.contains(job.end) {
        pen.arrow(axis.pixel(job.end), top, bottom - 1.5, colour);
    }
}

fn draw_uncharged_line(pen: &mut Pen, axis: &Axis, lane: Strip, job: Range<f64>) {
    const NOTE: &str = "due too late to count";
    let y = line_height(lane);
    let left = axis.pixel(job.start);
    let right = axis.pixel(job.end);
    pen.dashed((left, y), (right, y), pen.theme.blocking);
    if right - left > text_width(NOTE) + 8.0 {
        pen.rect((left + 7.0, y - 15.0), (left + text_width(NOTE), y - 2.0), pen.theme.paper);
        pen.text(NOTE, (left + 9.0, y - 8.0), HPos::Left, pen.theme.muted);
    }
}
