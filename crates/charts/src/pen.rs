//! Drawing in fractional pixels on a plotters backend.

use cpedf_core::model::{Unit, distinct_names, shortened};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use super::{Lettering, Shape, Surface, Theme, UnitPoint};

/// Backends take whole coordinates, so they are given units finer than a pixel.
pub const UNITS_PER_PIXEL: f64 = 4.0;
const FONT_SIZE: f64 = 12.0;
const HATCH_SPACING: f64 = 5.0;
/// From the start of one dash to the start of the next is at most this far, and the dash fills this share of it.
const DASH_SPACING: f64 = 9.0;
const DASH_SHARE: f64 = 0.6;

/// An x and a y. In pixels, they count from the top left corner.
pub type Spot = (f64, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// The part of one column of pixels that a region covers.
#[derive(Clone, Copy)]
pub(super) struct PixelColumn {
    pub top: f64,
    pub bottom: f64,
}

pub struct Pen<'a> {
    surface: &'a mut dyn Surface,
    pub theme: Theme,
    /// Added to every x and y, to lay out several charts.
    pub(super) left: f64,
    pub(super) top: f64,
    /// Multiplies every font size, for a backend that shrinks them.
    pub(super) font_correction: f64,
}

impl<'a> Pen<'a> {
    pub fn new(surface: &'a mut dyn Surface, theme: Theme) -> Self {
        Self { surface, theme, left: 0.0, top: 0.0, font_correction: 1.0 }
    }

    fn units(&self, (x, y): Spot) -> UnitPoint {
        // WebAssembly has no instruction for `round`, and nothing is drawn at negative places.
        (((x + self.left) * UNITS_PER_PIXEL + 0.5) as i32, ((y + self.top) * UNITS_PER_PIXEL + 0.5) as i32)
    }

    /// The line in units, thinned out because a backend's cost follows the number of points. It leaves out each
    /// point that a straight run to the right passes within one unit, and each point that is repeated.
    fn outline(&self, spots: &[Spot]) -> Vec<UnitPoint> {
        let mut kept: Vec<UnitPoint> = Vec::with_capacity(spots.len());
        // Between these slopes, the last run passes within one unit of every point that it stands for.
        let mut slopes = f64::MIN..f64::MAX;
        for (x, y) in spots.iter().map(|&spot| self.units(spot)) {
            if kept.last() == Some(&(x, y)) {
                continue;
            }
            // The line ends in a run from a start to a last point. That may be stretched to end at the new one.
            if let [.., (start_x, start_y), (last_x, last_y)] = kept[..]
                && start_x < last_x
                && last_x < x
            {
                let slope_to = |x: i32, y: i32| f64::from(y - start_y) / f64::from(x - start_x);
                slopes.start = slopes.start.max(slope_to(last_x, last_y - 1));
                slopes.end = slopes.end.min(slope_to(last_x, last_y + 1));
                if slopes.start < slope_to(x, y) && slope_to(x, y) < slopes.end {
                    kept.pop();
                    kept.push((x, y));
                    continue;
                }
            }
            slopes = f64::MIN..f64::MAX;
            kept.push((x, y));
        }
        kept
    }

    /// `from` and `to` are opposite corners.
    pub(super) fn rect(&mut self, from: Spot, to: Spot, colour: impl Color) {
        let shape = Shape::Rect { from: self.units(from), to: self.units(to) };
        self.surface.put(shape, colour.to_rgba());
    }

    pub(super) fn path(&mut self, spots: &[Spot], width: f64, colour: impl Color) {
        let shape = Shape::Path { points: &self.outline(spots), width: (width * UNITS_PER_PIXEL) as u32 };
        self.surface.put(shape, colour.to_rgba());
    }

    /// The border of a rectangle.
    pub(super) fn border(&mut self, (left, top): Spot, (right, bottom): Spot, width: f64, colour: RGBColor) {
        self.path(&[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], width, colour);
    }

