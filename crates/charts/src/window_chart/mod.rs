//! One window of a test: what it charges, laid end to end, above a real run on the same time axis.

mod blocks;
mod guides;
mod layout;

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::{Scale, Unit};
use cpedf_core::policy::DemandBreakdown;
use cpedf_core::schedule::RealRun;
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use self::blocks::{Block, BlockKind};
pub use self::blocks::{JobTerm, Term};
use self::guides::{Bracket, draw_jobs};
use self::layout::{Layout, MOST_LANES, Strip};
use crate::palette::{ink_on, tint};
use crate::pen::{Pen, Size, Spot, fitted_names, text_width};
use crate::{Axis, Chart, Key, Swatch, Viewport, task_colour};

const CHARGED: &str = "charged";
const REAL: &str = "a real run";
/// The axis reaches at most this many times as far as the window, so that the window stays large.
const FARTHEST: f64 = 2.5;
/// The share of the axis that lies before the window.
const LEAD_IN: f64 = 0.08;
/// How far from the end of the blocking a press still takes hold of it, in pixels.
const REACH: f64 = 10.0;
/// The least room to the right of the rows, for what they come to.
const VERDICT_WIDTH: f64 = 70.0;

#[derive(Clone, Debug, PartialEq)]
pub struct WindowChart {
    pub breakdown: Rc<DemandBreakdown>,
    pub run: Option<Rc<RealRun>>,
    /// The largest total that the axis has to hold. It stays the same while b moves, and so does the axis.
    pub largest_total: u128,
    pub kind: WindowKind,
    pub names: Rc<[String]>,
    pub scale: Scale,
    pub unit: Option<Unit>,
    /// The blocks of this term stand out.
    pub lit: Option<Term>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WindowKind {
    /// A window of length l under EDF.
    Demand {
        /// Whether the test takes a maximum over b. If not, the blocking is simply B.
        has_b: bool,
        /// Whether a job may be charged several delays.
        has_chunks: bool,
    },
    /// From a critical instant to a deadline, under fixed priorities.
    CriticalInstant,
}

impl WindowChart {
    fn layout(&self, size: Size) -> Layout {
        Layout::new(size.height, self.breakdown.charges.len(), self.breakdown.blocker.is_some())
    }

    fn has_b(&self) -> bool {
        matches!(self.kind, WindowKind::Demand { has_b: true, .. })
    }

    fn real_blocks(&self, axis: &Axis) -> Vec<Block> {
        self.run.as_ref().map(|run| blocks::real(&self.breakdown, run, axis)).unwrap_or_default()
    }

    /// The term of the block at this spot, in either row.
    pub fn term_at(&self, (x, y): Spot, size: Size) -> Option<Term> {
        let layout = self.layout(size);
        let axis = self.x_axis(size);
        let row = if layout.charged.contains(y) {
            blocks::charged(&self.breakdown, &axis)
        } else if layout.real.contains(y) {
            self.real_blocks(&axis)
        } else {
            return None;
        };
        row.iter().find(|block| (block.left..block.right).contains(&x))?.term()
    }

    /// Whether b can be dragged from this spot.
    pub fn is_on_handle(&self, (x, y): Spot, size: Size) -> bool {
        let layout = self.layout(size);
        let along_its_line = Strip { top: layout.blocking_bracket - REACH, bottom: layout.charged.bottom };
        let distance = (x - self.x_axis(size).pixel(self.breakdown.blocking as f64)).abs();
        self.has_b() && self.breakdown.blocker.is_some() && along_its_line.contains(y) && distance < REACH
    }

    /// Such as "5 > 4". Long numbers get a line each.
    fn comparison(&self, total: u128) -> Vec<String> {
        let relation = if total > self.breakdown.length.into() { ">" } else { "≤" };
        let lines = vec![
            self.scale.decimal(total).to_string(),
            format!("{relation} {}", self.scale.decimal(self.breakdown.length)),
        ];
        let one_line = lines.join(" ");
        if text_width(&one_line) <= VERDICT_WIDTH { vec![one_line] } else { lines }
    }

    /// The ends of the window, as lines through the whole picture, and a bracket between them.
    fn draw_length(&self, pen: &mut Pen, axis: &Axis, layout: &Layout) {
        let end = self.breakdown.length;
        let ink = pen.theme.ink;
        for x in [axis.pixel(0.0), axis.pixel(end as f64)] {
            pen.path(&[(x, layout.length_bracket), (x, layout.real.bottom + 4.0)], 1.0, ink);
        }
        let is_one_deadline = self.breakdown.charges.last().is_some_and(|own| own.deadline == end);
        let variable = match self.kind {
            WindowKind::Demand { .. } => "l",
            WindowKind::CriticalInstant if is_one_deadline => "D",
            WindowKind::CriticalInstant => "t",
        };
        let value = self.scale.decimal(end).to_string();
        Bracket { variable, value, end, y: layout.length_bracket, colour: ink }.draw(pen, axis);
    }

