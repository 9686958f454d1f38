//! A chart that can be pointed at, panned and zoomed.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_charts::{Axis, Size, Spot, Viewport};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{Canvas, Drawing, ViewChange, use_latest};
use crate::web::browser::dom;
use crate::web::browser::screen::use_screen;

/// A press that moves sideways by fewer pixels than this is a tap.
const LEAST_DRAG: f64 = 4.0;
/// Some wheels report lines and not pixels.
const PIXELS_PER_LINE: f64 = 20.0;
/// Turning the wheel by this many pixels zooms by a factor of e, which is the most for one event.
const PIXELS_PER_ZOOM: f64 = 200.0;

/// What the pointer does on the chart. A spot is in chart pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Hover(Spot),
    Leave,
    Tap(Spot),
    /// How many ticks the pointer has moved since `grab` took hold of something.
    Drag(f64),
    Drop,
}

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub drawing: Drawing,
    pub size: Size,
    /// `None` if the chart cannot be panned or zoomed.
    #[prop_or_default]
    pub on_view: Option<Callback<ViewChange>>,
    pub on_gesture: Callback<Gesture>,
    /// Says whether there is something to drag at a spot, and takes hold of it.
    #[prop_or_default]
    pub grab: Option<Callback<Spot, bool>>,
    /// Whether a drag taps each spot that it passes, and does not pan.
    #[prop_or_default]
    pub scrubs: bool,
}

#[component]
pub fn Plot(PlotProps { drawing, size, on_view, on_gesture, grab, scrubs }: &PlotProps) -> Html {
    let zoom = use_screen().zoom;
    let surface = use_node_ref();
    let press = use_mut_ref(|| None);
    let input = Rc::new(PlotInput {
        surface: surface.clone(),
        axis: drawing.chart().x_axis(*size),
        zoom,
        press,
        on_view: on_view.clone(),
        on_gesture: on_gesture.clone(),
        grab: grab.clone(),
        scrubs: *scrubs,
    });
    use_wheel(&surface, callback!([input] move |event: Event| input.turn_wheel(event.unchecked_ref())));

    let onpointerdown = callback!([input] move |event: PointerEvent| input.press(&event));
    let onpointermove = callback!([input] move |event: PointerEvent| input.move_to(&event));
    let onpointerup = callback!([input] move |_| input.lift());
    let onpointercancel = callback!([input] move |_| input.cancel());
    let onpointerleave = callback!([input] move |event: PointerEvent| input.leave(&event));
    html! {
        <div class="surface" ref={surface}
            {onpointerdown} {onpointermove} {onpointerup} {onpointercancel} {onpointerleave}>
            <Canvas drawing={drawing.clone()} size={*size} />
        </div>
    }
}

/// Yew's own wheel listeners are passive, and could not keep Ctrl+wheel from zooming the page.
#[hook]
fn use_wheel(target: &NodeRef, handler: Callback<Event>) {
    let handler = use_latest(handler);
    use_effect_with(target.clone(), move |target| {
        let listener = target.get().map(|node| dom::listen(&node, "wheel", handler));
        move || drop(listener)
    });
}

/// A button or finger that is down.
#[derive(Clone, Copy)]
struct Press {
    start: Spot,
    /// What was in view at the start.
    viewport: Viewport,
    /// Whether it has taken hold of something. If not, moving it pans the chart, or scrubs.
    has_grabbed: bool,
    has_moved: bool,
}

/// Turns the events of the pointer and the wheel into gestures and changes of view.
struct PlotInput {
    surface: NodeRef,
    axis: Axis,
    zoom: f64,
    press: Rc<RefCell<Option<Press>>>,
    on_view: Option<Callback<ViewChange>>,
    on_gesture: Callback<Gesture>,
    grab: Option<Callback<Spot, bool>>,
    scrubs: bool,
}

impl PlotInput {
    fn locate(&self, event: &MouseEvent) -> Spot {
        let mut x = f64::from(event.client_x());
        let mut y = f64::from(event.client_y());
        if let Some(surface) = self.surface.cast::<Element>() {
            let bounds = surface.get_bounding_client_rect();
            x -= bounds.left();
            y -= bounds.top();
        }
        (x / self.zoom, y / self.zoom)
    }

    /// With Ctrl the wheel zooms, and sideways it pans. Any other turn is left to scroll the page.
    fn turn_wheel(&self, event: &WheelEvent) {
        let Some(on_view) = &self.on_view else { return };
        let viewport = self.axis.viewport;
        let is_in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
        let pixels_per_step = if is_in_pixels { 1.0 } else { PIXELS_PER_LINE };
        let new_viewport = if event.ctrl_key() || event.meta_key() {
            let (x, _) = self.locate(event);
            let anchor = self.axis.value(x).clamp(viewport.from, viewport.to);
            let exponent = event.delta_y() * pixels_per_step / PIXELS_PER_ZOOM;
            viewport.zoomed(exponent.clamp(-1.0, 1.0).exp(), anchor)
        } else if event.delta_x().abs() > event.delta_y().abs() {
            viewport.shifted(event.delta_x() * pixels_per_step * self.axis.per_pixel())
        } else {
            return;
        };
        event.prevent_default();
        on_view.emit(ViewChange::To(new_viewport));
    }

    fn press(&self, event: &PointerEvent) {
        let is_main_button = event.button() == 0;
        if !is_main_button || !event.is_primary() {
            return;
        }
        // A drag goes on outside the chart.
        if let Some(surface) = self.surface.cast::<Element>() {
            let _ = surface.set_pointer_capture(event.pointer_id());
        }
        let start = self.locate(event);
        let has_grabbed = self.grab.as_ref().is_some_and(|grab| grab.emit(start));
        self.press.replace(Some(Press {
            start,
            viewport: self.axis.viewport,
            has_grabbed,
            has_moved: false,
        }));
    }

    fn move_to(&self, event: &PointerEvent) {
        let (x, y) = self.locate(event);
        let Some(press) = *self.press.borrow() else {
            self.on_gesture.emit(Gesture::Hover((x, y)));
            return;
        };
        let (start_x, _) = press.start;
        let pixels = x - start_x;
        if !press.has_moved && pixels.abs() < LEAST_DRAG {
            return;
        }
        self.press.replace(Some(Press { has_moved: true, ..press }));
        let ticks = pixels * self.axis.per_pixel();
        if press.has_grabbed {
            self.on_gesture.emit(Gesture::Drag(ticks));
        } else if self.scrubs {
            self.on_gesture.emit(Gesture::Tap((x, y)));
        } else if let Some(on_view) = &self.on_view {
            on_view.emit(ViewChange::To(press.viewport.shifted(-ticks)));
        }
    }

    fn lift(&self) {
        let Some(press) = self.press.take() else { return };
        if press.has_grabbed {
            self.on_gesture.emit(Gesture::Drop);
        } else if !press.has_moved {
            self.on_gesture.emit(Gesture::Tap(press.start));
        }
    }

    /// The browser has taken the pointer over, to scroll for example. That is never a tap.
    fn cancel(&self) {
        let Some(press) = self.press.take() else { return };
        if press.has_grabbed {
            self.on_gesture.emit(Gesture::Drop);
        }
    }

    fn leave(&self, event: &PointerEvent) {
        // A finger leaves as soon as it has tapped, and what it has pointed out should stay.
        if event.pointer_type() != "touch" {
            self.on_gesture.emit(Gesture::Leave);
        }
    }
}
