//! Which range of l is in view and which l is selected, by pointer, key or button.

use cpedf_charts::{Axis, Projection, Viewport};
use cpedf_core::analysis::{HORIZON, Interval, IntervalEnd};
use cpedf_core::model::{Scale, Ticks};
use yew::prelude::*;

use crate::web::browser::bookmark::{use_time_from_link, use_time_in_link};
use crate::web::playground::attention::Focus;
use crate::web::widgets::{Gesture, ViewChange};

pub struct Navigation {
    /// The range in view, on the projection's axis.
    pub viewport: Viewport,
    pub l: Ticks,
    pub on_view: Callback<ViewChange>,
    pub on_key: Callback<KeyboardEvent>,
    pub on_interval: Callback<Interval>,
    projection: Projection,
    choose: Callback<Ticks>,
}

impl Navigation {
    pub fn on_gesture(&self, axis: Axis) -> Callback<Gesture> {
        let projection = self.projection;
        let lengths = projection.lengths(self.viewport);
        let l_at = move |x: f64| {
            let least = lengths.from.ceil();
            projection.length(axis.value(x)).clamp(least, lengths.to.max(least)).round() as Ticks
        };
        let choose = &self.choose;
        callback!([choose] move |gesture| {
            if let Gesture::Tap((x, _)) = gesture {
                choose.emit(l_at(x));
            }
        })
    }
}

/// An l with the scale of its ticks. The tick changes whenever α gains or loses a decimal.
#[derive(Clone, Copy, PartialEq)]
struct ChosenL {
    ticks: Ticks,
    scale: Scale,
}

/// A range of l that the user has panned or zoomed to, with the scale of its ticks.
#[derive(Clone, Copy, PartialEq)]
struct ChosenView {
    lengths: Viewport,
    scale: Scale,
    /// A range that was chosen on a logarithmic axis is not used on a linear one, nor the other way round.
    is_logarithmic: bool,
}

/// Until the user changes them, the range of l in view is `home`, and the selected l is `opening_l`.
/// An l that the user chooses opens its window.
#[hook]
pub fn use_navigation(
    scale: Scale,
    projection: Projection,
    home: Viewport,
    opening_l: Ticks,
    focus: Focus,
    on_window: &Callback<bool>,
) -> Navigation {
    let view = use_state_eq(|| None::<ChosenView>);
    let from_link = use_time_from_link(|viewpoint| &mut viewpoint.l).and_then(|l| scale.ticks(l).ok());
    let selected = use_state_eq(|| from_link.map(|ticks| ChosenL { ticks, scale }));
    use_time_in_link(|viewpoint| &mut viewpoint.l, selected.map(|chosen| chosen.scale.decimal(chosen.ticks)));

    let is_logarithmic = projection == Projection::Logarithmic;
    let lengths = match *view {
        Some(view) if view.is_logarithmic == is_logarithmic => view.lengths.scaled(scale.per(view.scale)),
        _ => home,
    };
    let viewport = projection.placed(lengths);
    let l = match *selected {
        Some(chosen) => scale.converted(chosen.ticks, chosen.scale).min(HORIZON),
        None => opening_l,
    };

    let show = callback!([view] move |lengths| view.set(Some(ChosenView { lengths, scale, is_logarithmic })));
    let on_view = callback!([view, show] move |change| match change {
        ViewChange::To(wanted) => {
            let axis_end = projection.place(HORIZON as f64);
            show.emit(projection.lengths(wanted.within(axis_end)));
        }
        ViewChange::Fit => view.set(None),
    });
    let select = callback!([selected, on_view] move |l: Ticks| {
        selected.set(Some(ChosenL { ticks: l, scale }));
        let place = projection.place(l as f64);
        if !viewport.contains(place) {
            on_view.emit(ViewChange::To(viewport.showing(place, 0.5)));
        }
    });
    // The selection follows what another panel is talking about. The link's l counts as that, at the start.
    let unused_link = use_mut_ref(|| from_link);
    use_effect_with(focus, {
        let select = select.clone();
        let selected = selected.setter();
        move |focus| match (unused_link.take().or(focus.l), focus.band) {
            (Some(l), _) => select.emit(l),
            (None, Some(band)) => select.emit(band.from),
            (None, None) => selected.set(None),
        }
    });

    let choose = callback!([select, on_window] move |l: Ticks| {
        select.emit(l);
        on_window.emit(true);
    });
    let on_key = callback!([choose, on_view] move |event: KeyboardEvent| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let key = event.key();
        let anchor = projection.place(l as f64);
        if let Some(next_l) = l_after_key(&key, l, lengths) {
            choose.emit(next_l);
        } else if let Some(change) = ViewChange::from_key(&key.to_ascii_lowercase(), viewport, anchor) {
            on_view.emit(change);
        } else {
            return;
        }
        event.prevent_default();
    });
    let on_interval = callback!([selected, on_window] move |interval: Interval| {
        on_window.emit(true);
        show.emit(range_around(interval, home));
        selected.set(Some(ChosenL { ticks: interval.start, scale }));
    });
    Navigation { viewport, l, on_view, on_key, on_interval, projection, choose }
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
