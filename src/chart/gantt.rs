//! The schedule: a row for each task and one for the processor.

use std::{ops::Range, rc::Rc};

use plotters::style::{Color, text_anchor::HPos};

use super::lanes::{Run, blocked_runs, marked, miss_marks, slice_runs};
use super::pen::{Pen, Size, fitted, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};
use crate::model::{Scale, Ticks};
use crate::schedule::Timeline;

const TOP: f64 = 4.0;
const BOTTOM: f64 = 24.0;
const RIGHT: f64 = 22.0;
const PROCESSOR: &str = "CPU";

#[derive(Clone, Debug, PartialEq)]
pub struct GanttChart {
    pub timeline: Rc<Timeline>,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub window: Window,
    /// The tasks on show.
    pub rows: Range<usize>,
    pub pointed_task: Option<usize>,
    /// A window from 0 to this l, to be marked.
    pub marked_length: Option<Ticks>,
    /// A task, and which of its releases is ringed.
    pub chosen_release: Option<(usize, usize)>,
}

impl GanttChart {
    pub fn natural_height(&self) -> f64 {
        let lanes = self.rows.len() as f64 + 1.0;
        TOP + BOTTOM + lanes * (160.0 / lanes).clamp(22.0, 32.0).floor()
    }

    fn lane_height(&self, size: Size) -> f64 {
        (size.height - TOP - BOTTOM) / (self.rows.len() as f64 + 1.0)
    }

    pub fn task_at(&self, y: f64, size: Size) -> Option<usize> {
        self.rows.clone().nth(((y - TOP) / self.lane_height(size)) as usize)
    }

    /// Which of the task's releases has its arrow within `reach` pixels of `x`.
    pub fn release_near(&self, task: usize, x: f64, reach: f64, size: Size) -> Option<usize> {
        let (axis, jobs) = (self.x_axis(size), &self.timeline.rows[task].jobs);
        let distance = |release: Ticks| (axis.pixel(release as f64) - x).abs();
        let releases = marked(&axis, jobs, |job| job.release as f64).iter().map(|job| job.release);
        let nearest = releases.min_by(|a, b| distance(*a).total_cmp(&distance(*b)))?;
        (distance(nearest) <= reach).then(|| jobs.partition_point(|job| job.release < nearest))
    }

    fn draw_bars(&self, pen: &mut Pen, runs: Vec<Run<(usize, bool)>>, top: f64, bottom: f64) {
        for &Run { left, right, what: (task, is_delay) } in &runs {
            if is_delay {
                pen.hatched_rect((left, top), (right, bottom), task_colour(task));
            }
        }
        for Run { left, right, what: (task, is_delay) } in runs {
            if !is_delay {
                let opacity =
                    if self.pointed_task.is_some_and(|pointed| pointed != task) { 0.35 } else { 1.0 };
                pen.rect((left, top), (right, bottom), task_colour(task).mix(opacity));
            }
        }
    }

    fn draw_task(&self, pen: &mut Pen, axis: &Axis, task: usize, base: f64, height: f64) {
        let (row, theme) = (&self.timeline.rows[task], pen.theme);
        let (tip, bar_top) = (base - height + 4.0, base - height * 0.52);
        for run in blocked_runs(axis, &self.timeline, row) {
            pen.rect((run.left, base - height * 0.26), (run.right, base), theme.blocking);
        }
        self.draw_bars(pen, slice_runs(axis, &row.slices, |slice| (task, slice.is_delay)), bar_top, base);
        for job in marked(axis, &row.jobs, |job| job.deadline as f64) {
            pen.arrow(axis.pixel(job.deadline as f64), tip, base, theme.muted);
        }
        for job in marked(axis, &row.jobs, |job| job.release as f64) {
            let x = axis.pixel(job.release as f64);
            pen.arrow(x, base, tip, theme.ink);
            if job.rank > 0 {
                pen.text(&"+".repeat(job.rank.min(3) as usize), (x + 4.0, tip + 3.0), HPos::Left, theme.ink);
            }
        }
        let finish = |finish: Option<Ticks>| finish.map_or(f64::INFINITY, |time| time as f64);
        for job in marked(axis, &row.jobs, |job| finish(job.finish)) {
            pen.dot((axis.pixel(finish(job.finish)), bar_top), 2.5, theme.ink);
        }
        for x in miss_marks(axis, &row.misses) {
            pen.cross((x, tip + 4.0), theme.failure);
        }
        let chosen =
            self.chosen_release.filter(|chosen| chosen.0 == task).and_then(|chosen| row.jobs.get(chosen.1));
        if let Some(job) = chosen.filter(|job| axis.window.contains(job.release as f64)) {
            let x = axis.pixel(job.release as f64);
            let corners = [
                (-6.0, tip - 2.0),
                (6.0, tip - 2.0),
                (6.0, base + 2.0),
                (-6.0, base + 2.0),
                (-6.0, tip - 2.0),
            ];
            pen.path(&corners.map(|(offset, y)| (x + offset, y)), 1.5, theme.accent);
        }
    }
}

impl Chart for GanttChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let (axis, height, theme) = (self.x_axis(size), self.lane_height(size), pen.theme);
        let bottom = size.height - BOTTOM;
        axis.draw_across(pen, TOP, bottom, self.scale);
        pen.variable("t", (size.width - 9.0, bottom));
        if let Some(l) = self.marked_length {
            pen.rect((axis.start, TOP), (axis.pixel(l as f64), bottom), theme.accent.mix(0.13));
        }
        let bases = (1..).map(|lane| (TOP + f64::from(lane) * height).round());
        let lanes: Vec<_> = self.rows.clone().map(Some).chain([None]).zip(bases).collect();
        // Like shapes are drawn together: a change of style costs more than a shape.
        for &(task, base) in &lanes {
            if task.is_some() && task == self.pointed_task {
                pen.rect((0.0, base - height + 1.0), (axis.end, base), theme.ink.mix(0.07));
            }
            pen.rule((axis.start, base), (axis.end, base), theme.blocking);
        }
        for &(task, base) in &lanes {
            let name = fitted(task.map_or(PROCESSOR, |task| &self.names[task]), axis.start - 12.0);
            pen.text(&name, (axis.start - 10.0, base - height * 0.3), HPos::Right, theme.ink);
        }
        for (task, base) in lanes {
            match task {
                Some(task) => self.draw_task(pen, &axis, task, base, height),
                None => {
                    let schedule = &self.timeline.schedule;
                    let runs =
                        slice_runs(&axis, &schedule.slices, |it| (schedule.job(it.job).task, it.is_delay));
                    self.draw_bars(pen, runs, base - height * 0.6, base);
                }
            }
        }
    }

    fn legend(&self) -> Vec<Key> {
        let keys = [
            (Swatch::Release, "release"),
            (Swatch::Deadline, "deadline"),
            (Swatch::Delay, "preemption delay"),
            (Swatch::Blocking, "blocked by a later deadline"),
            (Swatch::Completion, "completion"),
            (Swatch::Failure, "miss"),
        ];
        let window = self
            .marked_length
            .map(|l| Key::new(Swatch::Band, format!("window l = {}", self.scale.decimal(l))));
        keys.into_iter().map(|(swatch, label)| Key::new(swatch, label)).chain(window).collect()
    }

    fn x_axis(&self, size: Size) -> Axis {
        let names = self.names[self.rows.clone()].iter().map(|name| text_width(name));
        let left = names.fold(text_width(PROCESSOR), f64::max).min((size.width / 5.0).max(40.0)) + 13.0;
        Axis { window: self.window, start: left.round(), end: size.width - RIGHT }
    }
}
