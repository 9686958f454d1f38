//! The left side of Eq. (9) against l, in the projection that its curve was sampled for.

use std::rc::Rc;

use cpedf_core::model::{Scale, Ticks, Unit};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::curve::{Curve, OWN_LAYERS, Sample};
use super::frame::{Frame, MARK_SPACING};
use super::palette::tint;
use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Chart, Key, Projection, Swatch, Window, task_colour};

#[derive(Clone, Debug, PartialEq)]
pub struct DemandChart {
    pub curve: Rc<Curve>,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub unit: Option<Unit>,
    pub pointed_task: Option<usize>,
    /// A range of l to mark, and what to call it.
    pub band: Option<(Ticks, Ticks, &'static str)>,
}

impl DemandChart {
    fn is_slack(&self) -> bool {
        self.curve.projection == Projection::Slack
    }

    fn is_logarithmic(&self) -> bool {
        self.curve.projection == Projection::Logarithmic
    }

    /// A height at l, in the axes' own terms.
    fn project(&self, l: f64, height: f64) -> Spot {
        (
            self.curve.projection.place(l),
            if self.is_logarithmic() { 100.0 * height / l.max(1.0) } else { height },
        )
    }

    /// The corners of the line whose height at a sample is `height`, rising by `slope` until the next tick.
    fn corners(&self, height: impl Fn(&Sample) -> f64, slope: impl Fn(&Sample) -> f64) -> Vec<Spot> {
        let (lengths, samples) = (self.curve.projection.lengths(self.curve.window), &self.curve.samples);
        let mut corners = Vec::with_capacity(2 * samples.len());
        for (index, sample) in samples.iter().enumerate() {
            let l = sample.point.l as f64;
            let at = |x: f64| self.project(x, height(sample) + slope(sample) * (x - l));
            let reaches_next = samples.get(index + 1).is_some_and(|next| next.point.l == sample.point.l + 1);
            if !self.curve.every_tick && !reaches_next {
                corners.push(at(l));
            } else if l <= lengths.to {
                corners.extend([at(l.max(lengths.from)), at((l + 1.0).min(lengths.to))]);
            }
        }
        corners
    }

    fn total(&self) -> Vec<Spot> {
        let climb = |sample: &Sample| f64::from(sample.point.climbs);
        match self.is_slack() {
            true => self
                .corners(|it| (i128::from(it.point.l) - it.point.lhs as i128) as f64, |it| 1.0 - climb(it)),
            false => self.corners(|it| it.point.lhs as f64, climb),
        }
    }

    /// The heights, at the window's two ends, of the line that the demand must not cross.
    fn limit(&self) -> (f64, f64) {
        match self.curve.projection {
            Projection::Stack => (self.curve.window.from, self.curve.window.to),
            Projection::Slack => (0.0, 0.0),
            Projection::Logarithmic => (100.0, 100.0),
        }
    }

    fn frame(&self, size: Size) -> Frame {
        let (left, right) = self.limit();
        let least = if self.is_logarithmic() { (0.0, 110.0) } else { (left, right.max(1.0)) };
        let (from, to) =
            self.total().iter().fold(least, |(low, high), spot| (low.min(spot.1), high.max(spot.1)));
        let from = if self.is_slack() { from - (to - from) * 0.06 } else { from };
        let mut frame = Frame::new(self.curve.window, Window { from, to }, size, self.scale);
        if self.is_logarithmic() {
            frame.x.start = text_width("1000%") + 6.0;
        }
        frame
    }

    fn draw_axes(&self, pen: &mut Pen, frame: &Frame, size: Size) {
        let Frame { x, y } = frame;
        if self.is_logarithmic() {
            x.draw_marks(pen, y.end, y.start, x.decade_marks(self.scale));
            let shares =
                y.marks(MARK_SPACING, Scale::default()).into_iter().map(|(at, label)| (at, label + "%"));
            frame.draw_heights(pen, "demand's share of the window", shares.collect());
        } else {
            x.draw_across(pen, y.end, y.start, self.scale);
            frame.draw_heights(
                pen,
                if self.is_slack() { "slack" } else { "demand" },
                y.marks(MARK_SPACING, self.scale),
            );
        }
        pen.axis_name("l", self.unit, (size.width - 11.0, y.start));
    }

