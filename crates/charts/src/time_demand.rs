//! Under fixed priorities: one job's time demand against t, and the iteration that finds where it meets y = t.

use std::rc::Rc;

use cpedf_core::analysis::Iteration;
use cpedf_core::model::{Scale, Ticks, Unit};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::frame::{self, Frame};
use super::palette::tint;
use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};

/// With more tasks above it than this, they share one layer.
const OWN_LAYERS: usize = 8;
const COLUMNS: u64 = 300;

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
        (self.iteration.release() + level.deadline).saturating_sub(if level.preemptible {
            0
        } else {
            level.cost
        })
    }

    fn window(&self) -> Window {
        let last = self.iteration.steps.last().map_or(0.0, |&t| t as f64).max(1.0);
        // A far deadline would squeeze the iteration into a corner.
        let limit = (self.limit() as f64).min(4.0 * last.max(self.iteration.level.cost as f64));
        Window::up_to(last.max(limit) * 1.15).within(cpedf_core::analysis::HORIZON as f64)
    }

    fn frame(&self, size: Size) -> Frame {
        Frame::new(self.window(), self.window(), size, self.scale)
    }

    /// The staircase of the own work and that of the first `tasks` higher tasks.
    fn staircase(&self, tasks: usize) -> Vec<Spot> {
        let (iteration, end) = (&self.iteration, self.window().to as Ticks + 1);
        let higher = &iteration.higher[..tasks];
        let releases: u64 = higher.iter().map(|level| end / level.period).fold(0, u64::saturating_add);
        let mut times: Vec<Ticks> = match releases <= COLUMNS {
            true => higher.iter().flat_map(|it| (1..=end / it.period).map(|job| job * it.period)).collect(),
            false => {
                (1..COLUMNS).map(|column| (end as f64 * column as f64 / COLUMNS as f64) as Ticks).collect()
            }
        };
        times.extend([0, end]);
        times.sort_unstable();
        let treads = times.windows(2).flat_map(|tread| {
            let work = higher.iter().map(|it| it.jobs_before(tread[0] + 1) as f64 * it.cost as f64);
            let height = iteration.own_work() as f64 + work.sum::<f64>();
            [(tread[0] as f64, height), (tread[1] as f64, height)]
        });
        treads.collect()
    }

    fn draw_layers(&self, pen: &mut Pen, frame: &Frame) {
        let (iteration, theme) = (&self.iteration, pen.theme);
        let mut fill = |mut line: Vec<Spot>, colour| {
            line.extend([(frame.x.window.to, 0.0), (0.0, 0.0)]);
            pen.polygon(&frame.place(line), tint(colour, theme.paper, 0.75));
        };
        if iteration.higher.len() > OWN_LAYERS {
            fill(self.staircase(iteration.higher.len()), theme.muted);
        } else {
            for (place, level) in iteration.higher.iter().enumerate().rev() {
                fill(self.staircase(place + 1), task_colour(level.task));
            }
        }
        fill(self.staircase(0), task_colour(iteration.level.task));
        let blocking = iteration.level.blocking as f64;
        pen.rect(frame.spot((0.0, blocking)), frame.spot((frame.x.window.to, 0.0)), theme.blocking);
    }
}

impl Chart for TimeDemandChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let (frame, theme, iteration) = (self.frame(size), pen.theme, &self.iteration);
        let end = frame.x.window.to;
        frame.x.draw_across(pen, frame.y.end, frame.y.start, self.scale);
        frame.draw_heights(pen, "time demand", frame.y.marks(frame::MARK_SPACING, self.scale));
        pen.axis_name("t", self.unit, (size.width - 11.0, frame.y.start));
        self.draw_layers(pen, &frame);
        pen.dashed(frame.spot((0.0, 0.0)), frame.spot((end, end)), theme.ink);
        let mut line = self.staircase(iteration.higher.len());
        line.truncate(line.iter().position(|spot| spot.1 > end).map_or(usize::MAX, |above| above + 1));
        pen.path(&frame.place(line), 1.75, theme.ink);

        let last = iteration.steps.last().map_or(0, |&t| t);
        let is_late = last > self.limit().into();
        let colour = if is_late { theme.failure } else { theme.ink };
        if (self.limit() as f64) < end {
            let x = frame.x.pixel(self.limit() as f64);
            let name = if iteration.level.preemptible { "deadline" } else { "latest start" };
            let name = &format!("{name} {}", self.scale.decimal(self.limit()));
            pen.arrow(x, frame.y.end - 4.0, frame.y.start, colour);
            let centre = x.max(90.0 + text_width(name) / 2.0).min(size.width - text_width(name) / 2.0);
            pen.text(name, (centre, 8.0), HPos::Center, colour);
        }
        // Up to the demand, and across to y = t: the way that the iteration goes.
        let steps = iteration.steps.windows(2).map(|pair| (pair[0] as f64, pair[1] as f64));
        let corners = steps.flat_map(|(t, next)| [(t, t), (t, next), (next, next)]);
        let corners = frame.place(corners.collect());
        pen.path(&corners, 5.0, theme.paper);
        pen.path(&corners, 2.5, theme.accent);
        if iteration.settles() {
            let (x, y) = frame.spot((last as f64, last as f64));
            let label = format!("{} = {}", self.unknown, self.scale.decimal(last));
            let (width, top) = (text_width(&label), (y + 9.0).min(frame.y.start - 17.0));
            let left = (x - width / 2.0).min(frame.x.end - width).max(frame.x.start + 2.0);
            pen.dot((x, y), 4.5, if is_late { theme.failure } else { theme.accent });
            pen.rect((left - 2.0, top), (left + width + 2.0, top + 16.0), theme.paper.mix(0.9));
            pen.text(&label, (left + width / 2.0, top + 8.0), HPos::Center, colour);
        }
    }

    fn legend(&self) -> Vec<Key> {
        let iteration = &self.iteration;
        let mut keys = vec![Key::new(Swatch::Dashed, "y = t"), Key::new(Swatch::Iteration, "iteration")];
        let crowded = iteration.higher.len() > OWN_LAYERS;
        let named = [&iteration.level].into_iter().chain(iteration.higher.iter().filter(|_| !crowded));
        keys.extend(named.map(|level| Key::new(Swatch::Task(level.task), &self.names[level.task])));
        keys.extend(crowded.then(|| Key::new(Swatch::OtherTasks, "higher tasks")));
        keys.extend((iteration.level.blocking > 0).then(|| Key::new(Swatch::Blocking, "blocking")));
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        self.frame(size).x
    }
}
