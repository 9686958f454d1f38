//! The left side of Eq. (9) against l, in the projection that its curve was sampled for.

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::{Scale, Ticks, Unit};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::curve::{Curve, OWN_LAYERS, Sample};
use super::frame::Frame;
use super::palette::tint;
use super::pen::{Pen, PixelColumn, Size, Spot, text_width};
use super::{Axis, Chart, Key, Projection, Swatch, Viewport, task_colour};

/// Each tick gets a dot once it is wider than this many pixels.
const DOT_SPACING: f64 = 9.0;
/// The least distance between two crosses that mark failures.
const CROSS_SPACING: f64 = 14.0;

#[derive(Clone, Debug, PartialEq)]
pub struct DemandChart {
    pub curve: Rc<Curve>,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub unit: Option<Unit>,
    pub pointed_task: Option<usize>,
    /// A range of l that a stepper is talking about.
    pub band: Option<Range<Ticks>>,
}

impl DemandChart {
    fn is_slack(&self) -> bool {
        self.curve.projection == Projection::Slack
    }

    fn is_logarithmic(&self) -> bool {
        self.curve.projection == Projection::Logarithmic
    }

    fn name_of_heights(&self) -> &'static str {
        match self.curve.projection {
            Projection::Stack => "demand",
            Projection::Slack => "slack",
            Projection::Logarithmic => "share of window",
        }
    }

    /// The pixel from which the top edge is free for other labels.
    pub fn end_of_name(&self) -> f64 {
        text_width(self.name_of_heights()) + 4.0
    }

    /// The range of l that is in view.
    fn lengths(&self) -> Viewport {
        self.curve.projection.lengths(self.curve.viewport)
    }

    /// A height at l, in the axes' own terms. On the logarithmic axis, that is a percentage of l.
    fn project(&self, l: f64, height: f64) -> Spot {
        let y = if self.is_logarithmic() { 100.0 * height / l.max(1.0) } else { height };
        (self.curve.projection.place(l), y)
    }

    fn pixel_of(&self, l: Ticks, frame: &Frame) -> f64 {
        frame.x.pixel(self.curve.projection.place(l as f64))
    }

    /// The corners of the line whose height at a sample is `height`, rising by `slope` until the next tick.
    ///
    /// Where the next tick has a sample too, the step between the two is drawn as it is, with two corners.
    /// Samples that are further apart are joined by straight lines.
    fn corners(&self, height: impl Fn(&Sample) -> f64, slope: impl Fn(&Sample) -> f64) -> Vec<Spot> {
        let lengths = self.lengths();
        let samples = &self.curve.samples;
        let mut corners = Vec::with_capacity(2 * samples.len());
        for (index, sample) in samples.iter().enumerate() {
            let l = sample.point.l as f64;
            let corner_at = |x: f64| self.project(x, height(sample) + slope(sample) * (x - l));
            let reaches_next = samples.get(index + 1).is_some_and(|next| next.point.l == sample.point.l + 1);
            if !self.curve.every_tick && !reaches_next {
                corners.push(corner_at(l));
            } else if l <= lengths.to {
                corners.push(corner_at(l.max(lengths.from)));
                corners.push(corner_at((l + 1.0).min(lengths.to)));
            }
        }
        corners
    }

    /// The chart's main line: the whole demand, or the slack that it leaves.
    fn total(&self) -> Vec<Spot> {
        let demand_slope = |sample: &Sample| f64::from(sample.point.climbs);
        if self.is_slack() {
            let slack = |sample: &Sample| (i128::from(sample.point.l) - sample.point.lhs as i128) as f64;
            self.corners(slack, |sample| 1.0 - demand_slope(sample))
        } else {
            self.corners(|sample| sample.point.lhs as f64, demand_slope)
        }
    }

    /// The height of the line that the total must not cross, at a place on the horizontal axis.
    fn limit_at(&self, place: f64) -> f64 {
        match self.curve.projection {
            Projection::Stack => place,
            Projection::Slack => 0.0,
            Projection::Logarithmic => 100.0,
        }
    }

    /// The range of heights to show, which holds both the limit and the total.
    fn heights(&self) -> Viewport {
        let viewport = self.curve.viewport;
        let mut heights = if self.is_logarithmic() {
            Viewport::up_to(110.0)
        } else {
            Viewport { from: self.limit_at(viewport.from), to: self.limit_at(viewport.to).max(1.0) }
        };
        for (_, height) in self.total() {
            heights.from = heights.from.min(height);
            heights.to = heights.to.max(height);
        }
        // This keeps the line of no slack clear of the axis.
        if self.is_slack() {
            heights.from -= heights.span() * 0.06;
        }
        heights
    }

    fn frame(&self, size: Size) -> Frame {
        let mut frame = Frame::new(self.curve.viewport, self.heights(), size, self.scale);
        if self.is_logarithmic() {
            frame.x.start = text_width("1000%") + 6.0;
        }
        frame
    }

    /// The pixels of each failing range that is in view, wide enough to be seen.
    fn failing_pixels(&self, frame: &Frame) -> Vec<Range<f64>> {
        let in_view = self.curve.failing.iter().filter(|range| range.start as f64 <= self.lengths().to);
        let pixels = |range: &Range<Ticks>| {
            let left = self.pixel_of(range.start, frame);
            left..self.pixel_of(range.end, frame).max(left + 2.0)
        };
        in_view.map(pixels).collect()
    }

    fn draw_band(&self, pen: &mut Pen, frame: &Frame) {
        let Some(band) = &self.band else { return };
        let name = "band";
        let accent = pen.theme.accent;
        let left = self.pixel_of(band.start, frame);
        let right = self.pixel_of(band.end, frame);
        pen.rect((left, frame.y.end - 4.0), (right.max(left + 1.0), frame.y.start), accent.mix(0.13));
        // The name stands below the name of the chosen l, and below the cross of a failure.
        let half_width = text_width(name) / 2.0;
        let centre = left.midpoint(right).max(frame.x.start + 3.0 + half_width).min(frame.x.end - half_width);
        pen.text(name, (centre, frame.y.end + 22.0), HPos::Center, accent);
    }

    /// Fills the area under `total`, which is in pixels. From the top down, it is blocking, delays and work.
    fn draw_stack(&self, pen: &mut Pen, frame: &Frame, total: &[Spot]) {
        let Some(&(left, _)) = total.first() else { return };
        let Some(&(right, _)) = total.last() else { return };
        let edge = |height: &dyn Fn(&Sample) -> f64| frame.place(self.corners(height, |_| 0.0));
        let layers = self.names.len().min(OWN_LAYERS + 1);
        let work_top = edge(&|sample| sample.work_tops[layers - 1]);
        let delays_top = edge(&|sample| sample.delays_top);

        if delays_top != total {
            let blocking: Vec<Spot> = total.iter().chain(delays_top.iter().rev()).copied().collect();
            pen.polygon(&blocking, pen.theme.blocking.mix(0.85));
        }

        let delays = (0..(right - left) as usize).map(|column| {
            let x = left + column as f64 + 0.5;
            PixelColumn { top: height_at(&delays_top, x), bottom: height_at(&work_top, x) }
        });
        pen.hatch(left, &delays.collect::<Vec<_>>(), pen.theme.muted);

        // Each layer is opaque, reaches the floor and is covered by the next, so each edge is traced once.
        let floor = frame.y.pixel(0.0);
        for layer in (0..layers).rev() {
            let colour = if layer < OWN_LAYERS { task_colour(layer) } else { pen.theme.muted };
            let is_dimmed = self.pointed_task.is_some_and(|task| task.min(OWN_LAYERS) != layer);
            let opacity = if is_dimmed { 0.2 } else { 0.8 };
            let mut outline = edge(&|sample| sample.work_tops[layer]);
            outline.extend([(right, floor), (left, floor)]);
            pen.polygon(&outline, tint(colour, pen.theme.paper, opacity));
        }
    }

    /// A dot on `total` at each tick, if there is room. Each tick then has two corners, and the first is its own.
    fn draw_dots(&self, pen: &mut Pen, frame: &Frame, total: &[Spot]) {
        let lengths = self.lengths();
        let has_room = frame.x.length() > DOT_SPACING * lengths.span();
        if !self.curve.every_tick || !has_room {
            return;
        }
        for (sample, &corner) in self.curve.samples.iter().zip(total.iter().step_by(2)) {
            if !lengths.contains(sample.point.l as f64) {
                continue;
            }
            if sample.point.fails() {
                pen.dot(corner, 3.75, pen.theme.failure);
            } else {
                pen.dot(corner, 2.25, pen.theme.ink);
            }
        }
    }
}

