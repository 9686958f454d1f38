//! Charts with their captions and legend on white paper, for a file.

use std::rc::Rc;

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, Spot, UNITS_PER_PIXEL, fitted, text_width};
use super::{Chart, Key, Swatch, Theme};

/// At the width of a paper's column, 85 mm, this makes the charts' labels a little over 7 points.
const WIDTH: f64 = 400.0;
/// The height of a line of text.
const LINE: f64 = 17.0;
const MARGIN: f64 = 6.0;
const KEY_INDENT: f64 = Swatch::SIDE + 4.0;
const KEY_GAP: f64 = 8.0;
/// The SVG backend divides every font size by this.
const SVG_FONT_FACTOR: f64 = 1.24;

/// Charts one below the other, with one legend for all.
#[derive(Clone)]
pub struct Printed {
    pub parts: Vec<PrintedChart>,
}

#[derive(Clone)]
pub struct PrintedChart {
    pub caption: String,
    pub chart: Rc<dyn Chart>,
    pub height: f64,
}

/// A key with its place, which is counted from the top left corner of the legend.
struct PlacedKey {
    key: Key,
    left: f64,
    top: f64,
}

impl Printed {
    pub fn single(caption: String, chart: Rc<dyn Chart>, height: f64) -> Self {
        Self { parts: vec![PrintedChart { caption, chart, height }] }
    }

    /// Lays out the keys of all the charts, each key once, as words fill lines.
    fn legend(&self) -> Vec<PlacedKey> {
        let mut placed: Vec<PlacedKey> = Vec::new();
        let mut left = MARGIN;
        let mut top = MARGIN;
        for key in self.parts.iter().flat_map(|part| part.chart.legend()) {
            if placed.iter().any(|earlier| earlier.key == key) {
                continue;
            }
            let width = KEY_INDENT + text_width(&key.label);
            if left > MARGIN && left + width > WIDTH - MARGIN {
                left = MARGIN;
                top += LINE;
            }
            let extra_lines = key_lines(&key).len().saturating_sub(1);
            placed.push(PlacedKey { key, left, top });
            left += width + KEY_GAP;
            top += LINE * extra_lines as f64;
        }
        placed
    }

    pub fn size(&self) -> Size {
        let charts_height: f64 =
            self.parts.iter().map(|part| caption_height(&part.caption) + part.height).sum();
        let legend_height = match self.legend().last() {
            Some(last) => last.top + LINE * key_lines(&last.key).len() as f64,
            None => 0.0,
        };
        Size { width: WIDTH, height: charts_height + legend_height + MARGIN }
    }

    pub fn draw(&self, pen: &mut Pen) {
        let size = self.size();
        pen.rect((0.0, 0.0), (size.width, size.height), pen.theme.paper);
        for PrintedChart { caption, chart, height } in &self.parts {
            write_lines(pen, &caption_lines(caption), (WIDTH / 2.0, MARGIN + LINE / 2.0), HPos::Center);
            pen.top += caption_height(caption);
            chart.draw(pen, Size { width: WIDTH, height: *height });
            pen.top += height;
        }
        for PlacedKey { key, left, top } in self.legend() {
            key.swatch.draw_at(pen, left, top);
            write_lines(pen, &key_lines(&key), (left + KEY_INDENT, top + Swatch::SIDE / 2.0), HPos::Left);
        }
    }

    pub fn svg(&self) -> String {
        let Size { width, height } = self.size();
        let width_in_units = (width * UNITS_PER_PIXEL) as u32;
        let height_in_units = (height * UNITS_PER_PIXEL) as u32;
        let mut svg = String::new();
        {
            let mut backend = SVGBackend::with_string(&mut svg, (width_in_units, height_in_units));
            let mut pen = Pen::new(&mut backend, Theme::LIGHT);
            pen.font_correction = SVG_FONT_FACTOR;
            self.draw(&mut pen);
            let _ = backend.present();
        }
        // The view box stays in the backend's fine units, but the size on paper has to be in pixels.
        let size_in_units = format!(r#"width="{width_in_units}" height="{height_in_units}""#);
        let size_in_pixels = format!(r#"width="{width}" height="{height}""#);
        svg.replacen(&size_in_units, &size_in_pixels, 1)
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
        Printed::single(caption.into(), Rc::new(Swatch::Dashed), 20.0)
    }

    #[test]
    fn text_is_at_least_7_points_in_a_column_of_85_millimetres() {
        let svg = printed("caption").svg();
        let (_, from_size_on) = svg.split_once(r#"font-size=""#).unwrap();
        let (size, _) = from_size_on.split_once('"').unwrap();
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