    /// A b that can be dragged has the colour of a control, and a knob.
    fn draw_blocking(&self, pen: &mut Pen, axis: &Axis, layout: &Layout) {
        let end = self.breakdown.blocking;
        let y = layout.blocking_bracket;
        let x = axis.pixel(end as f64);
        let variable = if self.has_b() { "b" } else { "B" };
        let colour = if self.has_b() { pen.theme.accent } else { pen.theme.muted };
        pen.dashed((x, y), (x, layout.charged.top), colour);
        Bracket { variable, value: self.scale.decimal(end).to_string(), end, y, colour }.draw(pen, axis);
        if self.has_b() {
            pen.dot((x, y), 5.5, colour);
        }
    }

    fn draw_lanes(&self, pen: &mut Pen, axis: &Axis, layout: &Layout) {
        let window_end = (self.kind != WindowKind::CriticalInstant).then_some(self.breakdown.length);
        let mut charges = match &self.run {
            Some(run) => self.breakdown.charges_in(run),
            None => self.breakdown.charges.clone(),
        };
        charges.truncate(layout.lanes.len());
        let full_names: Vec<String> = charges.iter().map(|charge| self.names[charge.task].clone()).collect();
        let names = fitted_names(&full_names, axis.start - 10.0);
        for (row, &lane) in layout.lanes.iter().enumerate() {
            pen.text(&names[row], (axis.start - 8.0, lane.bottom - 7.0), HPos::Right, pen.theme.ink);
            draw_jobs(pen, axis, lane, &charges[row], window_end);
        }
    }

    /// `window_end` is in pixels.
    fn draw_block(&self, pen: &mut Pen, row: Strip, block: &Block, window_end: f64) {
        let theme = pen.theme;
        // A hairline of paper parts two blocks of one colour.
        let has_room_for_gap = block.right - block.left > 6.0;
        let from = (block.left, row.top);
        let to = (block.right - if has_room_for_gap { 1.0 } else { 0.0 }, row.bottom);
        let room = block.larger_side_of(window_end);
        let name = &self.names[block.task];
        let colour = task_colour(block.task);
        match block.kind {
            BlockKind::Blocking => {
                pen.rect(from, to, theme.blocking);
                label(pen, row, room, &[&format!("{name} blocks"), name], ink_on(theme.blocking));
            }
            BlockKind::Uncharged => {
                pen.rect(from, to, tint(theme.blocking, theme.paper, 0.25));
                label(pen, row, room, &[name], theme.muted);
            }
            BlockKind::Work(jobs) => {
                pen.rect(from, to, colour);
                if has_room_for_gap {
                    let text = if jobs == 1 { name.clone() } else { format!("{jobs} × {name}") };
                    label(pen, row, room, &[&text], ink_on(colour));
                }
            }
            BlockKind::Delay | BlockKind::BlockersDelay => {
                let colour = if block.kind == BlockKind::Delay { colour } else { theme.blocking };
                pen.hatched_rect(from, to, colour);
                self.label_delay(pen, row, room);
            }
        }
    }

    /// The label has a patch of its own, since it could not be read on the hatching.
    fn label_delay(&self, pen: &mut Pen, row: Strip, room: Range<f64>) {
        let has_chunks = matches!(self.kind, WindowKind::Demand { has_chunks: true, .. });
        let text = if has_chunks { "delay" } else { "α" };
        let half_width = text_width(text) / 2.0 + 3.0;
        if room.end - room.start > 2.0 * half_width + 6.0 {
            let x = room.start.midpoint(room.end);
            let y = row.middle();
            pen.rect((x - half_width, y - 7.0), (x + half_width, y + 7.0), pen.theme.paper);
            pen.text(text, (x, y), HPos::Center, pen.theme.ink);
        }
    }

    fn draw_row(&self, pen: &mut Pen, axis: &Axis, row: Strip, name: &str, blocks: &[Block]) {
        pen.text(name, (axis.start - 8.0, row.middle()), HPos::Right, pen.theme.ink);
        for block in blocks {
            self.draw_block(pen, row, block, axis.pixel(self.breakdown.length as f64));
        }
        let Some(lit) = self.lit else { return };
        for block in blocks.iter().filter(|block| !block.term().is_some_and(|term| term.overlaps(lit))) {
            pen.rect((block.left, row.top), (block.right, row.bottom), pen.theme.paper.mix(0.7));
        }
    }

    fn draw_charged(&self, pen: &mut Pen, axis: &Axis, row: Strip) {
        let breakdown = &self.breakdown;
        self.draw_row(pen, axis, row, CHARGED, &blocks::charged(breakdown, axis));
        let total = breakdown.total();
        let colour = if breakdown.overflows() { pen.theme.failure } else { pen.theme.ink };
        if breakdown.overflows() {
            draw_excess(pen, axis, row, breakdown.length as f64, total as f64);
        }
        let lines = self.comparison(total);
        for (index, line) in lines.iter().enumerate() {
            let lines_from_middle = index as f64 - (lines.len() - 1) as f64 / 2.0;
            pen.text(line, (axis.end + 8.0, row.middle() + 14.0 * lines_from_middle), HPos::Left, colour);
        }
    }

