//! The charts, drawn on any plotters backend: the screen, exported files and tests share them.

mod axis;
mod curve;
mod demand;
mod figure;
mod frame;
mod gantt;
mod lanes;
mod legend;
mod palette;
mod pen;
mod printed;
mod projection;
mod series;
mod surface;
#[cfg(test)]
mod tests;
mod time_demand;

pub use axis::{Axis, Window};
pub use curve::Curve;
pub use demand::DemandChart;
pub use figure::Figure;
pub use gantt::GanttChart;
pub use legend::{Key, Swatch};
pub use palette::{Theme, css, task_colour};
pub use pen::{Pen, Size, UNITS_PER_PIXEL};
pub use printed::Printed;
pub use projection::{Projection, tightest};
pub use surface::{Lettering, Shape, Surface};
pub use time_demand::TimeDemandChart;

pub trait Chart {
    fn draw(&self, pen: &mut Pen, size: Size);
    fn legend(&self) -> Vec<Key>;
    /// The horizontal axis at this size, which is what a pointer needs.
    fn x_axis(&self, size: Size) -> Axis;
}
