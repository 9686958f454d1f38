//! The keys that explain a chart's marks.

use plotters::style::Color;

use super::pen::{Pen, Size};
use super::series::Marker;
use super::{Axis, Chart, Viewport, task_colour};

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub swatch: Swatch,
    pub label: String,
}

impl Key {
    pub(super) fn new(swatch: Swatch, label: impl Into<String>) -> Self {
        Self { swatch, label: label.into() }
    }
}

/// A small sample of a mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Dashed,
    Task(usize),
    OtherTasks,
    Delay,
    Blocking,
    Failure,
    Release,
    Deadline,
    Band,
    Miss,
    ChunkEnd,
    Unused,
    Iteration,
    Gap,
    Series(Marker),
}

impl Swatch {
    pub const SIDE: f64 = 14.0;

    pub(super) fn draw_at(self, pen: &mut Pen, left: f64, top: f64) {
        let theme = pen.theme;
        let right = left + Self::SIDE;
        let bottom = top + Self::SIDE;
        let x = left.midpoint(right);
        let y = top.midpoint(bottom);
        // The corners of the swatches that are a block of colour.
        let from = (left + 1.0, top + 2.0);
        let to = (right - 1.0, bottom - 2.0);
        match self {
            Self::Dashed => pen.dashed((left, y), (right + 2.0, y), theme.ink),
            Self::Task(task) => pen.rect(from, to, task_colour(task)),
            Self::OtherTasks => pen.rect(from, to, theme.muted),
            Self::Delay => pen.hatched_rect(from, to, theme.blocking),
            Self::Blocking => pen.rect(from, to, theme.blocking),
            Self::Failure => pen.cross((x, y), theme.failure),
            Self::Release => pen.arrow(x, bottom, top, theme.ink),
            Self::Deadline => pen.arrow(x, top, bottom, theme.ink),
            Self::Miss => pen.rect(from, to, theme.failure),
            Self::ChunkEnd => {
                pen.rect((left, top + 5.0), (right, bottom - 1.0), theme.blocking);
                pen.notch(x, top + 5.0, bottom - 1.0);
            }
            Self::Unused => pen.faint_rect(from, to, theme.muted),
            Self::Iteration => {
                let up_and_across = [(left + 2.0, bottom - 1.0), (left + 2.0, y - 2.0), (right, y - 2.0)];
                pen.path(&up_and_across, 2.5, theme.accent);
            }
            Self::Gap => pen.gap_mark(x, top + 2.0, bottom - 2.0),
            Self::Band => pen.rect(from, to, theme.accent.mix(0.25)),
            Self::Series(marker) => marker.draw(pen, (x, y)),
        }
    }
}

/// One legend for several charts: each key once, in the order in which they first come.
pub fn shared_legend<'a, C: Chart + ?Sized + 'a>(charts: impl IntoIterator<Item = &'a C>) -> Vec<Key> {
    let mut keys = Vec::new();
    for key in charts.into_iter().flat_map(Chart::legend) {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    keys
}

/// On screen a swatch is a tiny chart of its own, so that it looks just like the mark it explains.
impl Chart for Swatch {
    fn draw(&self, pen: &mut Pen, _: Size) {
        self.draw_at(pen, 0.0, 0.0);
    }

    fn x_axis(&self, size: Size) -> Axis {
        Axis { viewport: Viewport::up_to(1.0), start: 0.0, end: size.width }
    }
}
