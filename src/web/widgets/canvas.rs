//! A chart on a canvas, sharp at any pixel density.

use std::rc::Rc;

use cpedf_charts::{Chart, Pen, Printed, Size, Theme, UNITS_PER_PIXEL};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::prelude::*;

use super::brush::Brush;
use super::use_latest;
use crate::web::browser::dom;
use crate::web::browser::screen::use_screen;

/// iOS refuses a canvas with a longer side.
const MOST_PIXELS: f64 = 4096.0;
/// The pixels of an exported picture to each chart pixel.
const PRINT_DENSITY: f64 = 5.0;

/// A chart that is drawn again only when it is replaced.
#[derive(Clone)]
pub struct Drawing(Rc<dyn Chart>);

impl Drawing {
    pub fn chart(&self) -> &dyn Chart {
        let Self(chart) = self;
        chart.as_ref()
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::addr_eq(self.chart(), other.chart())
    }
}

/// The drawing stays the same for as long as the chart stays equal.
#[hook]
pub fn use_drawing<C>(chart: C) -> Drawing
where
    C: Chart + Clone + PartialEq + 'static,
{
    Drawing(use_memo(chart, C::clone))
}

/// Empties the canvas and gives it `density` pixels to each chart pixel. `None` if the browser cannot draw on it.
fn prepare(canvas: &HtmlCanvasElement, size: Size, density: f64) -> Option<Brush> {
    let longer_side = size.width.max(size.height);
    let density = density.min(MOST_PIXELS / longer_side);
    let width = (size.width * density).round() as u32;
    let height = (size.height * density).round() as u32;
    if canvas.width() != width || canvas.height() != height {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let scale = density / UNITS_PER_PIXEL;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;

    context.clear_rect(0.0, 0.0, f64::from(width) / scale, f64::from(height) / scale);
    Some(Brush::new(context))
}

/// A PNG picture, as a data URL.
pub fn png(printed: &Printed) -> Option<String> {
    let canvas: HtmlCanvasElement = dom::create("canvas")?;
    let mut brush = prepare(&canvas, printed.size(), PRINT_DENSITY)?;
    printed.draw(&mut Pen::new(&mut brush, Theme::LIGHT));
    canvas.to_data_url().ok()
}

#[derive(PartialEq, Properties)]
pub struct CanvasProps {
    pub drawing: Drawing,
    pub size: Size,
}

#[component]
pub fn Canvas(CanvasProps { drawing, size }: &CanvasProps) -> Html {
    let node = use_node_ref();
    let screen = use_screen();
    let is_printing = use_mut_ref(|| false);
    let draw = callback!([node, drawing, size, is_printing] move |()| {
        let is_laid_out = size.width > 0.0 && size.height > 0.0;
        let theme = if *is_printing.borrow() { Theme::LIGHT } else { screen.theme };
        if is_laid_out
            && let Some(canvas) = node.cast()
            && let Some(mut brush) = prepare(&canvas, size, screen.zoom * screen.pixel_ratio)
        {
            drawing.chart().draw(&mut Pen::new(&mut brush, theme), size);
        }
    });
    // Paper is white. The browser prints as soon as this event is over, so the drawing cannot wait for a render.
    let on_print = use_latest(callback!([draw] move |event: Event| {
        is_printing.replace(event.type_() == "beforeprint");
        draw.emit(());
    }));
    use_effect_with((), move |()| {
        let listeners =
            ["beforeprint", "afterprint"].map(|name| dom::listen(&dom::window(), name, on_print.clone()));
        move || drop(listeners)
    });
    use_effect_with((drawing.clone(), *size, screen), move |_| draw.emit(()));
    html! { <canvas ref={node} aria-hidden="true" /> }
}