/// The y of a line at `x`, between the two corners around it.
fn height_at(line: &[Spot], x: f64) -> f64 {
    let next = line.partition_point(|&(corner_x, _)| corner_x <= x).clamp(1, line.len() - 1);
    let (from_x, from_y) = line[next - 1];
    let (to_x, to_y) = line[next];
    from_y + (to_y - from_y) * (x - from_x) / (to_x - from_x).max(f64::EPSILON)
}

/// Underlines each failing range on the axis, and puts a cross above it wherever there is room for one.
fn draw_failure_marks(pen: &mut Pen, frame: &Frame, failing: &[Range<f64>]) {
    let red = pen.theme.failure;
    let mut free_from = f64::MIN;
    for range in failing {
        pen.rect((range.start, frame.y.start - 1.0), (range.end, frame.y.start + 3.0), red);
        let middle = range.start.midpoint(range.end);
        if middle >= free_from {
            pen.cross((middle, frame.y.end + 9.0), red);
            free_from = middle + CROSS_SPACING;
        }
    }
}

impl Chart for DemandChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let theme = pen.theme;
        let frame = self.frame(size);
        let total = frame.place(self.total());
        let failing = self.failing_pixels(&frame);

        frame.draw_grid(pen, self.name_of_heights(), self.scale, self.is_logarithmic());
        pen.axis_name("l", self.unit, (size.width - 11.0, frame.y.start));
        self.draw_band(pen, &frame);
        for range in &failing {
            pen.rect((range.start, frame.y.end), (range.end, frame.y.start), theme.failure.mix(0.16));
        }
        if !self.is_slack() {
            self.draw_stack(pen, &frame, &total);
        }
        let on_limit = |place: f64| frame.spot((place, self.limit_at(place)));
        pen.dashed(on_limit(frame.x.viewport.from), on_limit(frame.x.viewport.to), theme.ink);
        pen.rule((frame.x.start, frame.y.start), (frame.x.end, frame.y.start), theme.muted);
        pen.path(&total, 1.75, theme.ink);
        self.draw_dots(pen, &frame, &total);
        draw_failure_marks(pen, &frame, &failing);
    }

    fn legend(&self) -> Vec<Key> {
        let limit = if self.is_slack() { "no slack left" } else { "demand = l" };
        let mut keys = vec![Key::new(Swatch::Dashed, limit)];
        if !self.is_slack() {
            let samples = &self.curve.samples;
            let own_layers = self.names.iter().take(OWN_LAYERS).enumerate();
            keys.extend(own_layers.map(|(task, name)| Key::new(Swatch::Task(task), name)));
            keys.extend((self.names.len() > OWN_LAYERS).then(|| Key::new(Swatch::OtherTasks, "other tasks")));
            keys.extend(samples.iter().any(Sample::has_delays).then(|| Key::new(Swatch::Delay, "delays")));
            keys.extend(
                samples.iter().any(Sample::has_blocking).then(|| Key::new(Swatch::Blocking, "blocking")),
            );
        }
        if !self.curve.failing.is_empty() {
            keys.push(Key::new(Swatch::Failure, "test fails"));
        }
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        self.frame(size).x
    }
}
