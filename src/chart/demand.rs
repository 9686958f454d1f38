//! The left side of Eq. (9) against l, as a stack or as slack.

use std::rc::Rc;

use plotters::style::{Color, text_anchor::HPos};

use super::curve::{Curve, OWN_LAYERS, Sample};
use super::palette::tint;
use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};
use crate::model::{Scale, Ticks};

const TOP: f64 = 22.0;
const BOTTOM: f64 = 22.0;
const RIGHT: f64 = 22.0;
const MARK_SPACING: f64 = 26.0;

#[derive(Clone, Debug, PartialEq)]
pub struct DemandChart {
    pub curve: Rc<Curve>,
    pub names: Rc<[String]>,
    pub scale: Scale,
    /// Draws l − LHS.
    pub slack: bool,
    pub pointed_task: Option<usize>,
    /// A range of l to mark, and what to call it.
    pub band: Option<(Ticks, Ticks, &'static str)>,
}

impl DemandChart {
    /// The corners of the line whose height at a sample is `height`, rising by `slope` until the next tick.
    fn corners(&self, height: impl Fn(&Sample) -> f64, slope: impl Fn(&Sample) -> f64) -> Vec<Spot> {
        let window = self.curve.window;
        let mut corners = Vec::with_capacity(2 * self.curve.samples.len());
        for sample in &self.curve.samples {
            let l = sample.point.l as f64;
            let at = |x: f64| (x, height(sample) + slope(sample) * (x - l));
            if !self.curve.every_tick {
                corners.push(at(l));
            } else if l <= window.to {
                corners.extend([at(l.max(window.from)), at((l + 1.0).min(window.to))]);
            }
        }
        corners
    }

    fn total(&self) -> Vec<Spot> {
        let climb = |sample: &Sample| f64::from(sample.point.climbs);
        match self.slack {
            true => self
                .corners(|it| (i128::from(it.point.l) - it.point.lhs as i128) as f64, |it| 1.0 - climb(it)),
            false => self.corners(|it| it.point.lhs as f64, climb),
        }
    }

    fn axes(&self, size: Size) -> (Axis, Axis) {
        let window = self.curve.window;
        let reference = if self.slack { (0.0, 1.0) } else { (window.from, window.to) };
        let (from, to) =
            self.total().iter().fold(reference, |(low, high), spot| (low.min(spot.1), high.max(spot.1)));
        let from = if self.slack { from - (to - from) * 0.06 } else { from };
        let y = Axis { window: Window { from, to }, start: size.height - BOTTOM, end: TOP };
        let widest =
            y.marks(MARK_SPACING, self.scale).iter().map(|mark| text_width(&mark.1)).fold(22.0, f64::max);
        let left = (widest + 10.0).min(size.width / 2.0).round();
        (Axis { window, start: left, end: size.width - RIGHT }, y)
    }

    fn draw_stack(&self, pen: &mut Pen, total: &[Spot], place: &dyn Fn(Vec<Spot>) -> Vec<Spot>) {
        let level = |height: &dyn Fn(&Sample) -> f64| place(self.corners(height, |_| 0.0));
        let (Some(first), Some(last)) = (total.first(), total.last()) else { return };
        let (floor, paper) = (place(vec![(0.0, 0.0)])[0].1, pen.theme.paper);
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
        let ((x, y), theme, window) = (self.axes(size), pen.theme, self.curve.window);
        let place =
            |spots: Vec<Spot>| spots.into_iter().map(|spot| (x.pixel(spot.0), y.pixel(spot.1))).collect();
        x.draw_across(pen, y.end, y.start, self.scale);
        let marks = y.marks(MARK_SPACING, self.scale);
        for &(value, _) in &marks {
            pen.rule((x.start - 3.0, y.pixel(value)), (x.end, y.pixel(value)), theme.grid);
        }
        for (value, label) in marks {
            pen.text(&label, (x.start - 6.0, y.pixel(value)), HPos::Right, theme.muted);
        }
        pen.text(if self.slack { "l − demand" } else { "demand" }, (2.0, 8.0), HPos::Left, theme.muted);
        pen.variable("l", (size.width - 9.0, y.start));

        if let Some((from, to, name)) = self.band {
            let (left, right) = (x.pixel(from as f64), x.pixel(to as f64));
            pen.rect((left, y.end - 4.0), (right.max(left + 1.0), y.start), theme.accent.mix(0.13));
            let half = text_width(name) / 2.0;
            pen.text(
                name,
                (left.midpoint(right).max(78.0 + half).min(x.end - half), 8.0),
                HPos::Center,
                theme.accent,
            );
        }
        let total: Vec<Spot> = place(self.total());
        let failing: Vec<_> = (self.curve.failing.iter().filter(|range| range.0 as f64 <= window.to))
            .map(|&(from, to)| (x.pixel(from as f64), x.pixel(to as f64).max(x.pixel(from as f64) + 2.0)))
            .collect();
        for &(left, right) in &failing {
            pen.rect((left, y.end), (right, y.start), theme.failure.mix(0.16));
        }
        if self.slack {
            pen.dashed((x.start, y.pixel(0.0)), (x.end, y.pixel(0.0)), theme.ink);
        } else {
            self.draw_stack(pen, &total, &place);
            pen.dashed((x.start, y.pixel(window.from)), (x.end, y.pixel(window.to)), theme.ink);
        }
        pen.rule((x.start, y.start), (x.end, y.start), theme.muted);
        pen.path(&total, 1.75, theme.ink);
        if self.curve.every_tick && x.per_pixel() < 1.0 / 9.0 {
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
        let mut keys = vec![Key::new(Swatch::Line, if self.slack { "slack" } else { "demand" })];
        keys.push(Key::new(Swatch::Dashed, if self.slack { "no slack left" } else { "y = l" }));
        if !self.slack {
            let named = self.names.iter().take(OWN_LAYERS).enumerate();
            keys.extend(named.map(|(task, name)| Key::new(Swatch::Task(task), name)));
            keys.extend((self.names.len() > OWN_LAYERS).then(|| Key::new(Swatch::OtherTasks, "other tasks")));
            keys.extend([Key::new(Swatch::Delay, "delays"), Key::new(Swatch::Blocking, "blocking")]);
        }
        keys.push(Key::new(Swatch::Failure, "test fails"));
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        self.axes(size).0
    }
}
