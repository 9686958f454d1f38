//! The two axes of a chart that plots a height against a time.

use cpedf_core::model::Scale;
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Window};

const TOP: f64 = 20.0;
const BOTTOM: f64 = 22.0;
const RIGHT: f64 = 24.0;
pub(super) const MARK_SPACING: f64 = 26.0;

pub(super) struct Frame {
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    /// Leaves room on the left for heights that are times on `scale`.
    pub fn new(across: Window, up: Window, size: Size, scale: Scale) -> Self {
        let y = Axis { window: up, start: size.height - BOTTOM, end: TOP };
        let widest = y.marks(MARK_SPACING, scale).iter().map(|mark| text_width(&mark.1)).fold(26.0, f64::max);
        let left = (widest + 10.0).min(size.width / 2.0).round();
        Self { x: Axis { window: across, start: left, end: size.width - RIGHT }, y }
    }

    pub fn spot(&self, (x, y): Spot) -> Spot {
        (self.x.pixel(x), self.y.pixel(y))
    }

    pub fn place(&self, spots: Vec<Spot>) -> Vec<Spot> {
        spots.into_iter().map(|spot| self.spot(spot)).collect()
    }

    /// Level grid lines with their labels, and the name of the height.
    pub fn draw_heights(&self, pen: &mut Pen, name: &str, marks: Vec<(f64, String)>) {
        let (Self { x, y }, theme) = (self, pen.theme);
        for &(value, _) in &marks {
            pen.rule((x.start - 3.0, y.pixel(value)), (x.end, y.pixel(value)), theme.grid);
        }
        for (value, label) in marks {
            pen.text(&label, (x.start - 6.0, y.pixel(value)), HPos::Right, theme.muted);
        }
        pen.text(name, (2.0, 7.0), HPos::Left, theme.muted);
    }
}
