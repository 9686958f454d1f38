//! Draws the charts' shapes on a canvas.

use std::f64::consts::TAU;

use cpedf_charts::{Lettering, Shape, Surface, UnitPoint};
use plotters::style::RGBAColor;
use plotters::style::text_anchor::HPos;
use web_sys::CanvasRenderingContext2d;

/// Setting a style takes the browser longer than drawing a shape, so the brush remembers those that are set.
pub struct Brush {
    context: CanvasRenderingContext2d,
    fill: Option<RGBAColor>,
    stroke: Option<RGBAColor>,
    lettering: Option<Lettering>,
}

impl Brush {
    pub fn new(context: CanvasRenderingContext2d) -> Self {
        context.set_line_join("round");
        context.set_text_baseline("middle");
        Self { context, fill: None, stroke: None, lettering: None }
    }

    fn set_lettering(&self, Lettering { size, italic, align }: Lettering) {
        self.context.set_font(&if italic {
            format!("italic {size}px serif")
        } else {
            format!("{size}px sans-serif")
        });
        self.context.set_text_align(match align {
            HPos::Left => "start",
            HPos::Center => "center",
            HPos::Right => "end",
        });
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
        let RGBAColor(red, green, blue, opacity) = colour;
        let css = || format!("#{red:02x}{green:02x}{blue:02x}{:02x}", (opacity * 255.0).round() as u8);
        let is_stroked = matches!(shape, Shape::Path { .. });
        if is_stroked && self.stroke.replace(colour) != Some(colour) {
            self.context.set_stroke_style_str(&css());
        } else if !is_stroked && self.fill.replace(colour) != Some(colour) {
            self.context.set_fill_style_str(&css());
        }
        let context = &self.context;
        match shape {
            Shape::Rect { from: (left, top), to: (right, bottom) } => {
                context.fill_rect(left.into(), top.into(), (right - left).into(), (bottom - top).into());
            }
            Shape::Path { points, width } => {
                context.set_line_width(width.into());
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
            Shape::Text { text, at: (x, y), lettering } => {
                if self.lettering.replace(lettering) != Some(lettering) {
                    self.set_lettering(lettering);
                }
                let _ = context.fill_text(text, x.into(), y.into());
            }
        }
    }
}
