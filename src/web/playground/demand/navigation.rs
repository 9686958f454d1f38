//! Which range of l is in view and which l is selected, by pointer, key or button.

use cpedf_charts::{Axis, Projection, Window};
use cpedf_core::analysis::{HORIZON, Interval, IntervalEnd};
use cpedf_core::model::{Scale, Ticks};
use yew::prelude::*;

use crate::web::playground::attention::Focus;
use crate::web::widgets::{Gesture, ViewChange};

pub struct Navigation {
    /// On the projection's axis.
    pub window: Window,
    pub l: Ticks,
    pub on_view: Callback<ViewChange>,
    pub on_key: Callback<KeyboardEvent>,
    pub on_interval: Callback<Interval>,
    projection: Projection,
    hover: Callback<Option<Ticks>>,
    select: Callback<Ticks>,
}

impl Navigation {
    pub fn on_gesture(&self, axis: Axis) -> Callback<Gesture> {
        let (Self { hover, select, .. }, projection) = (self, self.projection);
        let lengths = projection.lengths(self.window);
        let tick_at = move |x: f64| {
            let least = lengths.from.ceil();
            projection.length(axis.value(x)).clamp(least, lengths.to.max(least)).round() as Ticks
        };
        callback!([hover, select] move |gesture| match gesture {
            Gesture::Hover((x, _)) => hover.emit(Some(tick_at(x))),
            Gesture::Tap((x, _)) => select.emit(tick_at(x)),
            _ => hover.emit(None),
        })
    }
}

/// Until the user moves them, the view is the range of l `home`, and `opening_l` is selected.
#[hook]
pub fn use_navigation(
    scale: Scale,
    projection: Projection,
    home: Window,
    opening_l: Ticks,
    focus: Focus,
) -> Navigation {
    // Each is kept with its scale: the tick changes whenever α gains or loses a decimal.
    let view = use_state_eq(|| None::<(Window, Scale, bool)>);
    let (selected, hovered) =
        (use_state_eq(|| None::<(Ticks, Scale)>), use_state_eq(|| None::<(Ticks, Scale)>));
    let is_logarithmic = projection == Projection::Logarithmic;
    let lengths =
        view.filter(|view| view.2 == is_logarithmic).map_or(home, |(it, was, _)| it.scaled(scale.per(was)));
    let window = projection.placed(lengths);
    let l = hovered.or(*selected).map_or(opening_l, |(l, was)| scale.converted(l, was).min(HORIZON));

    let show = callback!([view] move |lengths: Option<Window>| view.set(lengths.map(|it| (it, scale, is_logarithmic))));
    let on_view = show.reform(move |change| match change {
        ViewChange::To(window) => Some(projection.lengths(window.within(projection.place(HORIZON as f64)))),
        ViewChange::Fit => None,
    });
    let hover = callback!([hovered] move |l: Option<Ticks>| hovered.set(l.map(|l| (l, scale))));
    let select = callback!([selected, hover, on_view] move |l: Ticks| {
        selected.set(Some((l, scale)));
        hover.emit(None);
        if !window.contains(projection.place(l as f64)) {
            on_view.emit(ViewChange::To(window.showing(projection.place(l as f64), 0.5)));
        }
    });
    let (follow, forget) = (select.clone(), selected.setter());
    use_effect_with(focus, move |focus| match focus.l.or(focus.band.map(|band| band.0)) {
        Some(l) => follow.emit(l),
        None => forget.set(None),
    });

    let on_key = callback!([select, on_view] move |event: KeyboardEvent| {
        let leap = (lengths.span() / 10.0).ceil() as Ticks;
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" | "ArrowDown" => select.emit(l.saturating_sub(1)),
            "ArrowRight" | "ArrowUp" => select.emit((l + 1).min(HORIZON)),
            "PageDown" => select.emit(l.saturating_sub(leap)),
            "PageUp" => select.emit(l.saturating_add(leap).min(HORIZON)),
            "Home" => select.emit(0),
            key => match ViewChange::from_key(&key.to_ascii_lowercase(), window, projection.place(l as f64)) {
                Some(change) => on_view.emit(change),
                None => return,
            },
        }
        event.prevent_default();
    });
    let on_interval = callback!([selected] move |Interval { start, end }| {
        let length = if let IntervalEnd::At(end) = end { (end - start) as f64 } else { 0.0 };
        let margin = if length > 0.0 { length } else { start as f64 / 4.0 }.max(home.span() / 4.0);
        show.emit(Some(Window { from: start as f64 - margin, to: start as f64 + length + margin }));
        selected.set(Some((start, scale)));
    });
    Navigation { window, l, on_view, on_key, on_interval, projection, hover, select }
}
