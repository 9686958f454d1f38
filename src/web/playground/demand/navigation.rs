//! Choosing an l and a range of l, by pointer, key or button.

use cpedf_charts::{Axis, Viewport};
use cpedf_core::analysis::{HORIZON, Interval, IntervalEnd};
use cpedf_core::model::Ticks;
use cpedf_scene::{Action, Look, Span};
use yew::prelude::*;

use super::picture::Place;
use crate::web::store::send;
use crate::web::widgets::{Gesture, ViewChange};

impl Place {
    pub fn change_view(self, change: ViewChange) {
        let lengths = match change {
            ViewChange::To(wanted) => {
                Some(self.projection.lengths(wanted.within(self.projection.place(HORIZON as f64))))
            }
            ViewChange::Fit => None,
        };
        send(Look::ViewLengths(lengths.map(|lengths| Span::of(lengths, self.scale))));
    }

    /// An l that the user chooses opens its window.
    fn choose(self, l: Ticks) {
        let viewport = self.viewport.showing(self.projection.place(l as f64), 0.5);
        // Outside its opening range the view follows the l, and would slide away under the pointer.
        if viewport != self.projection.placed(self.home) {
            self.change_view(ViewChange::To(viewport));
        }
        send(Look::ChooseL(self.scale.decimal(l)));
        send(Action::ShowWindow(true));
    }

    pub fn point_at(self, gesture: Gesture, axis: Axis) {
        let Gesture::Tap((x, _)) = gesture else { return };
        let lengths = self.projection.lengths(self.viewport);
        let least = lengths.from.ceil();
        self.choose(
            self.projection.length(axis.value(x)).clamp(least, lengths.to.floor().max(least)).round()
                as Ticks,
        );
    }

    pub fn press_key(self, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let key = event.key();
        let anchor = self.projection.place(self.l as f64);
        if let Some(l) = l_after_key(&key, self.l, self.projection.lengths(self.viewport)) {
            self.choose(l);
        } else if let Some(change) = ViewChange::from_key(&key.to_ascii_lowercase(), self.viewport, anchor) {
            self.change_view(change);
        } else {
            return;
        }
        event.prevent_default();
    }

    pub fn go_to(self, interval: Interval) {
        Self { viewport: self.projection.placed(range_around(interval, self.home)), ..self }
            .choose(interval.start);
    }
}

/// The keys of a slider: an arrow moves by a tick, and a page key by a tenth of the range in view.
/// Enter chooses the l that is selected already.
fn l_after_key(key: &str, l: Ticks, in_view: Viewport) -> Option<Ticks> {
    let leap = (in_view.span() / 10.0).ceil() as Ticks;
    match key {
        "ArrowLeft" | "ArrowDown" => Some(l.saturating_sub(1)),
        "ArrowRight" | "ArrowUp" => Some((l + 1).min(HORIZON)),
        "PageDown" => Some(l.saturating_sub(leap)),
        "PageUp" => Some(l.saturating_add(leap).min(HORIZON)),
        "Home" => Some(0),
        "Enter" => Some(l),
        _ => None,
    }
}

/// A range of l that shows a failing interval with some room on either side. If the interval has no known end,
/// the range is around its start.
fn range_around(Interval { start, end }: Interval, home: Viewport) -> Viewport {
    let length = if let IntervalEnd::At(end) = end { (end - start) as f64 } else { 0.0 };
    let start = start as f64;
    let wanted_margin = if length > 0.0 { length } else { start / 4.0 };
    let margin = wanted_margin.max(home.span() / 4.0);
    Viewport { from: start - margin, to: start + length + margin }
}
