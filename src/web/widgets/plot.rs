//! A chart that can be pointed at, panned and zoomed.

use cpedf_charts::{Size, Window};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{Canvas, Drawing, use_latest};
use crate::web::browser::screen::use_screen;

/// A press that moves less than this is a tap.
const SLOP: f64 = 4.0;

type Spot = (f64, f64);

/// In chart pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Hover(Spot),
    Leave,
    Tap(Spot),
    /// Of what `grab` took: how many ticks the pointer has moved since.
    Drag(f64),
    Drop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewChange {
    To(Window),
    Fit,
}

impl ViewChange {
    /// W and S zoom about `anchor`, A and D pan, F fits.
    pub fn from_key(key: &str, window: Window, anchor: f64) -> Option<Self> {
        let anchor = if window.contains(anchor) { anchor } else { window.from.midpoint(window.to) };
        Some(Self::To(match key {
            "w" => window.zoomed(0.5, anchor),
            "s" => window.zoomed(2.0, anchor),
            "a" => window.shifted(-window.span() / 4.0),
            "d" => window.shifted(window.span() / 4.0),
            "f" => return Some(Self::Fit),
            _ => return None,
        }))
    }
}

#[derive(Clone, Copy)]
struct Press {
    at: Spot,
    window: Window,
    grabbed: bool,
    moved: bool,
}

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub drawing: Drawing,
    pub size: Size,
    pub on_view: Callback<ViewChange>,
    pub on_gesture: Callback<Gesture>,
    /// Says whether there is something to drag at a spot, and takes hold of it.
    #[prop_or_default]
    pub grab: Option<Callback<Spot, bool>>,
}

#[component]
pub fn Plot(PlotProps { drawing, size, on_view, on_gesture, grab }: &PlotProps) -> Html {
    let (axis, zoom) = (drawing.0.x_axis(*size), use_screen().zoom);
    let (surface, press) = (use_node_ref(), use_mut_ref(|| None::<Press>));
    let locate = callback!([surface] move |event: MouseEvent| {
        let bounds = surface.cast::<Element>().map(|element| element.get_bounding_client_rect());
        let (left, top) = bounds.map_or((0.0, 0.0), |bounds| (bounds.left(), bounds.top()));
        ((f64::from(event.client_x()) - left) / zoom, (f64::from(event.client_y()) - top) / zoom)
    });

    // Yew's own wheel listeners are passive, and could not keep Ctrl+wheel from zooming the page.
    let on_wheel = use_latest(callback!([locate, on_view] move |event: Event| {
        let event: WheelEvent = event.unchecked_into();
        let per_unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 20.0 };
        let window = if event.ctrl_key() || event.meta_key() {
            let anchor = axis.value(locate.emit((*event).clone()).0).clamp(axis.window.from, axis.window.to);
            axis.window.zoomed((event.delta_y() * per_unit / 200.0).clamp(-1.0, 1.0).exp(), anchor)
        } else if event.delta_x().abs() > event.delta_y().abs() {
            axis.window.shifted(event.delta_x() * per_unit * axis.per_pixel())
        } else {
            return;
        };
        event.prevent_default();
        on_view.emit(ViewChange::To(window));
    }));
    use_effect_with(surface.clone(), move |surface| {
        let listener = surface.get().map(|node| {
            EventListener::new_with_options(
                &node,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| on_wheel.emit(event.clone()),
            )
        });
        move || drop(listener)
    });

    let onpointerdown = callback!([surface, press, locate, grab] move |event: PointerEvent| {
        if event.button() == 0 && event.is_primary() {
            let _ = surface.cast::<Element>().map(|element| element.set_pointer_capture(event.pointer_id()));
            let at = locate.emit(event.into());
            let grabbed = grab.as_ref().is_some_and(|grab| grab.emit(at));
            press.replace(Some(Press { at, window: axis.window, grabbed, moved: false }));
        }
    });
    let onpointermove = callback!([press, locate, on_view, on_gesture] move |event: PointerEvent| {
        let spot = locate.emit(event.into());
        let held = *press.borrow();
        let Some(held) = held else { return on_gesture.emit(Gesture::Hover(spot)) };
        if held.moved || (spot.0 - held.at.0).abs() >= SLOP {
            press.replace(Some(Press { moved: true, ..held }));
            let ticks = (spot.0 - held.at.0) * axis.per_pixel();
            match held.grabbed {
                true => on_gesture.emit(Gesture::Drag(ticks)),
                false => on_view.emit(ViewChange::To(held.window.shifted(-ticks))),
            }
        }
    });
    let onpointerup = callback!([press, on_gesture] move |event: PointerEvent| match press.take() {
        Some(Press { grabbed: true, .. }) => on_gesture.emit(Gesture::Drop),
        Some(Press { at, moved: false, .. }) if event.type_() == "pointerup" => on_gesture.emit(Gesture::Tap(at)),
        _ => {}
    });
    // A finger leaves as soon as it has tapped, and what it has pointed out should stay.
    let onpointerleave = callback!([on_gesture] move |event: PointerEvent| {
        if event.pointer_type() != "touch" {
            on_gesture.emit(Gesture::Leave);
        }
    });
    html! {
        <div class="surface" ref={surface} {onpointerdown} {onpointermove} onpointercancel={onpointerup.clone()}
            {onpointerup} {onpointerleave}>
            <Canvas drawing={drawing.clone()} size={*size} />
        </div>
    }
}