    fn draw_real(&self, pen: &mut Pen, axis: &Axis, row: Strip, size: Size) {
        self.draw_row(pen, axis, row, REAL, &self.real_blocks(axis));
        let Some(run) = &self.run else {
            pen.text("too large to draw", (axis.pixel(0.0) + 8.0, row.middle()), HPos::Left, pen.theme.muted);
            return;
        };
        let at = (axis.end + 8.0, row.middle());
        let Some(late) = run.first_miss() else {
            pen.text("no miss", at, HPos::Left, pen.theme.ink);
            return;
        };
        let finish = late.finish.map_or(axis.viewport.to, |finish| run.in_window(finish));
        draw_excess(pen, axis, row, run.in_window(late.deadline), finish);
        let named = format!("{} misses", self.names[late.task]);
        let has_room = axis.end + 8.0 + text_width(&named) <= size.width;
        pen.text(if has_room { &named } else { "a miss" }, at, HPos::Left, pen.theme.failure);
    }
}

/// Writes the first of `texts` that fits into the pixels of `room`, if any does.
fn label(pen: &mut Pen, row: Strip, room: Range<f64>, texts: &[&str], colour: RGBColor) {
    if let Some(text) = texts.iter().find(|text| text_width(text) + 2.0 <= room.end - room.start) {
        pen.text(text, (room.start.midpoint(room.end), row.middle()), HPos::Center, colour);
    }
}

/// A red frame with a heavy top, around the time that a row runs over. It leaves the blocks in it readable.
fn draw_excess(pen: &mut Pen, axis: &Axis, row: Strip, from: f64, to: f64) {
    let red = pen.theme.failure;
    let left = axis.pixel(from);
    let right = axis.pixel(to).max(left + 2.0);
    let band_bottom = row.top + ((row.bottom - row.top) / 4.0).min(14.0);
    pen.rect((left, row.top), (right, band_bottom), red);
    pen.border((left, row.top), (right, row.bottom), 3.0, red);
}

impl Chart for WindowChart {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let axis = self.x_axis(size);
        let layout = self.layout(size);
        let bottom = layout.real.bottom + 3.0;
        let from_zero =
            Axis { viewport: Viewport::up_to(axis.viewport.to), start: axis.pixel(0.0), end: axis.end };
        from_zero.draw_marks(pen, layout.charged.top - 4.0, bottom, &from_zero.marks_across(self.scale));
        pen.variable("t", (axis.end + 22.0, bottom + 12.0), pen.theme.ink);
        if let Some(unit) = self.unit {
            let text = format!("in {}", unit.symbol());
            pen.text(&text, (axis.end + 30.0, bottom + 13.0), HPos::Left, pen.theme.ink);
        }

        self.draw_length(pen, &axis, &layout);
        if self.breakdown.blocker.is_some() {
            self.draw_blocking(pen, &axis, &layout);
        }
        self.draw_lanes(pen, &axis, &layout);
        self.draw_charged(pen, &axis, layout.charged);
        self.draw_real(pen, &axis, layout.real, size);
    }

    fn legend(&self) -> Vec<Key> {
        let mut keys = Vec::new();
        if (1..=MOST_LANES).contains(&self.breakdown.charges.len()) {
            keys.extend([Key::new(Swatch::Release, "release"), Key::new(Swatch::Deadline, "deadline")]);
        }
        let pays_in_run =
            self.run.as_ref().is_some_and(|run| run.schedule.slices().any(|slice| slice.is_delay));
        if self.breakdown.delays() > 0 || pays_in_run {
            keys.push(Key::new(Swatch::Delay, "delay α"));
        }
        if self.breakdown.overflows() || self.run.as_ref().is_some_and(|run| run.first_miss().is_some()) {
            keys.push(Key::new(Swatch::Miss, "too late"));
        }
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        let length = (self.breakdown.length as f64).max(1.0);
        let end = (self.largest_total as f64).clamp(1.1 * length, FARTHEST * length);
        let with_lanes = self.breakdown.charges.iter().take(self.layout(size).lanes.len());
        let names = with_lanes.map(|charge| text_width(&self.names[charge.task]));
        let left = names.fold(0.0, f64::max).min(size.width / 5.0).max(text_width(REAL) - 12.0) + 10.0;
        let verdict_lines = self.comparison(self.largest_total);
        let right = verdict_lines.iter().map(|line| text_width(line)).fold(VERDICT_WIDTH, f64::max) + 10.0;
        Axis {
            viewport: Viewport { from: -LEAD_IN * end, to: end },
            start: left.round(),
            end: size.width - right,
        }
    }
}
