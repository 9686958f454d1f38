//! The few shapes that charts are made of, and how a plotters backend draws them.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor};

/// An x and a y in a backend's whole units, of which [`UNITS_PER_PIXEL`](crate::UNITS_PER_PIXEL) make a pixel.
pub type UnitPoint = (i32, i32);

/// Its lengths are in the backend's units too. All shapes but a path are filled.
pub enum Shape<'a> {
    Rect { from: UnitPoint, to: UnitPoint },
    Path { points: &'a [UnitPoint], width: u32 },
    Polygon { points: &'a [UnitPoint] },
    Dot { centre: UnitPoint, radius: u32 },
    Text { text: &'a str, at: UnitPoint, lettering: Lettering },
}

#[derive(Clone, Copy)]
pub struct Lettering {
    pub size: f64,
    pub italic: bool,
    pub align: HPos,
}

impl Lettering {
    fn font(self) -> FontDesc<'static> {
        if self.italic {
            FontDesc::new(FontFamily::Serif, self.size, FontStyle::Italic)
        } else {
            FontDesc::new(FontFamily::SansSerif, self.size, FontStyle::Normal)
        }
    }
}

/// This cannot be derived, because plotters' `HPos` has no `PartialEq`.
impl PartialEq for Lettering {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.italic == other.italic && self.align as u8 == other.align as u8
    }
}

/// Hides the backend's type, so that each chart is compiled once.
pub trait Surface {
    fn put(&mut self, shape: Shape, colour: RGBAColor);
}

impl<Backend: DrawingBackend> Surface for Backend {
    fn put(&mut self, shape: Shape, colour: RGBAColor) {
        // Neither a canvas nor a string can fail in a way that drawing could mend.
        let _ = match shape {
            Shape::Rect { from, to } => self.draw_rect(from, to, &colour, true),
            Shape::Path { points, width } => {
                self.draw_path(points.iter().copied(), &colour.stroke_width(width))
            }
            Shape::Polygon { points } => self.fill_polygon(points.iter().copied(), &colour),
            Shape::Dot { centre, radius } => self.draw_circle(centre, radius, &colour, true),
            Shape::Text { text, at, lettering } => {
                let anchor = Pos::new(lettering.align, VPos::Center);
                self.draw_text(text, &lettering.font().color(&colour).pos(anchor), at)
            }
        };
    }
}
