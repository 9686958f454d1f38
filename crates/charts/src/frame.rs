//! The two axes of a chart that plots a height against a time.

use cpedf_core::model::Scale;
use plotters::style::text_anchor::HPos;

use super::marks::{AxisMark, widest_label};
use super::pen::{Pen, Size, Spot};
use super::{Axis, Viewport};

// The margins around the plot, in pixels.
const TOP: f64 = 20.0;
const BOTTOM: f64 = 22.0;
const RIGHT: f64 = 24.0;
/// The least distance between two labels of heights.
pub(super) const MARK_SPACING: f64 = 26.0;

pub(super) struct Frame {
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    /// Leaves room on the left for heights that are times on `scale`.
    pub fn new(across: Viewport, up: Viewport, size: Size, scale: Scale) -> Self {
        let y = Axis { viewport: up, start: size.height - BOTTOM, end: TOP };
        let widest = widest_label(&y.marks(MARK_SPACING, scale)).max(26.0);
        let left = (widest + 10.0).min(size.width / 2.0).round();
        Self { x: Axis { viewport: across, start: left, end: size.width - RIGHT }, y }
    }

    /// The pixel of a point that is given in the axes' values.
    pub fn spot(&self, (x, y): Spot) -> Spot {
        (self.x.pixel(x), self.y.pixel(y))
    }

    /// The same for a whole line.
    pub fn place(&self, spots: Vec<Spot>) -> Vec<Spot> {
        spots.into_iter().map(|spot| self.spot(spot)).collect()
    }

    /// Level grid lines with their labels, and the name of the height.
    pub fn draw_heights(&self, pen: &mut Pen, name: &str, marks: &[AxisMark]) {
        let theme = pen.theme;
        for mark in marks {
            let y = self.y.pixel(mark.value);
            pen.rule((self.x.start - 3.0, y), (self.x.end, y), theme.grid);
        }
        for mark in marks {
            pen.text(&mark.label, (self.x.start - 6.0, self.y.pixel(mark.value)), HPos::Right, theme.muted);
        }
        pen.text(name, (2.0, 7.0), HPos::Left, theme.muted);
    }
}
