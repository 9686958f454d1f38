//! The visible range of a chart, and its mapping to pixels.

use cpedf_core::model::{Scale, Ticks};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, text_width};
use super::projection::DECADE;

/// A range of ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub from: f64,
    pub to: f64,
}

impl Window {
    pub fn up_to(to: f64) -> Self {
        Self { from: 0.0, to }
    }

    pub fn span(self) -> f64 {
        self.to - self.from
    }

    pub fn contains(self, time: f64) -> bool {
        (self.from..=self.to).contains(&time)
    }

    /// Moved, and if need be shrunk, to lie between 0 and `limit`.
    pub fn within(self, limit: f64) -> Self {
        // Doubles cannot tell neighbouring ticks apart far out.
        let span = self.span().max(4.0).max(self.to.min(limit) * 1e-12).min(limit.max(1.0));
        let from = self.from.min(limit - span).max(0.0);
        Self { from, to: from + span }
    }

    pub fn zoomed(self, factor: f64, anchor: f64) -> Self {
        let factor = factor.max(4.0 / self.span());
        Self { from: anchor - (anchor - self.from) * factor, to: anchor + (self.to - anchor) * factor }
    }

    /// The same range in ticks of which `factor` make one of these.
    pub fn scaled(self, factor: f64) -> Self {
        Self { from: self.from * factor, to: self.to * factor }
    }

    pub fn shifted(self, by: f64) -> Self {
        Self { from: self.from + by, to: self.to + by }
    }

    /// The same window if `time` is in it, or else one of the same span with `time` at `fraction` of it.
    pub fn showing(self, time: f64, fraction: f64) -> Self {
        if self.contains(time) { self } else { self.shifted(time - self.from - fraction * self.span()) }
    }

    /// The whole ticks at and around its ends.
    pub fn ticks(self) -> (Ticks, Ticks) {
        (self.from as Ticks, self.to.ceil() as Ticks)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub window: Window,
    /// The pixels of the window's two ends.
    pub start: f64,
    pub end: f64,
}

impl Axis {
    /// Clamped to the axis.
    pub fn pixel(&self, value: f64) -> f64 {
        self.start
            + ((value - self.window.from) / self.window.span()).clamp(0.0, 1.0) * (self.end - self.start)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        self.window.from + (pixel - self.start) / (self.end - self.start) * self.window.span()
    }

    pub fn length(&self) -> f64 {
        (self.end - self.start).abs()
    }

    pub fn per_pixel(&self) -> f64 {
        self.window.span() / self.length().max(1.0)
    }

    /// Round values at least `spacing` pixels apart, with their labels in the user's unit.
    pub(super) fn marks(&self, spacing: f64, scale: Scale) -> Vec<(f64, String)> {
        let least = self.per_pixel() * spacing;
        let mut steps = (0..38).flat_map(|power| [1, 2, 5].map(|digit| digit * i128::pow(10, power)));
        let step = steps.find(|&step| step as f64 >= least).unwrap_or(i128::MAX);
        let multiples =
            (self.window.from / step as f64).ceil() as i128..=(self.window.to / step as f64).floor() as i128;
        multiples.map(|n| ((n * step) as f64, label(n * step, step, scale))).collect()
    }

    /// Upright grid lines from `top` to `bottom`, with labels below that do not touch.
    pub(super) fn draw_across(&self, pen: &mut Pen, top: f64, bottom: f64, scale: Scale) {
        let widest = self.marks(30.0, scale).iter().map(|mark| text_width(&mark.1)).fold(0.0, f64::max);
        self.draw_marks(pen, top, bottom, self.marks(widest + 16.0, scale));
    }

    /// For a logarithmic axis: powers of ten, and some multiples of them where there is room.
    pub(super) fn decade_marks(&self, scale: Scale) -> Vec<(f64, String)> {
        let pixels = DECADE / self.per_pixel();
        let digits: &[i128] = match pixels {
            900.0.. => &[1, 2, 3, 4, 5, 6, 7, 8, 9],
            150.0.. => &[1, 2, 5],
            _ => &[1],
        };
        let powers =
            (0..19).step_by((50.0 / pixels).ceil().max(1.0) as usize).map(|power| i128::pow(10, power));
        let marks = powers.flat_map(|power| digits.iter().map(move |digit| (digit * power, power)));
        let placed =
            marks.map(|(value, power)| (DECADE * (value as f64).log10(), label(value, power, scale)));
        placed.filter(|mark| self.window.contains(mark.0)).collect()
    }

    pub(super) fn draw_marks(&self, pen: &mut Pen, top: f64, bottom: f64, marks: Vec<(f64, String)>) {
        for &(value, _) in &marks {
            pen.rule((self.pixel(value), top), (self.pixel(value), bottom + 3.0), pen.theme.grid);
        }
        for (value, label) in marks {
            let (x, half) = (self.pixel(value), text_width(&label) / 2.0);
            if half <= x && x + half <= self.end + 4.0 {
                pen.text(&label, (x, bottom + 13.0), HPos::Center, pen.theme.muted);
            }
        }
    }
}

/// With k, M, G and so on where the step is that round.
fn label(value: i128, step: i128, scale: Scale) -> String {
    let (sign, size) = (if value < 0 { "−" } else { "" }, value.unsigned_abs());
    let unit = u128::from(scale.ticks_per_unit());
    let suffixes =
        ["k", "M", "G", "T", "P", "E"].into_iter().zip((1..).map(|power| unit * u128::pow(1000, power)));
    match suffixes.filter(|&(_, factor)| step as u128 >= factor).last() {
        Some((suffix, factor)) if size > 0 => format!("{sign}{}{suffix}", size / factor),
        _ => format!("{sign}{}", scale.decimal(size)),
    }
}
