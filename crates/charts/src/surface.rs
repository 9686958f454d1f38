//! The few shapes that charts are made of, and how a plotters backend draws them.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor};

pub enum Shape<'a> {
    Rect((i32, i32), (i32, i32)),
    Path(&'a [(i32, i32)], u32),
    Polygon(&'a [(i32, i32)]),
    Dot((i32, i32), u32),
    Text(&'a str, (i32, i32), Lettering),
}

#[derive(Clone, Copy)]
pub struct Lettering {
    pub(super) size: f64,
    pub(super) italic: bool,
    pub(super) align: HPos,
}

/// plotters cannot compare alignments.
impl PartialEq for Lettering {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.italic, self.align as u8) == (other.size, other.italic, other.align as u8)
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
            Shape::Rect(from, to) => self.draw_rect(from, to, &colour, true),
            Shape::Path(points, width) => self.draw_path(points.iter().copied(), &colour.stroke_width(width)),
            Shape::Polygon(points) => self.fill_polygon(points.iter().copied(), &colour),
            Shape::Dot(centre, radius) => self.draw_circle(centre, radius, &colour, true),
            Shape::Text(text, at, Lettering { size, italic, align }) => {
                let font = match italic {
                    true => FontDesc::new(FontFamily::Serif, size, FontStyle::Italic),
                    false => FontDesc::new(FontFamily::SansSerif, size, FontStyle::Normal),
                };
                self.draw_text(text, &font.color(&colour).pos(Pos::new(align, VPos::Center)), at)
            }
        };
    }
}
