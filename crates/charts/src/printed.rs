//! Charts with their captions and legend on white paper, for a file.

use std::rc::Rc;

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, Spot, UNITS_PER_PIXEL, fitted, text_width};
use super::{Chart, Key, Swatch};

/// At the width of a paper's column, 85 mm, this makes the charts' labels a little over 7 points.
const WIDTH: f64 = 400.0;
const LINE: f64 = 17.0;
const MARGIN: f64 = 6.0;
const KEY_INDENT: f64 = Swatch::SIDE + 4.0;
const KEY_GAP: f64 = 8.0;
/// The SVG backend divides every font size by this.
const SVG_FONT_FACTOR: f64 = 1.24;

/// A caption, a chart and its height; one below the other, with one legend for all.
#[derive(Clone)]
pub struct Printed(pub Vec<(String, Rc<dyn Chart>, f64)>);

impl Printed {
    /// Each key once, with its place counted from the top of the legend.
    fn legend(&self) -> Vec<(Spot, Key)> {
        let mut placed: Vec<(Spot, Key)> = Vec::new();
        let (mut left, mut top) = (MARGIN, MARGIN);
        for key in self.0.iter().flat_map(|(_, chart, _)| chart.legend()) {
            if placed.iter().any(|(_, earlier)| *earlier == key) {
                continue;
            }
            let width = KEY_INDENT + text_width(&key.label);
            if left > MARGIN && left + width > WIDTH - MARGIN {
                (left, top) = (MARGIN, top + LINE);
            }
            placed.push(((left, top), key.clone()));
            left += width + KEY_GAP;
            top += LINE * (key_lines(&key).len().max(1) - 1) as f64;
        }
        placed
    }

    pub fn size(&self) -> Size {
        let charts: f64 = self.0.iter().map(|(caption, _, height)| caption_height(caption) + height).sum();
        let legend =
            self.legend().last().map_or(0.0, |((_, top), key)| top + LINE * key_lines(key).len() as f64);
        Size { width: WIDTH, height: charts + legend + MARGIN }
    }

    pub fn draw(&self, pen: &mut Pen) {
        let (size, theme) = (self.size(), pen.theme);
        pen.rect((0.0, 0.0), (size.width, size.height), theme.paper);
        for (caption, chart, height) in &self.0 {
            write_lines(pen, &caption_lines(caption), (WIDTH / 2.0, MARGIN + LINE / 2.0), HPos::Center);
            pen.top += caption_height(caption);
            chart.draw(pen, Size { width: WIDTH, height: *height });
            pen.top += height;
        }
        for ((left, top), key) in self.legend() {
            key.swatch.draw_at(pen, left, top);
            write_lines(pen, &key_lines(&key), (left + KEY_INDENT, top + Swatch::SIDE / 2.0), HPos::Left);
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

fn caption_lines(caption: &str) -> Vec<String> {
    wrapped(caption, WIDTH - 2.0 * MARGIN)
}

fn caption_height(caption: &str) -> f64 {
    MARGIN + LINE * caption_lines(caption).len() as f64
}

fn key_lines(key: &Key) -> Vec<String> {
    wrapped(&key.label, WIDTH - 2.0 * MARGIN - KEY_INDENT)
}

/// Breaks after a space or a comma, so that a long X wraps too. Any other word that is too long is cut short.
fn wrapped(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([' ', ',']) {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(word.trim_end()) <= width => line.push_str(word),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.iter().map(|line| fitted(line.trim(), width)).filter(|line| !line.is_empty()).collect()
}

fn write_lines(pen: &mut Pen, lines: &[String], (x, y): Spot, align: HPos) {
    for (index, line) in lines.iter().enumerate() {
        pen.text(line, (x, y + LINE * index as f64), align, pen.theme.ink);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(caption: &str) -> Printed {
        Printed(vec![(caption.into(), Rc::new(Swatch::Dashed), 20.0)])
    }

    #[test]
    fn text_is_at_least_7_points_in_a_column_of_85_millimetres() {
        let svg = printed("caption").svg();
        let size = svg.split(r#"font-size=""#).nth(1).and_then(|rest| rest.split('"').next()).unwrap();
        let points_per_unit = 85.0 / 25.4 * 72.0 / (WIDTH * UNITS_PER_PIXEL);
        assert!(size.parse::<f64>().unwrap() * points_per_unit >= 7.0, "{size}");
    }

    #[test]
    fn a_long_caption_wraps_whole_and_gets_the_room() {
        let caption = format!("Controlled preemption with X = {}1", "1,0,".repeat(40));
        let lines = caption_lines(&caption);
        assert!(lines.len() > 1 && lines.iter().all(|line| text_width(line) <= WIDTH));
        assert_eq!(lines.concat(), caption);
        let extra = printed(&caption).size().height - printed("short").size().height;
        assert_eq!(extra, LINE * (lines.len() - 1) as f64);
    }
}
