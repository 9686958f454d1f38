//! Drawing in fractional pixels on a plotters backend.

use cpedf_core::model::{Unit, shortened};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use super::{Lettering, Shape, Surface, Theme};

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

pub struct Pen<'a> {
    surface: &'a mut dyn Surface,
    pub theme: Theme,
    /// Added to every y, to stack charts.
    pub(super) top: f64,
    pub(super) font_correction: f64,
}

impl<'a> Pen<'a> {
    pub fn new(surface: &'a mut dyn Surface, theme: Theme) -> Self {
        Self { surface, theme, top: 0.0, font_correction: 1.0 }
    }

    fn units(&self, (x, y): Spot) -> (i32, i32) {
        // WebAssembly has no instruction for `round`, and nothing is drawn at negative places.
        ((x * UNITS_PER_PIXEL + 0.5) as i32, ((y + self.top) * UNITS_PER_PIXEL + 0.5) as i32)
    }

    /// Without the points that a straight run to the right passes within one unit.
    fn outline(&self, spots: &[Spot]) -> Vec<(i32, i32)> {
        let mut points: Vec<(i32, i32)> = Vec::with_capacity(spots.len());
        // The slopes from the last point but one that keep to every point dropped since.
        let mut slopes = (f64::MIN, f64::MAX);
        for &spot in spots {
            let point = self.units(spot);
            if points.last() == Some(&point) {
                continue;
            }
            if let [.., from, ref mut last] = points[..]
                && from.0 < last.0
                && last.0 < point.0
            {
                let slope =
                    |to: (i32, i32), by: i32| f64::from(to.1 + by - from.1) / f64::from(to.0 - from.0);
                slopes = (slopes.0.max(slope(*last, -1)), slopes.1.min(slope(*last, 1)));
                if slopes.0 < slope(point, 0) && slope(point, 0) < slopes.1 {
                    *last = point;
                    continue;
                }
            }
            slopes = (f64::MIN, f64::MAX);
            points.push(point);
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
        let lettering = Lettering { size, italic: false, align };
        self.surface.put(Shape::Text(text, self.units(at), lettering), colour.to_rgba());
    }

    /// An axis's variable, in italics: an upright l is just a stroke.
    pub(super) fn variable(&mut self, name: &str, at: Spot) {
        let size = 1.4 * FONT_SIZE * UNITS_PER_PIXEL * self.font_correction;
        let lettering = Lettering { size, italic: true, align: HPos::Center };
        self.surface.put(Shape::Text(name, self.units(at), lettering), self.theme.ink.to_rgba());
    }

    /// The variable at the end of a time axis, with its unit below it.
    pub(super) fn axis_name(&mut self, name: &str, unit: Option<Unit>, (x, y): Spot) {
        self.variable(name, (x, y - 3.0));
        if let Some(unit) = unit {
            self.text(unit.symbol(), (x, y + 13.0), HPos::Center, self.theme.ink);
        }
    }

    /// Light text on a block of colour, whose top left corner is given. Returns its right edge.
    pub(super) fn flag(&mut self, text: &str, (left, top): Spot, colour: RGBColor) -> f64 {
        let right = left + text_width(text) + 6.0;
        self.rect((left, top), (right, top + 14.0), colour);
        self.text(text, (left.midpoint(right), top + 7.5), HPos::Center, self.theme.paper);
        right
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
            (3.5, head),
            (0.625, head),
            (0.625, tail),
            (-0.625, tail),
            (-0.625, head),
            (-3.5, head),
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