    fn draw_stack(&self, pen: &mut Pen, total: &[Spot], frame: &Frame) {
        let level = |height: &dyn Fn(&Sample) -> f64| frame.place(self.corners(height, |_| 0.0));
        let (Some(first), Some(last)) = (total.first(), total.last()) else { return };
        let (floor, paper) = (frame.y.pixel(0.0), pen.theme.paper);
        let layers = self.names.len().min(OWN_LAYERS + 1);
        let (work, delays) = (level(&|sample| sample.work[layers - 1]), level(&|sample| sample.delays));
        if delays != total {
            let outline: Vec<_> = total.iter().chain(delays.iter().rev()).copied().collect();
            pen.polygon(&outline, pen.theme.blocking.mix(0.85));
        }
        let columns = (0..(last.0 - first.0) as usize).map(|column| {
            let x = first.0 + column as f64 + 0.5;
            (height_at(&delays, x), height_at(&work, x))
        });
        pen.hatch(first.0, &columns.collect::<Vec<_>>(), pen.theme.muted);
        // Each layer is opaque, reaches the floor and is covered by the next, so each edge is traced once.
        for layer in (0..layers).rev() {
            let colour = if layer < OWN_LAYERS { task_colour(layer) } else { pen.theme.muted };
            let dimmed = self.pointed_task.is_some_and(|task| task.min(OWN_LAYERS) != layer);
            let mut outline = level(&|sample| sample.work[layer]);
            outline.extend([(last.0, floor), (first.0, floor)]);
            pen.polygon(&outline, tint(colour, paper, if dimmed { 0.2 } else { 0.8 }));
        }
    }
}

fn height_at(line: &[Spot], x: f64) -> f64 {
    let next = line.partition_point(|spot| spot.0 <= x).clamp(1, line.len() - 1);
    let (from, to) = (line[next - 1], line[next]);
    from.1 + (to.1 - from.1) * (x - from.0) / (to.0 - from.0).max(f64::EPSILON)
}

impl Chart for DemandChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let (frame, theme) = (self.frame(size), pen.theme);
        let (Frame { x, y }, window) = (&frame, self.curve.projection.lengths(self.curve.window));
        let pixel = |l: Ticks| x.pixel(self.curve.projection.place(l as f64));
        self.draw_axes(pen, &frame, size);
        if let Some((from, to, name)) = self.band {
            let (left, right) = (pixel(from), pixel(to));
            pen.rect((left, y.end - 4.0), (right.max(left + 1.0), y.start), theme.accent.mix(0.13));
            let half = text_width(name) / 2.0;
            pen.text(
                name,
                (left.midpoint(right).max(78.0 + half).min(x.end - half), 8.0),
                HPos::Center,
                theme.accent,
            );
        }
        let total: Vec<Spot> = frame.place(self.total());
        let failing: Vec<_> = (self.curve.failing.iter().filter(|range| range.0 as f64 <= window.to))
            .map(|&(from, to)| (pixel(from), pixel(to).max(pixel(from) + 2.0)))
            .collect();
        for &(left, right) in &failing {
            pen.rect((left, y.end), (right, y.start), theme.failure.mix(0.16));
        }
        if !self.is_slack() {
            self.draw_stack(pen, &total, &frame);
        }
        pen.dashed((x.start, y.pixel(self.limit().0)), (x.end, y.pixel(self.limit().1)), theme.ink);
        pen.rule((x.start, y.start), (x.end, y.start), theme.muted);
        pen.path(&total, 1.75, theme.ink);
        if self.curve.every_tick && x.length() > 9.0 * window.span() {
            for (sample, corners) in self.curve.samples.iter().zip(total.chunks(2)) {
                if window.contains(sample.point.l as f64) {
                    let (radius, colour) =
                        if sample.point.fails() { (3.75, theme.failure) } else { (2.25, theme.ink) };
                    pen.dot(corners[0], radius, colour);
                }
            }
        }
        let mut free_from = f64::MIN;
        for (left, right) in failing {
            pen.rect((left, y.start - 1.0), (right, y.start + 3.0), theme.failure);
            if left.midpoint(right) >= free_from {
                pen.cross((left.midpoint(right), y.end + 9.0), theme.failure);
                free_from = left.midpoint(right) + 14.0;
            }
        }
    }

    fn legend(&self) -> Vec<Key> {
        let limit = match self.curve.projection {
            Projection::Stack => "y = l",
            Projection::Slack => "no slack left",
            Projection::Logarithmic => "demand = l",
        };
        let (mut keys, samples) = (vec![Key::new(Swatch::Dashed, limit)], &self.curve.samples);
        if !self.is_slack() {
            let named = self.names.iter().take(OWN_LAYERS).enumerate();
            keys.extend(named.map(|(task, name)| Key::new(Swatch::Task(task), name)));
            keys.extend((self.names.len() > OWN_LAYERS).then(|| Key::new(Swatch::OtherTasks, "other tasks")));
            let has_delays = samples.iter().any(|sample| sample.work.last() != Some(&sample.delays));
            let has_blocking = samples.iter().any(|sample| sample.point.worst_b > 0 || sample.point.climbs);
            keys.extend(has_delays.then(|| Key::new(Swatch::Delay, "delays")));
            keys.extend(has_blocking.then(|| Key::new(Swatch::Blocking, "blocking")));
        }
        keys.extend((!self.curve.failing.is_empty()).then(|| Key::new(Swatch::Failure, "test fails")));
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        self.frame(size).x
    }
}
