//! The mapping between a chart's values and its pixels, and the round values that are labelled along it.

use cpedf_core::model::Scale;
use plotters::style::text_anchor::HPos;

use super::Viewport;
use super::pen::{Pen, text_width};
use super::projection::DECADE;

pub(super) struct AxisMark {
    pub value: f64,
    pub label: String,
}

pub(super) fn widest_label(marks: &[AxisMark]) -> f64 {
    marks.iter().map(|mark| text_width(&mark.label)).fold(0.0, f64::max)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub viewport: Viewport,
    /// The pixel of `viewport.from`. On an upright axis that is the bottom, so it is greater than `end`.
    pub start: f64,
    /// The pixel of `viewport.to`.
    pub end: f64,
}

impl Axis {
    /// A value outside the viewport gets the pixel of the nearer end.
    pub fn pixel(&self, value: f64) -> f64 {
        let fraction = (value - self.viewport.from) / self.viewport.span();
        self.start + fraction.clamp(0.0, 1.0) * (self.end - self.start)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let fraction = (pixel - self.start) / (self.end - self.start);
        self.viewport.from + fraction * self.viewport.span()
    }

    /// In pixels.
    pub fn length(&self) -> f64 {
        (self.end - self.start).abs()
    }

    /// How much of the viewport one pixel covers.
    pub fn per_pixel(&self) -> f64 {
        self.viewport.span() / self.length().max(1.0)
    }

    /// Round values at least `spacing` pixels apart, with their labels in the user's unit.
    pub(super) fn marks(&self, spacing: f64, scale: Scale) -> Vec<AxisMark> {
        let step = round_step(self.per_pixel() * spacing);
        let mark = |value| AxisMark { value: value as f64, label: label(value, step, scale) };
        self.multiples_of(step).map(mark).collect()
    }

    fn multiples_of(&self, step: i128) -> impl Iterator<Item = i128> {
        let first = (self.viewport.from / step as f64).ceil() as i128;
        let last = (self.viewport.to / step as f64).floor() as i128;
        (first..=last).map(move |multiple| multiple * step)
    }

    /// For a logarithmic axis: powers of ten, and some multiples of them where there is room.
    pub(super) fn decade_marks(&self, scale: Scale) -> Vec<AxisMark> {
        let pixels_per_decade = DECADE / self.per_pixel();
        let digits: &[i128] = match pixels_per_decade {
            900.0.. => &[1, 2, 3, 4, 5, 6, 7, 8, 9],
            150.0.. => &[1, 2, 5],
            _ => &[1],
        };
        let decades_per_mark = (50.0 / pixels_per_decade).ceil().max(1.0) as usize;
        let mut marks = Vec::new();
        for exponent in (0..19).step_by(decades_per_mark) {
            let power = i128::pow(10, exponent);
            for digit in digits {
                let ticks = digit * power;
                let value = DECADE * (ticks as f64).log10();
                if self.viewport.contains(value) {
                    marks.push(AxisMark { value, label: label(ticks, power, scale) });
                }
            }
        }
        marks
    }

    /// Short ticks that hang from `top`, as fine as can be told apart. Those at rounder values are longer.
    pub(super) fn draw_ruler(&self, pen: &mut Pen, top: f64, scale: Scale) {
        const LEAST_SPACING: f64 = 4.0;
        let [first, second, ..] = &self.marks_across(scale)[..] else { return };
        let labelled_step = (second.value - first.value) as i128;
        let mut step = round_step(self.per_pixel() * LEAST_SPACING);
        while labelled_step % step != 0 && step < labelled_step {
            step = round_step(step as f64 + 1.0);
        }
        let next_power_of_ten = i128::pow(10, step.ilog10() + 1);
        for value in self.multiples_of(step) {
            let is_long = value % labelled_step == 0 || value % next_power_of_ten == 0;
            let x = self.pixel(value as f64);
            pen.rect((x - 0.375, top), (x + 0.375, top + if is_long { 6.0 } else { 3.0 }), pen.theme.muted);
        }
    }

    /// The marks of a level axis, whose labels do not touch.
    pub(super) fn marks_across(&self, scale: Scale) -> Vec<AxisMark> {
        // The spacing depends on the labels, so a dense set of them is measured first.
        let spacing = widest_label(&self.marks(30.0, scale)) + 16.0;
        self.marks(spacing, scale)
    }

    pub(super) fn draw_grid_lines(&self, pen: &mut Pen, top: f64, bottom: f64, marks: &[AxisMark]) {
        for mark in marks {
            let x = self.pixel(mark.value);
            pen.rule((x, top), (x, bottom), pen.theme.grid);
        }
    }

    /// Upright grid lines with labels below. A label that would stick out at either side of the chart is left out.
    pub(super) fn draw_marks(&self, pen: &mut Pen, top: f64, bottom: f64, marks: &[AxisMark]) {
        self.draw_grid_lines(pen, top, bottom + 3.0, marks);
        for mark in marks {
            let x = self.pixel(mark.value);
            let half_width = text_width(&mark.label) / 2.0;
            if half_width <= x && x + half_width <= self.end + 4.0 {
                pen.text(&mark.label, (x, bottom + 13.0), HPos::Center, pen.theme.muted);
            }
        }
    }
}

/// The first of 1, 2, 5, 10, 20, 50 and so on that is no less than `least`.
fn round_step(least: f64) -> i128 {
    let powers = (0..i128::MAX.ilog10()).map(|exponent| i128::pow(10, exponent));
    let mut steps = powers.flat_map(|power| [power, 2 * power, 5 * power]);
    steps.find(|&step| step as f64 >= least).unwrap_or(i128::MAX)
}

/// Writes a multiple of `step` in the user's unit, with the largest of k, M, G and so on that `step` reaches.
fn label(value: i128, step: i128, scale: Scale) -> String {
    let sign = if value < 0 { "−" } else { "" };
    let size = value.unsigned_abs();
    let mut suffix = "";
    let mut ticks_per_suffix = u128::from(scale.ticks_per_unit());
    for larger in ["k", "M", "G", "T", "P", "E"] {
        if (step as u128) < 1000 * ticks_per_suffix {
            break;
        }
        suffix = larger;
        ticks_per_suffix *= 1000;
    }
    if suffix.is_empty() || size == 0 {
        format!("{sign}{}", scale.decimal(size))
    } else {
        format!("{sign}{}{suffix}", size / ticks_per_suffix)
    }
}
