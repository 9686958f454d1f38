//! The share of sets that pass: the paper's Figures 1 and 2, and sweeps of one's own.

use std::rc::Rc;

use cpedf_core::experiment::{
    ALPHAS, Against, CLAIMS, Counts, Gap, Outcomes, PaperResults, Plan, Plotted, Proportion,
};
use cpedf_core::model::Scheduler;
use plotters::style::text_anchor::HPos;

use super::frame::Frame;
use super::pen::{Pen, Size, text_width};
use super::series::{Marker, Series};
use super::{Axis, Chart, Key, Swatch, Viewport};

/// Fewer sets of one size than this give a ratio that is mostly noise.
const LEAST_SETS: u32 = 20;
/// The least space between two labels of the horizontal axis.
const LABEL_GAP: f64 = 7.0;
const RIGHT_MARGIN: f64 = 8.0;

/// Curves over a row of columns. The columns are evenly spaced, whatever their values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub x_name: &'static str,
    /// The label of each column.
    pub columns: Vec<String>,
    pub series: Vec<Series>,
    pub shows_intervals: bool,
    pub gaps: Vec<Gap>,
    /// The column that is marked as chosen.
    pub chosen: Option<usize>,
}

fn paper_series(curve: Plotted, shares: Vec<Proportion>) -> Series {
    let marker =
        if curve == Plotted::Guarded { Marker::GUARDED } else { Marker::of(Scheduler::edf(curve.policy())) };
    Series { label: curve.label(), marker, shares, guarded: Vec::new() }
}

fn sweep_series(counts: &Counts, curve: usize) -> Series {
    let at_every_point = |share: fn(&Outcomes) -> Proportion| -> Vec<Proportion> {
        counts.rows.iter().map(|row| share(&row.outcomes[curve])).collect()
    };
    let shares = at_every_point(Outcomes::passing);
    let mut guarded = at_every_point(Outcomes::guarded);
    if guarded == shares {
        guarded.clear();
    }
    let scheduler = counts.schedulers[curve];
    Series { label: scheduler.curve_label(), marker: Marker::of(scheduler), shares, guarded }
}

/// The gaps that match the paper's gains in one panel. A gap is drawn only if both of its curves are.
fn claimed_gaps(results: &PaperResults, panel: usize, curves: &[Plotted]) -> Vec<Gap> {
    let claims = CLAIMS.iter().filter(|claim| claim.is_drawn_in(panel) && curves.contains(&claim.curve));
    let gaps = claims.filter_map(|claim| claim.gap_in(&results.tallies[panel]));
    gaps.filter(|gap| curves.contains(&gap.rival)).collect()
}

impl Figure {
    /// One panel of Figure 1.
    pub fn by_alpha(results: &PaperResults, panel: usize, curves: &[Plotted]) -> Self {
        let tally = &results.tallies[panel];
        let series = curves.iter().map(|&curve| {
            let shares = (0..ALPHAS.len()).map(|column| tally.passing(column, curve));
            paper_series(curve, shares.collect())
        });
        Self {
            x_name: "delay α, doubling at each step",
            columns: ALPHAS.map(|alpha| alpha.to_string()).into(),
            series: series.collect(),
            gaps: claimed_gaps(results, panel, curves),
            ..Self::default()
        }
    }

    /// Figure 2(a) for `part` 0, and 2(b) for 1.
    pub fn by_size(results: &PaperResults, part: usize, curves: &[Plotted]) -> Self {
        let by_size = &results.figure_2_tally().by_size;
        let sizes = (0..by_size.len()).filter(|&tasks| by_size[tasks].sets >= LEAST_SETS);
        let series = curves.iter().map(|&curve| {
            let shares = sizes.clone().map(|tasks| by_size[tasks].passing(part, curve));
            paper_series(curve, shares.collect())
        });
        Self {
            x_name: Against::Tasks.label(),
            series: series.collect(),
            columns: sizes.map(|tasks| tasks.to_string()).collect(),
            ..Self::default()
        }
    }

    pub fn of_sweep(plan: &Plan, counts: &Counts) -> Self {
        let values = plan.values().unwrap_or_default();
        Self {
            x_name: plan.against.label(),
            columns: values.iter().map(ToString::to_string).collect(),
            series: (0..counts.schedulers.len()).map(|curve| sweep_series(counts, curve)).collect(),
            shows_intervals: true,
            ..Self::default()
        }
    }

    /// The column nearest to a horizontal pixel.
    pub fn column_at(&self, pixel: f64, size: Size) -> usize {
        let nearest = self.x_axis(size).value(pixel).round() as usize;
        let last = self.columns.len().saturating_sub(1);
        nearest.min(last)
    }

    /// As many evenly spaced columns as can have labels that do not touch.
    fn labelled_columns(&self, x: Axis) -> Vec<usize> {
        for stride in [1, 2, 4, 5, 10, 20, 50, 100] {
            let columns = self.roundest_columns(stride);
            let room = stride as f64 / x.per_pixel() - LABEL_GAP;
            let have_room =
                |pair: &[usize]| self.label_width(pair[0]).midpoint(self.label_width(pair[1])) <= room;
            if columns.windows(2).all(have_room) {
                return columns;
            }
        }
        Vec::new()
    }

