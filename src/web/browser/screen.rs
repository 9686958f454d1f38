//! What a canvas has to know about the screen, since style sheets do not reach into it.

use cpedf_charts::{Size, Theme};
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use super::dom;
use super::keys::use_window_event;

/// The root font size, in pixels, at which charts have their natural size.
const BASE_FONT: f64 = 14.0;
const DARK: &str = "(prefers-color-scheme: dark)";
const STILL: &str = "(prefers-reduced-motion: reduce)";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screen {
    pub theme: Theme,
    /// Charts grow with the text: in presentation mode, and on very large screens.
    pub zoom: f64,
    pub pixel_ratio: f64,
    pub reduced_motion: bool,
    pub presenting: bool,
}

fn media(query: &str) -> Option<MediaQueryList> {
    dom::window().match_media(query).ok()?
}

impl Screen {
    fn now() -> Self {
        let matches = |query| media(query).is_some_and(|list| list.matches());
        let font = || -> Option<f64> {
            let style = dom::window().get_computed_style(&dom::document().document_element()?).ok()??;
            Some(js_sys::parse_float(&style.get_property_value("font-size").ok()?)).filter(|size| *size > 0.0)
        };
        Self {
            theme: if matches(DARK) { Theme::DARK } else { Theme::LIGHT },
            zoom: font().unwrap_or(BASE_FONT) / BASE_FONT,
            pixel_ratio: dom::window().device_pixel_ratio(),
            reduced_motion: matches(STILL),
            presenting: false,
        }
    }
}

/// Follows the screen, and puts the page into or out of presentation mode.
#[hook]
pub fn use_screen_source(presenting: bool) -> Screen {
    let screen = use_state_eq(Screen::now);
    let refresh = callback!([screen] move |()| screen.set(Screen::now()));
    use_window_event("resize", refresh.reform(|_| ()));
    use_effect_with((presenting, screen.pixel_ratio), move |&(presenting, ratio)| {
        if let Some(root) = dom::document().document_element() {
            root.set_class_name(if presenting { "presenting" } else { "" });
        }
        refresh.emit(());
        let listeners = [DARK, STILL, &format!("(resolution: {ratio}dppx)")].map(|query| {
            let refresh = refresh.clone();
            media(query).map(|list| EventListener::new(&list, "change", move |_| refresh.emit(())))
        });
        move || drop(listeners)
    });
    Screen { presenting, ..*screen }
}

#[hook]
pub fn use_screen() -> Screen {
    use_context().unwrap_or_else(Screen::now)
}

/// An element's size in chart pixels; zero until it has been laid out.
#[hook]
pub fn use_size(node: &NodeRef) -> Size {
    let (pixels, zoom) = (use_state_eq(|| (0, 0)), use_screen().zoom);
    let setter = pixels.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = move || setter.set((measured.client_width(), measured.client_height()));
            measure();
            let on_resize = Closure::<dyn Fn()>::new(measure);
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize))
        });
        move || drop(watch.inspect(|watch| watch.0.disconnect()))
    });
    Size { width: f64::from(pixels.0) / zoom, height: f64::from(pixels.1) / zoom }
}
