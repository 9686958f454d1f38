//! plotters-canvas, without its cost for shapes in a style that is already set.
//!
//! For every shape it formats a colour, and for every label a font, which takes longer than the drawing.
//! It leaves them set on the context, so a shape like the last of its kind needs only its outline.

use std::f64::consts::TAU;

use cpedf_charts::{Lettering, Shape, Surface};
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use web_sys::CanvasRenderingContext2d;

pub struct Brush {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    fill: Option<RGBAColor>,
    stroke: Option<(RGBAColor, u32)>,
    lettering: Option<Lettering>,
}

fn is_set<Style: PartialEq + Copy>(current: &mut Option<Style>, wanted: Style) -> bool {
    current.replace(wanted) == Some(wanted)
}

impl Brush {
    pub fn new(context: CanvasRenderingContext2d) -> Option<Self> {
        let backend = CanvasBackend::with_canvas_object(context.canvas()?)?;
        Some(Self { backend, context, fill: None, stroke: None, lettering: None })
    }

    fn trace(&self, points: &[(i32, i32)]) -> &CanvasRenderingContext2d {
        self.context.begin_path();
        for &(x, y) in points {
            self.context.line_to(x.into(), y.into());
        }
        &self.context
    }
}

impl Surface for Brush {
    fn put(&mut self, shape: Shape, colour: RGBAColor) {
        let ready = match shape {
            // The backend would set no style for these.
            Shape::Path([], _) | Shape::Polygon([]) => return,
            Shape::Path(_, width) => is_set(&mut self.stroke, (colour, width)),
            Shape::Text(_, _, lettering) => {
                is_set(&mut self.fill, colour) & is_set(&mut self.lettering, lettering)
            }
            _ => is_set(&mut self.fill, colour),
        };
        match shape {
            _ if !ready => self.backend.put(shape, colour),
            Shape::Rect((left, top), (right, bottom)) => {
                self.context.fill_rect(left.into(), top.into(), (right - left).into(), (bottom - top).into());
            }
            Shape::Path(points, _) => self.trace(points).stroke(),
            Shape::Polygon(points) => self.trace(points).fill(),
            Shape::Dot((x, y), radius) => {
                let _ = self.trace(&[]).arc(x.into(), y.into(), radius.into(), 0.0, TAU);
                self.context.fill();
            }
            Shape::Text(text, (x, y), _) => drop(self.context.fill_text(text, x.into(), y.into())),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use cpedf_charts::{Chart, Figure, GanttChart, Pen, Size, Theme, Window};
    use cpedf_core::experiment::{Against, Plan, Setting, Study};
    use cpedf_core::model::{Pattern, Rule, samples};
    use cpedf_core::schedule::{Schedule, Timeline, arrivals};
    use wasm_bindgen::JsCast;
    use wasm_bindgen_test::wasm_bindgen_test;
    use web_sys::HtmlCanvasElement;

    use super::*;
    use crate::web::browser::dom;

    fn picture<S: Surface>(chart: &dyn Chart, surface: fn(HtmlCanvasElement) -> Option<S>) -> String {
        let canvas: HtmlCanvasElement = dom::create("canvas").unwrap();
        canvas.set_width(1600);
        canvas.set_height(800);
        let size = Size { width: 400.0, height: 200.0 };
        chart.draw(&mut Pen::new(&mut surface(canvas.clone()).unwrap(), Theme::LIGHT), size);
        canvas.to_data_url().unwrap()
    }

    #[wasm_bindgen_test]
    fn it_paints_the_same_pixels_as_the_backend_alone() {
        let set = samples::set(samples::OPTIMISTIC, 2, "111");
        let schedule = Schedule::run(&set, &Rule::controlled(&set), arrivals(&set, &Pattern::Periodic), 60);
        let gantt = GanttChart {
            timeline: Rc::new(Timeline::new(schedule, 3)),
            names: ["a", "bb", "ccc"].map(String::from).into(),
            scale: set.scale,
            unit: None,
            with_processor: true,
            window: Window::up_to(60.0),
            rows: 0..3,
            pointed_task: Some(1),
            marked_window: Some(0.0..9.0),
            chosen_release: Some((0, 1)),
        };
        let mut plan = Plan::usual(Against::Tasks);
        plan[Setting::Sets] = 5.into();
        let mut counts = plan.counts().unwrap();
        counts.batches().iter().for_each(|batch| counts.add(batch, batch.run().unwrap()));
        let figure = Figure { chosen: Some(1), ..Figure::of_sweep(&plan, &counts) };
        let brush = |canvas: HtmlCanvasElement| Brush::new(canvas.get_context("2d").ok()??.unchecked_into());
        for chart in [&gantt as &dyn Chart, &figure] {
            assert!(picture(chart, brush) == picture(chart, CanvasBackend::with_canvas_object));
        }
        assert!(picture(&gantt, brush) != picture(&figure, brush));
    }
}
