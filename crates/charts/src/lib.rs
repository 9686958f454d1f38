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
mod time_axis;
mod time_demand;
mod viewport;
mod window_chart;

pub use axis::Axis;
pub use curve::Curve;
pub use demand::DemandChart;
pub use figure::Figure;
pub use gantt::{GanttChart, Handle, JobPart};
pub use legend::{Key, Swatch, shared_legend};
pub use palette::{Theme, css, task_colour};
pub use pen::{Pen, Size, Spot, UNITS_PER_PIXEL};
pub use printed::{PrintStyle, Printed, PrintedChart};
pub use projection::{Projection, tightest};
pub use surface::{Lettering, Shape, Surface, UnitPoint};
pub use time_axis::TimeAxis;
pub use time_demand::TimeDemandChart;
pub use viewport::Viewport;
pub use window_chart::{JobTerm, Term, WindowChart, WindowKind};

pub trait Chart {
    fn draw(&self, pen: &mut Pen, size: Size);
    /// The horizontal axis at this size, which is what a pointer needs.
    fn x_axis(&self, size: Size) -> Axis;

    fn legend(&self) -> Vec<Key> {
        Vec::new()
    }

    /// The same chart without the marks of gaps between its curves, if it has any.
    fn without_gap_marks(&self) -> Option<std::rc::Rc<dyn Chart>> {
        None
    }
}
