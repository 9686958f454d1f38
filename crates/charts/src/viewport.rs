//! The visible range of a chart, and how it is panned and zoomed.

use cpedf_core::model::Ticks;

/// Zooming in stops at this many ticks.
const LEAST_SPAN: f64 = 4.0;
/// Far out, doubles cannot tell neighbouring ticks apart. So a span is also at least this share of where it ends.
const LEAST_RELATIVE_SPAN: f64 = 1e-12;

/// A range of the values along an axis, which are mostly ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub from: f64,
    pub to: f64,
}

impl Viewport {
    pub fn up_to(to: f64) -> Self {
        Self { from: 0.0, to }
    }

    pub fn span(self) -> f64 {
        self.to - self.from
    }

    pub fn contains(self, time: f64) -> bool {
        (self.from..=self.to).contains(&time)
    }

    /// Moved, and if need be resized, to lie between 0 and `limit`.
    pub fn within(self, limit: f64) -> Self {
        let least_span = LEAST_SPAN.max(self.to.min(limit) * LEAST_RELATIVE_SPAN);
        let most_span = limit.max(1.0);
        let span = self.span().max(least_span).min(most_span);
        let from = self.from.min(limit - span).max(0.0);
        Self { from, to: from + span }
    }

    /// With its span multiplied by `factor`, and `anchor` at the same place on screen as before.
    pub fn zoomed(self, factor: f64, anchor: f64) -> Self {
        let factor = factor.max(LEAST_SPAN / self.span());
        Self { from: anchor - (anchor - self.from) * factor, to: anchor + (self.to - anchor) * factor }
    }

    /// The same range on another scale, where each of these ticks is `factor` ticks.
    pub fn scaled(self, factor: f64) -> Self {
        Self { from: self.from * factor, to: self.to * factor }
    }

    pub fn shifted(self, by: f64) -> Self {
        Self { from: self.from + by, to: self.to + by }
    }

    /// The same viewport if `time` is in it, or else one of the same span with `time` at `fraction` of it.
    pub fn showing(self, time: f64, fraction: f64) -> Self {
        if self.contains(time) { self } else { self.shifted(time - self.from - fraction * self.span()) }
    }

    /// Its two ends, rounded outwards to whole ticks.
    pub fn ticks(self) -> (Ticks, Ticks) {
        (self.from as Ticks, self.to.ceil() as Ticks)
    }
}
