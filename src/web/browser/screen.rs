//! What a canvas has to know about the screen, since style sheets do not reach into it.

use cpedf_charts::{Size, Theme};
use cpedf_scene::Appearance;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use super::dom;
use super::keys::use_window_event;

/// How many of a chart's pixels make the root font size. A chart's labels are 12 of them high, so they are small
/// type as a rule, and full size when presenting. `--chart-pixel` in www/css/base.css has the same numbers.
const PIXELS_PER_REM: f64 = 14.0;
const PIXELS_PER_REM_PRESENTING: f64 = 12.0;
const DARK_SCHEME: &str = "(prefers-color-scheme: dark)";
const REDUCED_MOTION: &str = "(prefers-reduced-motion: reduce)";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screen {
    pub theme: Theme,
    /// Charts grow with the text: in presentation mode, and on very large screens.
    pub zoom: f64,
    pub pixel_ratio: f64,
    pub reduced_motion: bool,
    pub presenting: bool,
}

/// What the browser says of itself.
#[derive(Clone, Copy, PartialEq)]
struct Browser {
    prefers_dark: bool,
    font_size: f64,
    pixel_ratio: f64,
    reduced_motion: bool,
}

impl Browser {
    fn now() -> Self {
        Self {
            prefers_dark: matches_media(DARK_SCHEME),
            font_size: root_font_size().unwrap_or(PIXELS_PER_REM),
            pixel_ratio: dom::window().device_pixel_ratio(),
            reduced_motion: matches_media(REDUCED_MOTION),
        }
    }

    fn screen(self, presenting: bool, wanted: Option<Appearance>) -> Screen {
        let is_dark = wanted.map_or(self.prefers_dark, |wanted| wanted == Appearance::Dark);
        Screen {
            theme: if is_dark { Theme::DARK } else { Theme::LIGHT },
            zoom: self.font_size / if presenting { PIXELS_PER_REM_PRESENTING } else { PIXELS_PER_REM },
            pixel_ratio: self.pixel_ratio,
            reduced_motion: self.reduced_motion,
            presenting,
        }
    }
}

fn media(query: &str) -> Option<MediaQueryList> {
    dom::window().match_media(query).ok().flatten()
}

fn matches_media(query: &str) -> bool {
    media(query).is_some_and(|list| list.matches())
}

fn root_font_size() -> Option<f64> {
    let root = dom::document().document_element()?;
    let style = dom::window().get_computed_style(&root).ok().flatten()?;
    let size = js_sys::parse_float(&style.get_property_value("font-size").ok()?);
    (size > 0.0).then_some(size)
}

/// A chart keeps its shape on paper. So the style sheet has to know the screen's, to fit the charts on one page.
fn publish_screen_shape() {
    let Some(root) = dom::document().document_element() else { return };
    let shape = f64::from(root.client_width()) / f64::from(root.client_height().max(1));
    let _ = root.set_attribute("style", &format!("--screen-shape:{shape:.3}"));
}

/// Follows the screen, and gives the page its theme and its presentation mode. The result is for the app to provide
/// as a context, where [`use_screen`] finds it.
#[hook]
pub fn use_screen_source(presenting: bool, theme: Option<Appearance>) -> Screen {
    let browser = use_state_eq(Browser::now);
    let refresh = callback!([browser] move |()| browser.set(Browser::now()));
    use_window_event("resize", refresh.reform(|_| ()));
    use_window_event("beforeprint", Callback::from(|_| publish_screen_shape()));

    let screen = browser.screen(presenting, theme);
    let theme_class = if screen.theme == Theme::DARK { "dark" } else { "light" };
    use_effect_with(
        (presenting, theme_class, screen.pixel_ratio),
        move |&(presenting, theme_class, pixel_ratio)| {
            if let Some(root) = dom::document().document_element() {
                root.set_class_name(&classes!(theme_class, presenting.then_some("presenting")).to_string());
            }
            // Presentation mode changes the font size, and so the zoom.
            refresh.emit(());
            let listeners = watch_media(pixel_ratio, &refresh);
            move || drop(listeners)
        },
    );
    screen
}

/// No event tells of a new pixel ratio, but a query for the present one stops matching.
fn watch_media(pixel_ratio: f64, on_change: &Callback<()>) -> Vec<EventListener> {
    let present_resolution = format!("(resolution: {pixel_ratio}dppx)");
    let mut listeners = Vec::new();
    for query in [DARK_SCHEME, REDUCED_MOTION, &present_resolution] {
        if let Some(list) = media(query) {
            let on_change = on_change.clone();
            listeners.push(EventListener::new(&list, "change", move |_| on_change.emit(())));
        }
    }
    listeners
}

#[hook]
pub fn use_screen() -> Screen {
    use_context().unwrap_or_else(|| Browser::now().screen(false, None))
}

/// An element's size in chart pixels, which are CSS pixels divided by the zoom. It is zero until the first layout.
#[hook]
pub fn use_size(node: &NodeRef) -> Size {
    let css_size = use_state_eq(Size::default);
    let zoom = use_screen().zoom;
    let setter = css_size.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = SizeWatch::start(node, setter);
        move || drop(watch)
    });
    Size { width: css_size.width / zoom, height: css_size.height / zoom }
}

/// Reports an element's size at once, and again at each change until it is dropped.
struct SizeWatch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl SizeWatch {
    fn start(node: &NodeRef, size: UseStateSetter<Size>) -> Option<Self> {
        let element: Element = node.cast()?;
        let measure = {
            let element = element.clone();
            move || {
                size.set(Size {
                    width: element.client_width().into(),
                    height: element.client_height().into(),
                })
            }
        };
        measure();
        let on_resize = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _on_resize: on_resize })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
