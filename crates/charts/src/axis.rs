//! The mapping between a chart's values and its pixels.

use super::Viewport;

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
}
