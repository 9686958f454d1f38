//! Under fixed priorities: one job's time demand against t, and the iteration that finds where it meets y = t.

use std::rc::Rc;

use cpedf_core::analysis::{HORIZON, Iteration, Level};
use cpedf_core::model::{Scale, Ticks, Unit};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use super::frame::Frame;
use super::palette::tint;
use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Chart, Key, Swatch, Viewport, task_colour};

/// With more tasks above it than this, they share one layer.
const OWN_LAYERS: usize = 8;
/// A staircase with more steps than this is drawn with this many, of equal width.
const MOST_STEPS: u64 = 300;

#[derive(Clone, Debug, PartialEq)]
pub struct TimeDemandChart {
    pub iteration: Rc<Iteration>,
    /// The name of the unknown, which is where the two lines cross.
    pub unknown: &'static str,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub unit: Option<Unit>,
}

impl TimeDemandChart {
    /// The latest crossing that meets the deadline. A start has to leave room for the job itself.
    fn limit(&self) -> Ticks {
        let level = &self.iteration.level;
        let deadline = self.iteration.release() + level.deadline;
        if level.preemptible { deadline } else { deadline.saturating_sub(level.cost) }
    }

    /// The value of t that the iteration ends on.
    fn last_t(&self) -> u128 {
        self.iteration.steps.last().copied().unwrap_or(0)
    }

    fn is_late(&self) -> bool {
        self.last_t() > self.limit().into()
    }

    fn shares_one_layer(&self) -> bool {
        self.iteration.higher.len() > OWN_LAYERS
    }

    /// The range of both axes.
    fn viewport(&self) -> Viewport {
        let last_t = (self.last_t() as f64).max(1.0);
        // A far deadline would squeeze the iteration into a corner.
        let farthest_limit = 4.0 * last_t.max(self.iteration.level.cost as f64);
        let limit = (self.limit() as f64).min(farthest_limit);
        Viewport::up_to(last_t.max(limit) * 1.15).within(HORIZON as f64)
    }

    fn frame(&self, size: Size) -> Frame {
        Frame::new(self.viewport(), self.viewport(), size, self.scale)
    }

    /// The corners of the demand against t, counting the job's own work and that of the tasks in `higher`.
    fn staircase(&self, higher: &[Level]) -> Vec<Spot> {
        let times = step_times(higher, self.viewport().to as Ticks + 1);
        let mut corners = Vec::with_capacity(2 * times.len());
        for &[from, to] in times.array_windows() {
            let higher_work: f64 =
                higher.iter().map(|level| level.jobs_before(from + 1) as f64 * level.cost as f64).sum();
            let height = self.iteration.own_work() as f64 + higher_work;
            corners.push((from as f64, height));
            corners.push((to as f64, height));
        }
        corners
    }

    /// Each layer reaches the floor, and is covered by the next. So they are drawn from the top down.
    fn draw_layers(&self, pen: &mut Pen, frame: &Frame) {
        let Iteration { level, higher, .. } = &*self.iteration;
        let theme = pen.theme;
        let end = frame.x.viewport.to;
        let mut fill_under = |mut line: Vec<Spot>, colour: RGBColor| {
            line.extend([(end, 0.0), (0.0, 0.0)]);
            pen.polygon(&frame.place(line), tint(colour, theme.paper, 0.75));
        };
        if self.shares_one_layer() {
            fill_under(self.staircase(higher), theme.muted);
        } else {
            for (place, topmost) in higher.iter().enumerate().rev() {
                fill_under(self.staircase(&higher[..=place]), task_colour(topmost.task));
            }
        }
        fill_under(self.staircase(&[]), task_colour(level.task));
        pen.rect(frame.spot((0.0, level.blocking as f64)), frame.spot((end, 0.0)), theme.blocking);
    }

    /// The line of the whole demand, up to where it leaves the top of the chart.
    fn draw_total(&self, pen: &mut Pen, frame: &Frame) {
        let mut line = self.staircase(&self.iteration.higher);
        if let Some(first_above) = line.iter().position(|&(_, height)| height > frame.y.viewport.to) {
            line.truncate(first_above + 1);
        }
        pen.path(&frame.place(line), 1.75, pen.theme.ink);
    }