    pub(super) fn polygon(&mut self, spots: &[Spot], colour: impl Color) {
        let shape = Shape::Polygon { points: &self.outline(spots) };
        self.surface.put(shape, colour.to_rgba());
    }

    pub(super) fn dot(&mut self, centre: Spot, radius: f64, colour: RGBColor) {
        let shape = Shape::Dot { centre: self.units(centre), radius: (radius * UNITS_PER_PIXEL) as u32 };
        self.surface.put(shape, colour.to_rgba());
    }

    /// The text's middle is at the height of `at`.
    pub(super) fn text(&mut self, text: &str, at: Spot, align: HPos, colour: RGBColor) {
        let size = FONT_SIZE * UNITS_PER_PIXEL * self.font_correction;
        let lettering = Lettering { size, italic: false, align };
        self.surface.put(Shape::Text { text, at: self.units(at), lettering }, colour.to_rgba());
    }

    /// A variable, in italics: an upright l is just a stroke.
    pub(super) fn variable(&mut self, name: &str, at: Spot, colour: RGBColor) {
        let size = 1.4 * FONT_SIZE * UNITS_PER_PIXEL * self.font_correction;
        let lettering = Lettering { size, italic: true, align: HPos::Center };
        self.surface.put(Shape::Text { text: name, at: self.units(at), lettering }, colour.to_rgba());
    }

    /// The variable at the end of a time axis, with its unit below it.
    pub(super) fn axis_name(&mut self, name: &str, unit: Option<Unit>, (x, y): Spot) {
        self.variable(name, (x, y - 3.0), self.theme.ink);
        if let Some(unit) = unit {
            self.text(unit.symbol(), (x, y + 13.0), HPos::Center, self.theme.ink);
        }
    }

    /// Light text on a block of colour, whose top left corner is given. Returns its right edge.
    pub(super) fn flag(&mut self, text: &str, (left, top): Spot, colour: RGBColor) -> f64 {
        let right = left + flag_width(text);
        self.rect((left, top), (right, top + 14.0), colour);
        self.text(text, (left.midpoint(right), top + 7.5), HPos::Center, self.theme.paper);
        right
    }

    /// A level or upright line on whole pixels, where it is sharp.
    pub(super) fn rule(&mut self, (left, top): Spot, (right, bottom): Spot, colour: RGBColor) {
        self.rect((left.floor(), top.floor()), (right.floor() + 1.0, bottom.floor() + 1.0), colour);
    }

    pub(super) fn dashed(&mut self, (from_x, from_y): Spot, (to_x, to_y): Spot, colour: RGBColor) {
        let width = to_x - from_x;
        let height = to_y - from_y;
        let dashes = (width.hypot(height) / DASH_SPACING).ceil().max(1.0);
        let spot_after = |count: f64| (from_x + width * count / dashes, from_y + height * count / dashes);
        for dash in 0..dashes as u32 {
            let start = f64::from(dash);
            self.path(&[spot_after(start), spot_after(start + DASH_SHARE)], 1.5, colour);
        }
    }

    /// An upright arrow, from the height `tail` to the height `tip`.
    pub(super) fn arrow(&mut self, x: f64, tail: f64, tip: f64, colour: RGBColor) {
        let neck = tip + 5.0f64.copysign(tail - tip);
        let half_head = 3.5;
        let half_shaft = 0.625;
        let outline = [
            (x, tip),
            (x + half_head, neck),
            (x + half_shaft, neck),
            (x + half_shaft, tail),
            (x - half_shaft, tail),
            (x - half_shaft, neck),
            (x - half_head, neck),
        ];
        self.polygon(&outline, colour);
    }

    /// It is drawn on a wider one in the paper's colour, to stand out from what is behind it.
    pub(super) fn cross(&mut self, (x, y): Spot, colour: RGBColor) {
        for (width, colour) in [(5.0, self.theme.paper), (2.25, colour)] {
            self.path(&[(x - 4.5, y - 4.5), (x + 4.5, y + 4.5)], width, colour);
            self.path(&[(x - 4.5, y + 4.5), (x + 4.5, y - 4.5)], width, colour);
        }
    }

