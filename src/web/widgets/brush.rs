//! plotters-canvas, without its cost for shapes in a style that is already set.
//!
//! For every shape the backend formats a colour, and for every label a font, which takes longer than the drawing.
//! It leaves them set on the context, so a shape in the same style as the last one can be drawn there directly.

use std::f64::consts::TAU;

use cpedf_charts::{Lettering, Shape, Surface, UnitPoint};
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use web_sys::CanvasRenderingContext2d;

#[derive(Clone, Copy, PartialEq)]
struct Stroke {
    colour: RGBAColor,
    width: u32,
}

/// Remembers the styles that the backend has left set on the context.
pub struct Brush {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    fill: Option<RGBAColor>,
    stroke: Option<Stroke>,
    lettering: Option<Lettering>,
}

impl Brush {
    pub fn new(context: CanvasRenderingContext2d) -> Option<Self> {
        let backend = CanvasBackend::with_canvas_object(context.canvas()?)?;
        Some(Self { backend, context, fill: None, stroke: None, lettering: None })
    }

    fn has_style_for(&self, shape: &Shape, colour: RGBAColor) -> bool {
        match *shape {
            Shape::Path { width, .. } => self.stroke == Some(Stroke { colour, width }),
            Shape::Text { lettering, .. } => self.fill == Some(colour) && self.lettering == Some(lettering),
            Shape::Rect { .. } | Shape::Polygon { .. } | Shape::Dot { .. } => self.fill == Some(colour),
        }
    }

    fn remember_style_of(&mut self, shape: &Shape, colour: RGBAColor) {
        match *shape {
            Shape::Path { width, .. } => self.stroke = Some(Stroke { colour, width }),
            Shape::Text { lettering, .. } => {
                self.fill = Some(colour);
                self.lettering = Some(lettering);
            }
            Shape::Rect { .. } | Shape::Polygon { .. } | Shape::Dot { .. } => self.fill = Some(colour),
        }
    }

    fn draw_in_present_style(&self, shape: Shape) {
        let context = &self.context;
        match shape {
            Shape::Rect { from: (left, top), to: (right, bottom) } => {
                context.fill_rect(left.into(), top.into(), (right - left).into(), (bottom - top).into());
            }
            Shape::Path { points, .. } => {
                self.trace(points);
                context.stroke();
            }
            Shape::Polygon { points } => {
                self.trace(points);
                context.fill();
            }
            Shape::Dot { centre: (x, y), radius } => {
                context.begin_path();
                let _ = context.arc(x.into(), y.into(), radius.into(), 0.0, TAU);
                context.fill();
            }
            Shape::Text { text, at: (x, y), .. } => {
                let _ = context.fill_text(text, x.into(), y.into());
            }
        }
    }

    fn trace(&self, points: &[UnitPoint]) {
        self.context.begin_path();
        for &(x, y) in points {
            self.context.line_to(x.into(), y.into());
        }
    }
}

impl Surface for Brush {
    fn put(&mut self, shape: Shape, colour: RGBAColor) {
        // The backend would set no style for an empty shape, so none must be remembered.
        if matches!(shape, Shape::Path { points: [], .. } | Shape::Polygon { points: [] }) {
            return;
        }
        if self.has_style_for(&shape, colour) {
            self.draw_in_present_style(shape);
        } else {
            self.remember_style_of(&shape, colour);
            self.backend.put(shape, colour);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use cpedf_charts::{Chart, Figure, GanttChart, Pen, Size, Theme, Viewport};
    use cpedf_core::experiment::{Against, Plan, Setting, Study};
    use cpedf_core::model::{Pattern, Rule, samples};
    use cpedf_core::schedule::{Timeline, arrivals};
    use wasm_bindgen_test::wasm_bindgen_test;
    use web_sys::HtmlCanvasElement;

    use super::*;
    use crate::web::browser::dom;
    use crate::web::widgets::canvas::context_of;

    fn picture<S: Surface>(chart: &dyn Chart, surface_on: fn(HtmlCanvasElement) -> Option<S>) -> String {
        let canvas: HtmlCanvasElement = dom::create("canvas").unwrap();
        canvas.set_width(1600);
        canvas.set_height(800);
        let mut surface = surface_on(canvas.clone()).unwrap();
        chart.draw(&mut Pen::new(&mut surface, Theme::LIGHT), Size { width: 400.0, height: 200.0 });
        canvas.to_data_url().unwrap()
    }

    fn brush_on(canvas: HtmlCanvasElement) -> Option<Brush> {
        Brush::new(context_of(&canvas)?)
    }

    fn gantt() -> GanttChart {
        let set = samples::set(samples::OPTIMISTIC, 2, "111");
        GanttChart {
            timeline: Rc::new(Timeline::run(
                &set,
                &Rule::controlled(&set),
                arrivals(&set, &Pattern::Periodic),
                60,
            )),
            names: ["a", "bb", "ccc"].map(String::from).into(),
            scale: set.scale,
            unit: None,
            with_processor: true,
            viewport: Viewport::up_to(60.0),
            rows: 0..3,
            pointed_task: Some(1),
            with_axis: true,
            chosen_job: Some(cpedf_core::schedule::NthJob { task: 0, nth: 1 }),
        }
    }

    fn figure() -> Figure {
        let mut plan = Plan::usual(Against::Tasks);
        plan[Setting::Sets] = 5.into();
        let mut counts = plan.counts().unwrap();
        for batch in &counts.batches() {
            counts.add(batch, batch.run().unwrap());
        }
        Figure { chosen: Some(1), ..Figure::of_sweep(&plan, &counts) }
    }

    #[wasm_bindgen_test]
    fn it_paints_the_same_pixels_as_the_backend_alone() {
        let gantt = gantt();
        let figure = figure();
        for chart in [&gantt as &dyn Chart, &figure] {
            assert!(picture(chart, brush_on) == picture(chart, CanvasBackend::with_canvas_object));
        }
        assert!(picture(&gantt, brush_on) != picture(&figure, brush_on));
    }
}