    fn draw_limit(&self, pen: &mut Pen, frame: &Frame, size: Size) {
        let limit = self.limit();
        if limit as f64 >= frame.x.viewport.to {
            return;
        }
        let colour = if self.is_late() { pen.theme.failure } else { pen.theme.ink };
        let x = frame.x.pixel(limit as f64);
        pen.arrow(x, frame.y.end - 4.0, frame.y.start, colour);

        let name = if self.iteration.level.preemptible { "deadline" } else { "latest start" };
        let label = format!("{name} {}", self.scale.decimal(limit));
        // The label stays between the name of the heights and the chart's right edge.
        let half_width = text_width(&label) / 2.0;
        let centre = x.max(90.0 + half_width).min(size.width - half_width);
        pen.text(&label, (centre, 8.0), HPos::Center, colour);
    }

    /// Each step goes up to the demand, and then across to y = t.
    fn draw_iteration(&self, pen: &mut Pen, frame: &Frame) {
        let mut corners = Vec::new();
        for &[t, next] in self.iteration.steps.array_windows() {
            let t = t as f64;
            let next = next as f64;
            corners.extend([(t, t), (t, next), (next, next)]);
        }
        let corners = frame.place(corners);
        pen.path(&corners, 5.0, pen.theme.paper);
        pen.path(&corners, 2.5, pen.theme.accent);
    }

    /// A dot where the iteration has converged, with its value below it.
    fn draw_crossing(&self, pen: &mut Pen, frame: &Frame) {
        let theme = pen.theme;
        let t = self.last_t();
        let (x, y) = frame.spot((t as f64, t as f64));
        pen.dot((x, y), 4.5, if self.is_late() { theme.failure } else { theme.accent });

        let label = format!("{} = {}", self.unknown, self.scale.decimal(t));
        let width = text_width(&label);
        let top = (y + 9.0).min(frame.y.start - 17.0);
        let left = (x - width / 2.0).min(frame.x.end - width).max(frame.x.start + 2.0);
        let colour = if self.is_late() { theme.failure } else { theme.ink };
        pen.rect((left - 2.0, top), (left + width + 2.0, top + 16.0), theme.paper.mix(0.9));
        pen.text(&label, (left + width / 2.0, top + 8.0), HPos::Center, colour);
    }
}

/// The times from 0 to `end`, in order, at which a staircase may rise: the releases, unless there are too many.
fn step_times(higher: &[Level], end: Ticks) -> Vec<Ticks> {
    let releases = higher.iter().map(|level| end / level.period).fold(0, u64::saturating_add);
    let mut times = vec![0, end];
    if releases <= MOST_STEPS {
        for level in higher {
            times.extend((1..=end / level.period).map(|job| job * level.period));
        }
    } else {
        times.extend((1..MOST_STEPS).map(|step| (end as f64 * step as f64 / MOST_STEPS as f64) as Ticks));
    }
    times.sort_unstable();
    times
}

impl Chart for TimeDemandChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let frame = self.frame(size);
        frame.draw_grid(pen, "time demand", self.scale, false);
        pen.axis_name("t", self.unit, (size.width - 11.0, frame.y.start));

        self.draw_layers(pen, &frame);
        let end = frame.x.viewport.to;
        pen.dashed(frame.spot((0.0, 0.0)), frame.spot((end, end)), pen.theme.ink);
        self.draw_total(pen, &frame);
        self.draw_limit(pen, &frame, size);
        self.draw_iteration(pen, &frame);
        if self.iteration.has_converged() {
            self.draw_crossing(pen, &frame);
        }
    }

    fn legend(&self) -> Vec<Key> {
        let Iteration { level, higher, .. } = &*self.iteration;
        let key_of = |level: &Level| Key::new(Swatch::Task(level.task), &self.names[level.task]);
        let mut keys = vec![Key::new(Swatch::Dashed, "y = t"), Key::new(Swatch::Iteration, "iteration")];
        // The demand up to a start leaves out the job itself.
        if self.iteration.own_work() > level.blocking {
            keys.push(key_of(level));
        }
        if self.shares_one_layer() {
            keys.push(Key::new(Swatch::OtherTasks, "higher tasks"));
        } else {
            keys.extend(higher.iter().map(key_of));
        }
        if level.blocking > 0 {
            keys.push(Key::new(Swatch::Blocking, "blocking"));
        }
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        self.frame(size).x
    }
}
