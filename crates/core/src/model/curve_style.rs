//! How a scheduler's curve is told from the others in a figure: by the shape of its markers, and by colour.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurveStyle {
    pub outline: Outline,
    /// A place in the palette, or `None` for the colour of text.
    pub colour: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    Square,
    Up,
    Down,
    Diamond,
    Dot,
    Ring,
    Pin,
}

impl CurveStyle {
    pub const fn new(outline: Outline, colour: usize) -> Self {
        Self { outline, colour: Some(colour) }
    }
}