    /// Diagonal lines over a region, which is given column by column from `left` on.
    ///
    /// Line number n is where x + y = n × `HATCH_SPACING`, so the lines of neighbouring regions join up.
    /// Each stretch of a line within the region is drawn once, from the first column that it crosses.
    pub(super) fn hatch(&mut self, left: f64, columns: &[PixelColumn], colour: RGBColor) {
        let crosses = |line: f64, index: usize| {
            let Some(column) = columns.get(index) else { return false };
            let y_at_middle = line * HATCH_SPACING - left - index as f64 - 0.5;
            column.top <= y_at_middle && y_at_middle < column.bottom
        };
        for (index, column) in columns.iter().enumerate() {
            let x = left + index as f64;
            let first_line = ((column.top + x + 0.5) / HATCH_SPACING).ceil() as i32;
            let last_line = ((column.bottom + x + 0.5) / HATCH_SPACING) as i32;
            for line in (first_line..=last_line).map(f64::from) {
                let starts_here = crosses(line, index) && (index == 0 || !crosses(line, index - 1));
                if starts_here {
                    let crossed = (index..).take_while(|&later| crosses(line, later)).count();
                    let on_line = |x: f64| (x, line * HATCH_SPACING - x);
                    self.path(&[on_line(x), on_line(x + crossed as f64)], 1.25, colour);
                }
            }
        }
    }

    /// How the end of a chunk looks: a cut through a bar, with a small wedge above it.
    pub(super) fn notch(&mut self, x: f64, top: f64, bottom: f64) {
        self.rect((x - 0.75, top), (x + 0.75, bottom), self.theme.paper);
        self.polygon(&[(x - 2.5, top - 4.0), (x + 2.5, top - 4.0), (x, top)], self.theme.muted);
    }

    /// How the gap between two curves looks: an upright line with a bar across each end.
    pub(super) fn gap_mark(&mut self, x: f64, top: f64, bottom: f64) {
        self.path(&[(x, top), (x, bottom)], 2.0, self.theme.ink);
        for end in [top, bottom] {
            self.path(&[(x - 5.0, end), (x + 5.0, end)], 1.5, self.theme.ink);
        }
    }

    /// How time that a job has given up looks.
    pub(super) fn faint_rect(&mut self, from: Spot, to: Spot, colour: RGBColor) {
        self.rect(from, to, colour.mix(0.15));
        self.border(from, to, 0.75, colour);
    }

    /// How a preemption delay looks. One that is too narrow to hatch is dark instead.
    pub(super) fn hatched_rect(&mut self, (left, top): Spot, (right, bottom): Spot, colour: RGBColor) {
        let width = right - left;
        if width < 4.0 {
            self.rect((left, top), (right, bottom), self.theme.ink.mix(0.6));
            return;
        }
        self.rect((left, top), (right, bottom), colour.mix(0.25));
        let columns = vec![PixelColumn { top, bottom }; width.round() as usize];
        self.hatch(left, &columns, self.theme.ink);
    }
}

pub(super) fn flag_width(text: &str) -> f64 {
    text_width(text) + 6.0
}

/// An estimate on the wide side: measuring would force a layout.
pub(super) fn text_width(text: &str) -> f64 {
    let ems = |letter: char| match letter {
        // The wide scripts of East Asia start at U+1100.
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

/// The names, as long as `width` allows and each unlike the others.
pub(super) fn fitted_names(names: &[String], width: f64) -> Vec<String> {
    let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(1);
    let mut versions = (1..=longest).rev().map(|letters| distinct_names(names, letters));
    let fits = |version: &Vec<String>| version.iter().all(|name| text_width(name) <= width + 1.0);
    versions.find(fits).unwrap_or_else(|| distinct_names(names, 1))
}
