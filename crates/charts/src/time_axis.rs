//! The time axis of a schedule. On screen it is a chart of its own, which stays in sight while the rows scroll.

use cpedf_core::model::{Scale, Unit};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size};
use super::{Axis, Chart};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeAxis {
    pub axis: Axis,
    pub scale: Scale,
    pub unit: Option<Unit>,
}

impl TimeAxis {
    pub const HEIGHT: f64 = 21.0;

    /// The labels below `top`, and grid lines from `grid_top` down to them.
    pub(super) fn draw_at(&self, pen: &mut Pen, grid_top: f64, top: f64) {
        self.axis.draw_marks(pen, grid_top, top, &self.axis.marks_across(self.scale));
        // There is no room for a unit below the variable, so it stands in the margin on the left.
        pen.variable("t", (self.axis.end + 14.0, top + 11.0), pen.theme.ink);
        if let Some(unit) = self.unit {
            pen.text(unit.symbol(), (2.0, top + 13.0), HPos::Left, pen.theme.ink);
        }
    }
}

impl Chart for TimeAxis {
    fn draw(&self, pen: &mut Pen, _: Size) {
        self.draw_at(pen, 0.0, 0.0);
    }

    fn x_axis(&self, _: Size) -> Axis {
        self.axis
    }
}
