//! The two axes of a chart that plots a height.

use cpedf_core::model::Scale;
use plotters::style::text_anchor::HPos;

use super::axis::widest_label;
use super::pen::{Pen, Size, Spot};
use super::{Axis, Viewport};

// The margins around the plot, in pixels.
const TOP: f64 = 20.0;
const BOTTOM: f64 = 22.0;
const RIGHT: f64 = 24.0;
/// The least distance between two labels of heights.
const MARK_SPACING: f64 = 26.0;

#[derive(Clone, Copy)]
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

    /// The grid with its labels, and the name of the height. On a logarithmic axis, heights are percentages.
    pub fn draw_grid(&self, pen: &mut Pen, name: &str, scale: Scale, is_logarithmic: bool) {
        let Self { x, y } = self;
        let across = if is_logarithmic { x.decade_marks(scale) } else { x.marks_across(scale) };
        x.draw_marks(pen, y.end, y.start, &across);

        let marks = y.marks(MARK_SPACING, if is_logarithmic { Scale::default() } else { scale });
        for mark in &marks {
            let height = y.pixel(mark.value);
            pen.rule((x.start - 3.0, height), (x.end, height), pen.theme.grid);
        }
        for mark in marks {
            let label = mark.label + if is_logarithmic { "%" } else { "" };
            pen.text(&label, (x.start - 6.0, y.pixel(mark.value)), HPos::Right, pen.theme.muted);
        }
        pen.text(name, (2.0, 7.0), HPos::Left, pen.theme.muted);
    }
}
