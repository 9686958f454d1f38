//! Charts with their captions and legend on white paper, for a file.

use std::rc::Rc;

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, Spot, UNITS_PER_PIXEL, text_width};
use super::{Chart, Key, Swatch};

const WIDTH: f64 = 760.0;
const LINE: f64 = 22.0;
/// The SVG backend divides every font size by this.
const SVG_FONT_FACTOR: f64 = 1.24;

/// A caption, a chart and its height; one below the other, with the first one's legend.
#[derive(Clone)]
pub struct Printed(pub Vec<(String, Rc<dyn Chart>, f64)>);

impl Printed {
    fn placed_keys(&self) -> Vec<(Spot, Key)> {
        let (mut left, mut top) = (4.0, self.0.iter().map(|part| LINE + part.2).sum::<f64>() + 6.0);
        let keys = self.0.iter().take(1).flat_map(|part| part.1.legend()).map(|key| {
            let width = Swatch::SIDE + 16.0 + text_width(&key.label);
            if left + width > WIDTH {
                (left, top) = (4.0, top + LINE);
            }
            left += width;
            ((left - width, top), key)
        });
        keys.collect()
    }

    pub fn size(&self) -> Size {
        Size { width: WIDTH, height: self.placed_keys().last().map_or(0.0, |(spot, _)| spot.1) + LINE }
    }

    pub fn draw(&self, pen: &mut Pen) {
        let (size, theme) = (self.size(), pen.theme);
        pen.rect((0.0, 0.0), (size.width, size.height), theme.paper);
        for ((left, top), key) in self.placed_keys() {
            key.swatch.draw_at(pen, left, top);
            pen.text(
                &key.label,
                (left + Swatch::SIDE + 4.0, top + Swatch::SIDE / 2.0),
                HPos::Left,
                theme.ink,
            );
        }
        for (caption, chart, height) in &self.0 {
            pen.text(caption, (WIDTH / 2.0, LINE / 2.0), HPos::Center, theme.ink);
            pen.top += LINE;
            chart.draw(pen, Size { width: WIDTH, height: *height });
            pen.top += height;
        }
    }

    pub fn svg(&self) -> String {
        let Size { width, height } = self.size();
        let units = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
        let mut svg = String::new();
        {
            let mut backend = SVGBackend::with_string(&mut svg, units);
            let mut pen = Pen::new(&mut backend, super::Theme::LIGHT);
            pen.font_correction = SVG_FONT_FACTOR;
            self.draw(&mut pen);
            let _ = backend.present();
        }
        // The view box stays in fine units; the size on paper is in pixels.
        let fine = format!(r#"width="{}" height="{}""#, units.0, units.1);
        svg.replacen(&fine, &format!(r#"width="{width}" height="{height}""#), 1)
    }
}
