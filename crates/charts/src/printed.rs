//! Charts with their captions and legend on white paper, for a file.

use std::rc::Rc;

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, Spot, UNITS_PER_PIXEL, fitted, text_width};
use super::{Chart, Key, Swatch, Theme, shared_legend};

/// At the width of a paper's column, 85 mm, this makes the charts' labels a little over 7 points.
const COLUMN: f64 = 400.0;
/// Two columns and the space between them, 178 mm, at the same size of type.
const TWO_COLUMNS: f64 = 838.0;
/// The height of a line of text.
const LINE: f64 = 17.0;
const MARGIN: f64 = 6.0;
const KEY_INDENT: f64 = Swatch::SIDE + 4.0;
const KEY_GAP: f64 = 8.0;
/// The SVG backend divides every font size by this.
const SVG_FONT_FACTOR: f64 = 1.24;

/// Charts in a grid, row by row, with one legend for all.
#[derive(Clone)]
pub struct Printed {
    parts: Vec<PrintedChart>,
    charts_per_row: usize,
    width: f64,
}

/// What the user chooses for a picture.
#[derive(Clone, Copy, PartialEq)]
pub struct PrintStyle {
    /// Whether it spans two columns of a paper.
    pub is_wide: bool,
    pub has_titles: bool,
    pub has_gap_marks: bool,
}

impl Default for PrintStyle {
    fn default() -> Self {
        Self { is_wide: false, has_titles: true, has_gap_marks: true }
    }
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
        Self::stacked(vec![PrintedChart { caption, chart, height }])
    }

    pub fn stacked(parts: Vec<PrintedChart>) -> Self {
        Self { parts, charts_per_row: 1, width: COLUMN }
    }

    pub fn two_abreast(parts: Vec<PrintedChart>) -> Self {
        Self { parts, charts_per_row: 2, width: TWO_COLUMNS }
    }

    pub fn has_gap_marks(&self) -> bool {
        self.parts.iter().any(|part| part.chart.without_gap_marks().is_some())
    }

    pub fn styled(&self, style: PrintStyle) -> Self {
        let mut styled = self.clone();
        if style.is_wide {
            styled.width = TWO_COLUMNS;
        }
        for part in &mut styled.parts {
            if !style.has_titles {
                part.caption.clear();
            }
            if let Some(plain) = part.chart.without_gap_marks().filter(|_| !style.has_gap_marks) {
                part.chart = plain;
            }
        }
        styled
    }

    fn cell_width(&self) -> f64 {
        self.width / self.charts_per_row as f64
    }

    fn caption_lines(&self, caption: &str) -> Vec<String> {
        wrapped(caption, self.cell_width() - 2.0 * MARGIN)
    }

    /// The charts of a row start at one height, below the longest of their captions.
    fn caption_height(&self, row: &[PrintedChart]) -> f64 {
        let most_lines = row.iter().map(|part| self.caption_lines(&part.caption).len()).max().unwrap_or(0);
        MARGIN + LINE * most_lines as f64
    }

    fn row_height(&self, row: &[PrintedChart]) -> f64 {
        self.caption_height(row) + row.iter().map(|part| part.height).fold(0.0, f64::max)
    }

    /// Lays out the keys of all the charts, each key once, as words fill lines.
    fn legend(&self) -> Vec<PlacedKey> {
        let mut placed: Vec<PlacedKey> = Vec::new();
        let mut left = MARGIN;
        let mut top = MARGIN;
        for key in shared_legend(self.parts.iter().map(|part| part.chart.as_ref())) {
            let width = KEY_INDENT + text_width(&key.label);
            if left > MARGIN && left + width > self.width - MARGIN {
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
        let charts_height: f64 = self.parts.chunks(self.charts_per_row).map(|row| self.row_height(row)).sum();
        let legend_height = match self.legend().last() {
            Some(last) => last.top + LINE * key_lines(&last.key).len() as f64,
            None => 0.0,
        };
        Size { width: self.width, height: charts_height + legend_height + MARGIN }
    }

    pub fn draw(&self, pen: &mut Pen) {
        let size = self.size();
        pen.rect((0.0, 0.0), (size.width, size.height), pen.theme.paper);
        let width = self.cell_width();
        for row in self.parts.chunks(self.charts_per_row) {
            let row_top = pen.top;
            for (column, PrintedChart { caption, chart, height }) in row.iter().enumerate() {
                pen.left = column as f64 * width;
                pen.top = row_top;
                let first_line = (width / 2.0, MARGIN + LINE / 2.0);
                write_lines(pen, &self.caption_lines(caption), first_line, HPos::Center);
                pen.top += self.caption_height(row);
                chart.draw(pen, Size { width, height: *height });
            }
            pen.left = 0.0;
            pen.top = row_top + self.row_height(row);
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

fn key_lines(key: &Key) -> Vec<String> {
    wrapped(&key.label, COLUMN - 2.0 * MARGIN - KEY_INDENT)
}

/// Breaks after a space. An X that is longer than a line breaks after its commas. Any other word that is too long is cut short.
fn wrapped(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let pieces = text.split_inclusive(' ').flat_map(|word| {
        let is_too_long = text_width(word) > width;
        word.split_inclusive(move |letter| is_too_long && letter == ',')
    });
    for word in pieces {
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
    fn a_line_breaks_in_a_long_list_and_never_in_a_number() {
        let width = text_width("a seed, 5,000") - 1.0;
        assert_eq!(wrapped("a seed, 5,000 sets", width), ["a seed,", "5,000 sets"]);
        let list = "1,".repeat(20);
        assert_eq!(wrapped(&list, width).concat(), list);
    }

    #[test]
    fn text_is_at_least_7_points_in_a_column_of_85_millimetres() {
        let svg = printed("caption").svg();
        let (_, from_size_on) = svg.split_once(r#"font-size=""#).unwrap();
        let (size, _) = from_size_on.split_once('"').unwrap();
        let points_per_unit = 85.0 / 25.4 * 72.0 / (COLUMN * UNITS_PER_PIXEL);
        assert!(size.parse::<f64>().unwrap() * points_per_unit >= 7.0, "{size}");
    }

    #[test]
    fn a_picture_can_be_wide_and_untitled_and_a_grid_has_half_the_rows() {
        let plain = printed("caption").styled(PrintStyle {
            is_wide: true,
            has_titles: false,
            ..PrintStyle::default()
        });
        assert!(plain.svg().starts_with(r#"<svg width="838""#) && !plain.svg().contains("caption"));
        let four = vec![printed("caption").parts[0].clone(); 4];
        let rows_of = |printed: Printed| (printed.size().height - MARGIN) / (MARGIN + LINE + 20.0);
        assert_eq!(rows_of(Printed::stacked(four.clone())), 4.0);
        assert_eq!(rows_of(Printed::two_abreast(four)), 2.0);
    }

    #[test]
    fn a_long_caption_wraps_whole_and_gets_the_room() {
        let caption = format!("Controlled preemption with X = {}1", "1,0,".repeat(40));
        let lines = printed("").caption_lines(&caption);
        assert!(lines.len() > 1 && lines.iter().all(|line| text_width(line) <= COLUMN));
        assert_eq!(lines.concat(), caption);
        let extra = printed(&caption).size().height - printed("short").size().height;
        assert_eq!(extra, LINE * (lines.len() - 1) as f64);
    }
}
