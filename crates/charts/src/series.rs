//! One curve of a figure. A scheduler has the same colour and marker in every figure.

use cpedf_core::experiment::Proportion;
use cpedf_core::model::{CurveStyle, Outline, Scheduler};
use plotters::style::{Color, RGBColor};

use super::pen::{Pen, Spot};
use super::{Axis, Key, Swatch, Theme, task_colour};

/// Markers closer together than this would hide their line.
const MARKER_SPACING: f64 = 14.0;

/// How a curve is told from the others: by shape as well as by colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    shape: Outline,
    /// A place in the palette, or `None` for the colour of text.
    colour: Option<usize>,
    hollow: bool,
}

/// Three curves nearly coincide, so their markers nest: Algorithm 2's ring, Algorithm 3's dot, the guarded test's pin.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layer {
    Under,
    Middle,
    Over,
}

impl Marker {
    pub(super) const GUARDED: Self = Self { shape: Outline::Pin, colour: None, hollow: false };

    pub(super) fn of(scheduler: Scheduler) -> Self {
        let CurveStyle { outline, colour } = scheduler.curve_style();
        Self { shape: outline, colour, hollow: scheduler.priorities.is_fixed() || outline == Outline::Ring }
    }

    fn colour(self, theme: Theme) -> RGBColor {
        self.colour.map_or(theme.ink, task_colour)
    }

    pub(super) fn draw(self, pen: &mut Pen, spot: Spot) {
        let radius = match self.shape {
            Outline::Ring => 6.0,
            Outline::Pin => 1.75,
            _ if self.hollow => 3.5,
            _ => 3.0,
        };
        self.fill(pen, spot, radius, self.colour(pen.theme));
        if self.hollow {
            self.fill(pen, spot, radius - 1.5, pen.theme.paper);
        }
    }

    fn fill(self, pen: &mut Pen, (x, y): Spot, radius: f64, colour: RGBColor) {
        let corners: &[Spot] = match self.shape {
            Outline::Dot | Outline::Ring | Outline::Pin => return pen.dot((x, y), radius, colour),
            Outline::Square => &[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)],
            Outline::Up => &[(0.0, -1.5), (1.35, 0.9), (-1.35, 0.9)],
            Outline::Down => &[(0.0, 1.5), (1.35, -0.9), (-1.35, -0.9)],
            Outline::Diamond => &[(0.0, -1.4), (1.4, 0.0), (0.0, 1.4), (-1.4, 0.0)],
        };
        let corners: Vec<_> =
            corners.iter().map(|corner| (x + radius * corner.0, y + radius * corner.1)).collect();
        pen.polygon(&corners, colour);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub label: &'static str,
    pub(super) marker: Marker,
    /// One for each column of the figure.
    pub shares: Vec<Proportion>,
    /// The shares that pass the guarded test too, if any of them is lower; else empty.
    pub(super) guarded: Vec<Proportion>,
}

/// Leaves out the columns that have no set yet.
fn spots(shares: &[Proportion], (x, y): (Axis, Axis), height: fn(Proportion) -> f64) -> Vec<Spot> {
    let counted = shares.iter().enumerate().filter(|(_, share)| share.of > 0);
    counted.map(|(column, &share)| (x.pixel(column as f64), y.pixel(height(share)))).collect()
}

impl Series {
    pub(super) fn key(&self) -> Key {
        Key::new(Swatch::Series(self.marker), self.label)
    }

    pub(super) fn layer(&self) -> Layer {
        match self.marker.shape {
            Outline::Ring => Layer::Under,
            Outline::Pin => Layer::Over,
            _ => Layer::Middle,
        }
    }

    pub(super) fn draw_intervals(&self, pen: &mut Pen, axes: (Axis, Axis)) {
        let mut lows = spots(&self.shares, axes, |share| share.interval().0);
        let mut highs = spots(&self.shares, axes, |share| share.interval().1);
        // A band through one point would have no width.
        for edge in [&mut lows, &mut highs] {
            if let [(x, y)] = edge[..] {
                *edge = vec![(x - 8.0, y), (x + 8.0, y)];
            }
        }
        lows.extend(highs.into_iter().rev());
        if !lows.is_empty() {
            pen.polygon(&lows, self.marker.colour(pen.theme).mix(0.18));
        }
    }

    pub(super) fn draw(&self, pen: &mut Pen, axes: (Axis, Axis)) {
        let colour = self.marker.colour(pen.theme);
        for pair in spots(&self.guarded, axes, Proportion::percent).windows(2) {
            pen.dashed(pair[0], pair[1], colour);
        }
        let spots = spots(&self.shares, axes, Proportion::percent);
        if spots.len() > 1 {
            pen.path(&spots, if self.layer() == Layer::Over { 0.5 } else { 1.5 }, colour);
        }
        let stride = (MARKER_SPACING * axes.0.per_pixel()).ceil().max(1.0);
        spots.into_iter().step_by(stride as usize).for_each(|spot| self.marker.draw(pen, spot));
    }
}
