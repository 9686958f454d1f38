//! One curve of a figure. A scheduler has the same colour and marker in every figure.

use cpedf_core::experiment::Proportion;
use cpedf_core::model::{Policy, Priorities, Scheduler};
use plotters::style::{Color, RGBColor};

use super::frame::Frame;
use super::pen::{Pen, Spot};
use super::{Key, Swatch, Theme, task_colour};

/// Markers closer together than this would hide their line.
const MARKER_SPACING: f64 = 14.0;
/// How far the band of a curve with a single point reaches to either side.
const LONE_BAND_REACH: f64 = 8.0;

/// How a curve is told from the others: by shape as well as by colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    shape: Outline,
    /// A place in the palette, or `None` for the colour of text.
    colour: Option<usize>,
    hollow: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outline {
    Square,
    Up,
    Down,
    Diamond,
    Dot,
    Ring,
    Pin,
}

impl Marker {
    pub(super) const GUARDED: Self = Self { shape: Outline::Pin, colour: None, hollow: false };

    pub(super) fn of(Scheduler { priorities, policy }: Scheduler) -> Self {
        let (shape, colour) = match (priorities, policy) {
            (Priorities::Rm, Policy::Np) => (Outline::Up, Some(5)),
            (Priorities::Rm, _) => (Outline::Square, None),
            (Priorities::Dm, Policy::Np) => (Outline::Down, Some(3)),
            (Priorities::Dm, _) => (Outline::Diamond, Some(4)),
            (_, Policy::Np) => (Outline::Up, Some(1)),
            (_, Policy::Heuristic) => (Outline::Dot, Some(2)),
            (_, Policy::Optimal) => (Outline::Ring, Some(3)),
            (_, Policy::Limited) => (Outline::Diamond, Some(6)),
            (_, Policy::Combined) => (Outline::Down, Some(7)),
            _ => (Outline::Square, Some(0)),
        };
        Self { shape, colour, hollow: priorities.is_fixed() || shape == Outline::Ring }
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
        // These are measured from the centre, in radii.
        let corners: &[Spot] = match self.shape {
            Outline::Dot | Outline::Ring | Outline::Pin => return pen.dot((x, y), radius, colour),
            Outline::Square => &[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)],
            Outline::Up => &[(0.0, -1.5), (1.35, 0.9), (-1.35, 0.9)],
            Outline::Down => &[(0.0, 1.5), (1.35, -0.9), (-1.35, -0.9)],
            Outline::Diamond => &[(0.0, -1.4), (1.4, 0.0), (0.0, 1.4), (-1.4, 0.0)],
        };
        let corners: Vec<_> =
            corners.iter().map(|(right, down)| (x + radius * right, y + radius * down)).collect();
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

/// The frame counts columns across, and percent upwards. This leaves out the columns that have no set yet.
fn spots(shares: &[Proportion], frame: Frame, percent: fn(Proportion) -> f64) -> Vec<Spot> {
    let with_sets = shares.iter().enumerate().filter(|(_, share)| share.of > 0);
    with_sets.map(|(column, &share)| frame.spot((column as f64, percent(share)))).collect()
}

/// The lower or upper edge of a confidence band. A single point is widened, or the band would not show.
fn band_edge(shares: &[Proportion], frame: Frame, percent: fn(Proportion) -> f64) -> Vec<Spot> {
    let edge = spots(shares, frame, percent);
    if let [(x, y)] = edge[..] {
        return vec![(x - LONE_BAND_REACH, y), (x + LONE_BAND_REACH, y)];
    }
    edge
}

impl Series {
    pub(super) fn key(&self) -> Key {
        Key::new(Swatch::Series(self.marker), self.label)
    }

    /// Its place in the order of drawing. Three curves nearly coincide, so their markers nest: Algorithm 2's ring
    /// lies under Algorithm 3's dot, and the guarded test's pin over it.
    pub(super) fn layer(&self) -> u8 {
        match self.marker.shape {
            Outline::Ring => 0,
            Outline::Dot | Outline::Square | Outline::Up | Outline::Down | Outline::Diamond => 1,
            Outline::Pin => 2,
        }
    }

    pub(super) fn draw_intervals(&self, pen: &mut Pen, frame: Frame) {
        let mut outline = band_edge(&self.shares, frame, |share| share.interval().low);
        let upper_edge = band_edge(&self.shares, frame, |share| share.interval().high);
        outline.extend(upper_edge.into_iter().rev());
        if !outline.is_empty() {
            pen.polygon(&outline, self.marker.colour(pen.theme).mix(0.18));
        }
    }

    pub(super) fn draw(&self, pen: &mut Pen, frame: Frame) {
        let colour = self.marker.colour(pen.theme);
        for pair in spots(&self.guarded, frame, Proportion::percent).windows(2) {
            pen.dashed(pair[0], pair[1], colour);
        }
        let spots = spots(&self.shares, frame, Proportion::percent);
        if spots.len() > 1 {
            // The topmost line is thin, so that the curves beneath it still show.
            let width = if self.marker.shape == Outline::Pin { 0.5 } else { 1.5 };
            pen.path(&spots, width, colour);
        }
        let columns_per_marker = (MARKER_SPACING * frame.x.per_pixel()).ceil().max(1.0);
        for spot in spots.into_iter().step_by(columns_per_marker as usize) {
            self.marker.draw(pen, spot);
        }
    }
}
