//! Drawing in fractional pixels on a plotters backend.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor, RGBColor};

use super::Theme;
use crate::model::shortened;

/// Backends take whole coordinates, so they are given units finer than a pixel.
pub const UNITS_PER_PIXEL: f64 = 4.0;
pub const FONT_SIZE: f64 = 12.0;
const HATCH_SPACING: f64 = 5.0;

pub type Spot = (f64, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

pub enum Shape<'a> {
    Rect((i32, i32), (i32, i32)),
    Path(&'a [(i32, i32)], u32),
    Polygon(&'a [(i32, i32)]),
    Dot((i32, i32), u32),
    Text(&'a str, (i32, i32), FontDesc<'a>, HPos),
}

/// Hides the backend's type, so that each chart is compiled once.
pub trait Surface {
    fn put(&mut self, shape: Shape, colour: RGBAColor);
}

impl<Backend: DrawingBackend> Surface for Backend {
    fn put(&mut self, shape: Shape, colour: RGBAColor) {
        // Neither a canvas nor a string can fail in a way that drawing could mend.
        let _ = match shape {
            Shape::Rect(from, to) => self.draw_rect(from, to, &colour, true),
            Shape::Path(points, width) => self.draw_path(points.iter().copied(), &colour.stroke_width(width)),
            Shape::Polygon(points) => self.fill_polygon(points.iter().copied(), &colour),
            Shape::Dot(centre, radius) => self.draw_circle(centre, radius, &colour, true),
            Shape::Text(text, at, font, align) => {
                self.draw_text(text, &font.color(&colour).pos(Pos::new(align, VPos::Center)), at)
            }
        };
    }
}

pub struct Pen<'a> {
    surface: &'a mut dyn Surface,
    pub theme: Theme,
    /// Added to every y, to stack charts.
    pub(super) top: f64,
    pub(super) font_correction: f64,
}

impl<'a> Pen<'a> {
    pub fn new(backend: &'a mut impl DrawingBackend, theme: Theme) -> Self {
        Self { surface: backend, theme, top: 0.0, font_correction: 1.0 }
    }

    fn units(&self, (x, y): Spot) -> (i32, i32) {
        // WebAssembly has no instruction for `round`, and nothing is drawn at negative places.
        ((x * UNITS_PER_PIXEL + 0.5) as i32, ((y + self.top) * UNITS_PER_PIXEL + 0.5) as i32)
    }

    /// Without the points that lie inside a level run.
    fn outline(&self, spots: &[Spot]) -> Vec<(i32, i32)> {
        let mut points: Vec<(i32, i32)> = Vec::with_capacity(spots.len());
        for point in spots.iter().map(|&spot| self.units(spot)) {
            match points[..] {
                [.., last] if last == point => {}
                [.., before, ref mut last] if before.1 == last.1 && last.1 == point.1 => *last = point,
                _ => points.push(point),
            }
        }
        points
    }

    pub(super) fn rect(&mut self, from: Spot, to: Spot, colour: impl Color) {
        self.surface.put(Shape::Rect(self.units(from), self.units(to)), colour.to_rgba());
    }

    pub(super) fn path(&mut self, spots: &[Spot], width: f64, colour: impl Color) {
        self.surface
            .put(Shape::Path(&self.outline(spots), (width * UNITS_PER_PIXEL) as u32), colour.to_rgba());
    }

    pub(super) fn polygon(&mut self, spots: &[Spot], colour: impl Color) {
        self.surface.put(Shape::Polygon(&self.outline(spots)), colour.to_rgba());
    }

    pub(super) fn dot(&mut self, centre: Spot, radius: f64, colour: RGBColor) {
        self.surface.put(Shape::Dot(self.units(centre), (radius * UNITS_PER_PIXEL) as u32), colour.to_rgba());
    }

    pub(super) fn text(&mut self, text: &str, at: Spot, align: HPos, colour: RGBColor) {
        let size = FONT_SIZE * UNITS_PER_PIXEL * self.font_correction;
        let font = FontDesc::new(FontFamily::SansSerif, size, FontStyle::Normal);
        self.surface.put(Shape::Text(text, self.units(at), font, align), colour.to_rgba());
    }

    /// An axis's variable, in italics: an upright l is just a stroke.
    pub(super) fn variable(&mut self, name: &str, at: Spot) {
        let size = 1.4 * FONT_SIZE * UNITS_PER_PIXEL * self.font_correction;
        let font = FontDesc::new(FontFamily::Serif, size, FontStyle::Italic);
        self.surface.put(Shape::Text(name, self.units(at), font, HPos::Center), self.theme.ink.to_rgba());
    }

    /// A level or upright line on whole pixels, where it is sharp.
    pub(super) fn rule(&mut self, from: Spot, to: Spot, colour: RGBColor) {
        self.rect((from.0.floor(), from.1.floor()), (to.0.floor() + 1.0, to.1.floor() + 1.0), colour);
    }

    pub(super) fn dashed(&mut self, from: Spot, to: Spot, colour: RGBColor) {
        let steps = ((to.0 - from.0).hypot(to.1 - from.1) / 9.0).ceil().max(1.0);
        let along =
            |step: f64| (from.0 + (to.0 - from.0) * step / steps, from.1 + (to.1 - from.1) * step / steps);
        for step in 0..steps as u32 {
            self.path(&[along(step.into()), along(f64::from(step) + 0.6)], 1.5, colour);
        }
    }

    pub(super) fn arrow(&mut self, x: f64, tail: f64, tip: f64, colour: RGBColor) {
        let head = tip + 5.0f64.copysign(tail - tip);
        let outline = [
            (0.0, tip),
            (3.0, head),
            (0.625, head),
            (0.625, tail),
            (-0.625, tail),
            (-0.625, head),
            (-3.0, head),
        ];
        self.polygon(&outline.map(|(offset, y)| (x + offset, y)), colour);
    }

    pub(super) fn cross(&mut self, (x, y): Spot, colour: RGBColor) {
        for (width, colour) in [(5.0, self.theme.paper), (2.25, colour)] {
            self.path(&[(x - 4.5, y - 4.5), (x + 4.5, y + 4.5)], width, colour);
            self.path(&[(x - 4.5, y + 4.5), (x + 4.5, y - 4.5)], width, colour);
        }
    }

    /// Diagonal lines over a region, given as its top and bottom in each pixel column from `left` on.
    pub(super) fn hatch(&mut self, left: f64, columns: &[(f64, f64)], colour: RGBColor) {
        let covered = |column: usize, line: f64| {
            let y = line * HATCH_SPACING - left - column as f64 - 0.5;
            columns.get(column).is_some_and(|&(top, bottom)| top <= y && y < bottom)
        };
        for (column, &(top, bottom)) in columns.iter().enumerate() {
            let x = left + column as f64;
            let lines =
                ((top + x + 0.5) / HATCH_SPACING).ceil() as i32..=((bottom + x + 0.5) / HATCH_SPACING) as i32;
            for line in lines.map(f64::from) {
                if covered(column, line) && (column == 0 || !covered(column - 1, line)) {
                    let end = x + (column..).take_while(|&column| covered(column, line)).count() as f64;
                    self.path(
                        &[(x, line * HATCH_SPACING - x), (end, line * HATCH_SPACING - end)],
                        1.25,
                        colour,
                    );
                }
            }
        }
    }

    /// How a preemption delay looks.
    pub(super) fn hatched_rect(&mut self, from: Spot, to: Spot, colour: RGBColor) {
        let width = to.0 - from.0;
        if width < 4.0 {
            return self.rect(from, to, self.theme.ink.mix(0.6));
        }
        self.rect(from, to, colour.mix(0.25));
        self.hatch(from.0, &vec![(from.1, to.1); width.round() as usize], self.theme.ink);
    }
}

/// An estimate on the wide side: measuring would force a layout.
pub(super) fn text_width(text: &str) -> f64 {
    let ems = |letter: char| match letter {
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{1100}'.. => 1.0,
        'A'..='Z' => 0.72,
        _ => 0.6,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

/// `text`, cut short with an ellipsis if it is wider than `width`.
pub(super) fn fitted(text: &str, width: f64) -> String {
    let mut versions = (1..=text.chars().count()).rev().map(|letters| shortened(text, letters));
    versions.find(|version| text_width(version) <= width).unwrap_or_default()
}
