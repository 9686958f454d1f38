//! A chart on a canvas, sharp at any pixel density.

use std::rc::Rc;

use cpedf_charts::{Chart, Key, Pen, Printed, Size, Swatch, Theme, UNITS_PER_PIXEL};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::prelude::*;

use super::brush::Brush;
use super::maths;
use crate::web::browser::dom;
use crate::web::browser::screen::use_screen;

/// iOS refuses a larger canvas.
const MOST_PIXELS: f64 = 4096.0;
const TASK_KEYS: usize = 8;
const PRINT_DENSITY: f64 = 5.0;

/// A chart that is drawn again only when it is replaced.
#[derive(Clone)]
pub struct Drawing(pub Rc<dyn Chart>);

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[hook]
pub fn use_drawing<C>(chart: C) -> Drawing
where
    C: Chart + Clone + PartialEq + 'static,
{
    Drawing(use_memo(chart, C::clone))
}

fn paint(
    canvas: &HtmlCanvasElement,
    size: Size,
    density: f64,
    theme: Theme,
    draw: &dyn Fn(&mut Pen),
) -> Option<()> {
    let density = density.min(MOST_PIXELS / size.width.max(size.height));
    let (width, height) = ((size.width * density).round() as u32, (size.height * density).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let scale = density / UNITS_PER_PIXEL;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    context.clear_rect(0.0, 0.0, f64::from(width) / scale, f64::from(height) / scale);
    draw(&mut Pen::new(&mut Brush::new(context)?, theme));
    Some(())
}

/// As a data URL.
pub fn png(printed: &Printed) -> Option<String> {
    let canvas: HtmlCanvasElement = dom::create("canvas")?;
    paint(&canvas, printed.size(), PRINT_DENSITY, Theme::LIGHT, &|pen| printed.draw(pen))?;
    canvas.to_data_url().ok()
}

#[derive(PartialEq, Properties)]
pub struct CanvasProps {
    pub drawing: Drawing,
    pub size: Size,
}

#[component]
pub fn Canvas(CanvasProps { drawing, size }: &CanvasProps) -> Html {
    let (node, screen) = (use_node_ref(), use_screen());
    use_effect_with((node.clone(), drawing.clone(), *size, screen), |(node, drawing, size, screen)| {
        if let Some(canvas) = node.cast().filter(|_| size.width > 0.0 && size.height > 0.0) {
            paint(&canvas, *size, screen.zoom * screen.pixel_ratio, screen.theme, &|pen| {
                drawing.0.draw(pen, *size)
            });
        }
    });
    html! { <canvas ref={node} aria-hidden="true" /> }
}

#[derive(PartialEq, Properties)]
struct KeyProps {
    entry: Key,
}

#[component]
fn LegendKey(KeyProps { entry }: &KeyProps) -> Html {
    let size = Size { width: Swatch::SIDE, height: Swatch::SIDE };
    let drawing = use_drawing(entry.swatch);
    html! { <><Canvas {drawing} {size} /><span>{maths(&entry.label)}</span></> }
}

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    pub keys: Vec<Key>,
    #[prop_or_default]
    pub on_point: Callback<Option<usize>>,
}

#[component]
pub fn Legend(LegendProps { keys, on_point }: &LegendProps) -> Html {
    let item = |key: &Key| {
        let task = if let Swatch::Task(task) = key.swatch { Some(task) } else { None };
        html! {
            <li onpointerenter={on_point.reform(move |_| task)} onpointerleave={on_point.reform(|_| None)}>
                <LegendKey entry={key.clone()} />
            </li>
        }
    };
    // Past the palette's length a key for each task would tell nothing, and crowd out the chart.
    let is_task = |key: &&Key| matches!(key.swatch, Swatch::Task(_));
    let crowded = keys.iter().filter(is_task).count() > TASK_KEYS;
    html! {
        <ul class="legend" aria-label="Legend">
            {for keys.iter().filter(|key| !(crowded && is_task(key))).map(item)}
            if crowded { <li>{"colours: tasks in table order"}</li> }
        </ul>
    }
}