    /// Columns that lie `stride` apart, starting where their labels are narrowest: 0.1, 0.2 rather than 0.05, 0.15.
    fn roundest_columns(&self, stride: usize) -> Vec<usize> {
        let count = self.columns.len();
        let starting_at = |first: usize| -> Vec<usize> { (first..count).step_by(stride).collect() };
        let choices = (0..count.min(stride)).map(starting_at);
        let mean_width = |columns: &Vec<usize>| {
            columns.iter().map(|&column| self.label_width(column)).sum::<f64>() / columns.len() as f64
        };
        choices.min_by_key(|columns| mean_width(columns) as u32).unwrap_or_default()
    }

    fn label_width(&self, column: usize) -> f64 {
        text_width(&self.columns[column])
    }

    fn draw_axes(&self, pen: &mut Pen, Frame { x, y }: Frame) {
        let theme = pen.theme;
        pen.text("sets that pass, %", (2.0, 8.0), HPos::Left, theme.muted);
        pen.text(self.x_name, (x.start.midpoint(x.end), y.start + 31.0), HPos::Center, theme.muted);
        for percent in (0..=100).step_by(20) {
            let height = y.pixel(percent.into());
            let colour = if percent == 0 { theme.muted } else { theme.grid };
            pen.rule((x.start, height), (x.end, height), colour);
            pen.text(&percent.to_string(), (x.start - 6.0, height), HPos::Right, theme.muted);
        }
        for column in self.labelled_columns(x) {
            let centre = x.pixel(column as f64);
            pen.rule((centre, y.start), (centre, y.start + 3.0), theme.muted);
            // The last label moves left if it would stick out of the picture.
            let label_centre = centre.min(x.end + RIGHT_MARGIN - self.label_width(column) / 2.0);
            pen.text(&self.columns[column], (label_centre, y.start + 15.0), HPos::Center, theme.muted);
        }
    }
}

/// A line through the column, with an arrowhead at its top.
fn draw_chosen(pen: &mut Pen, column: usize, Frame { x, y }: Frame) {
    let accent = pen.theme.accent;
    let centre = x.pixel(column as f64);
    let top = y.end - 11.0;
    pen.path(&[(centre, top), (centre, y.start)], 0.75, accent);
    pen.polygon(&[(centre - 4.0, top), (centre + 4.0, top), (centre, top + 6.0)], accent);
}

/// A bracket, and a label up to its right, where falling curves leave room.
/// The label goes no lower than `floor`. Returns the floor for the next label, so that the two do not overlap.
fn draw_gap(pen: &mut Pen, gap: &Gap, Frame { x, y }: Frame, floor: f64) -> f64 {
    let ink = pen.theme.ink;
    let centre = x.pixel(gap.column as f64);
    let top = y.pixel(gap.curve_height);
    let bottom = y.pixel(gap.rival_height);
    pen.gap_mark(centre, top, bottom);

    let label = format!("gap {:.1}", gap.size());
    let width = text_width(&label);
    let left = (centre + 22.0).min(x.end + RIGHT_MARGIN - width);
    let height = (top - 17.0).max(y.end).min(floor);
    pen.path(&[(centre + 3.0, top - 3.0), (left - 3.0, height + 2.0)], 0.75, ink);
    pen.rect((left, height - 7.0), (left + width, height + 7.0), pen.theme.paper);
    pen.text(&label, (left, height), HPos::Left, ink);
    height - 15.0
}

impl Chart for Figure {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let y = Axis { viewport: Viewport::up_to(100.0), start: size.height - 40.0, end: 28.0 };
        let frame = Frame { x: self.x_axis(size), y };
        self.draw_axes(pen, frame);
        if let Some(column) = self.chosen {
            draw_chosen(pen, column, frame);
        }
        if self.shows_intervals {
            for series in &self.series {
                series.draw_intervals(pen, frame);
            }
        }
        // Within a layer, the first series is drawn last, and so lies on top.
        let mut in_order: Vec<_> = self.series.iter().rev().collect();
        in_order.sort_by_key(|series| series.layer());
        for series in in_order {
            series.draw(pen, frame);
        }
        let mut floor = y.start;
        for gap in &self.gaps {
            floor = draw_gap(pen, gap, frame, floor);
        }
    }

    fn legend(&self) -> Vec<Key> {
        let mut keys: Vec<_> = self.series.iter().map(Series::key).collect();
        if !self.gaps.is_empty() {
            keys.push(Key::new(Swatch::Gap, "gap: one curve's lead over another"));
        }
        if self.shows_intervals {
            keys.push(Key::new(Swatch::Band, "95% confidence"));
        }
        if self.series.iter().any(|series| !series.guarded.is_empty()) {
            keys.push(Key::new(Swatch::Dashed, "guarded test, where lower"));
        }
        keys
    }

    fn without_gap_marks(&self) -> Option<Rc<dyn Chart>> {
        if self.gaps.is_empty() { None } else { Some(Rc::new(Self { gaps: Vec::new(), ..self.clone() })) }
    }

    fn x_axis(&self, size: Size) -> Axis {
        let viewport = Viewport { from: -0.5, to: self.columns.len().max(1) as f64 - 0.5 };
        Axis { viewport, start: 32.0, end: size.width - RIGHT_MARGIN }
    }
}
