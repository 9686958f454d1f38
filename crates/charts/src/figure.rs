//! The share of sets that pass: the paper's Figures 1 and 2, and sweeps of one's own.

use cpedf_core::experiment::{
    ALPHAS, Against, CLAIMS, Counts, Gap, Outcomes, Plan, Plotted, Proportion, Results,
};
use cpedf_core::model::Scheduler;
use plotters::style::text_anchor::HPos;

use super::pen::{Pen, Size, text_width};
use super::series::{Layer, Marker, Series};
use super::{Axis, Chart, Key, Swatch, Window};

/// Fewer sets of one size than this give a ratio that is mostly noise.
const LEAST_SETS: u32 = 20;
const LABEL_GAP: f64 = 7.0;

/// Its columns are evenly spaced, whatever their values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub x_name: &'static str,
    pub columns: Vec<String>,
    pub series: Vec<Series>,
    pub shows_intervals: bool,
    pub gaps: Vec<Gap>,
    pub chosen: Option<usize>,
}

fn paper_series(curves: &[Plotted], shares: impl Fn(Plotted) -> Vec<Proportion>) -> Vec<Series> {
    let series = curves.iter().map(|&curve| Series {
        label: curve.label(),
        marker: match curve {
            Plotted::Guarded => Marker::GUARDED,
            _ => Marker::of(Scheduler::edf(curve.policy())),
        },
        shares: shares(curve),
        guarded: Vec::new(),
    });
    series.collect()
}

impl Figure {
    /// One panel of Figure 1, with the gaps that the paper's gains match.
    pub fn by_alpha(results: &Results, panel: usize, curves: &[Plotted]) -> Self {
        let tally = &results.tallies[panel];
        let claims = CLAIMS.iter().filter(|claim| claim.is_drawn_in(panel) && curves.contains(&claim.curve));
        let gaps = claims.filter_map(|claim| claim.gap_in(tally));
        Self {
            x_name: Against::Alpha.label(),
            columns: ALPHAS.map(|alpha| alpha.to_string()).into(),
            series: paper_series(curves, |curve| {
                (0..ALPHAS.len()).map(|at| tally.passing(at, curve)).collect()
            }),
            gaps: gaps.filter(|gap| curves.contains(&gap.rival)).collect(),
            ..Self::default()
        }
    }

    /// Figure 2(a) for `part` 0, and 2(b) for 1.
    pub fn by_size(results: &Results, part: usize, curves: &[Plotted]) -> Self {
        let sizes = results.tallies[0].by_size.iter().enumerate().filter(|(_, size)| size.sets >= LEAST_SETS);
        let shares = |curve| {
            sizes
                .clone()
                .map(|(_, size)| Proportion { count: size.passes[part][curve as usize], of: size.sets })
                .collect()
        };
        Self {
            x_name: Against::Tasks.label(),
            columns: sizes.clone().map(|(tasks, _)| tasks.to_string()).collect(),
            series: paper_series(curves, shares),
            ..Self::default()
        }
    }

    pub fn of_sweep(plan: &Plan, counts: &Counts) -> Self {
        let series = counts.schedulers.iter().enumerate().map(|(curve, &scheduler)| {
            let along = |share: fn(&Outcomes) -> Proportion| -> Vec<_> {
                counts.rows.iter().map(|row| share(&row.outcomes[curve])).collect()
            };
            let (shares, guarded) = (along(Outcomes::passing), along(Outcomes::guarded));
            let guarded = if guarded == shares { Vec::new() } else { guarded };
            Series { label: scheduler.curve_label(), marker: Marker::of(scheduler), shares, guarded }
        });
        Self {
            x_name: plan.against.label(),
            columns: plan.values().iter().flatten().map(ToString::to_string).collect(),
            series: series.collect(),
            shows_intervals: true,
            ..Self::default()
        }
    }

    /// The column nearest to a horizontal pixel.
    pub fn column_at(&self, pixel: f64, size: Size) -> usize {
        (self.x_axis(size).value(pixel).round() as usize).min(self.columns.len().saturating_sub(1))
    }

    /// Evenly spaced columns whose labels do not touch; of several such choices, the one with the roundest labels.
    fn labelled_columns(&self, x: Axis) -> Vec<usize> {
        let (count, width) = (self.columns.len(), |column: usize| text_width(&self.columns[column]));
        for stride in [1, 2, 4, 5, 10, 20, 50, 100] {
            let choices =
                (0..count.min(stride)).map(|first| (first..count).step_by(stride).collect::<Vec<_>>());
            let mean_width = |columns: &Vec<usize>| {
                (columns.iter().map(|&column| width(column)).sum::<f64>() / columns.len() as f64) as u32
            };
            let columns = choices.min_by_key(mean_width).unwrap_or_default();
            let room = stride as f64 / x.per_pixel() - LABEL_GAP;
            if columns.windows(2).all(|pair| width(pair[0]).midpoint(width(pair[1])) <= room) {
                return columns;
            }
        }
        Vec::new()
    }

    fn draw_axes(&self, pen: &mut Pen, (x, y): (Axis, Axis)) {
        let theme = pen.theme;
        pen.text("sets that pass, %", (2.0, 8.0), HPos::Left, theme.muted);
        pen.text(self.x_name, (x.start.midpoint(x.end), y.start + 31.0), HPos::Center, theme.muted);
        for percent in (0..=100).step_by(20) {
            let height = y.pixel(percent.into());
            pen.rule((x.start, height), (x.end, height), if percent == 0 { theme.muted } else { theme.grid });
            pen.text(&percent.to_string(), (x.start - 6.0, height), HPos::Right, theme.muted);
        }
        for column in self.labelled_columns(x) {
            let (label, centre) = (&self.columns[column], x.pixel(column as f64));
            pen.rule((centre, y.start), (centre, y.start + 3.0), theme.muted);
            let inside = centre.min(x.end + 8.0 - text_width(label) / 2.0);
            pen.text(label, (inside, y.start + 15.0), HPos::Center, theme.muted);
        }
    }
}

/// A bracket, and a label up to its right, where falling curves leave room.
/// The label goes no lower than `floor`. Returns the floor for the next one.
fn draw_gap(pen: &mut Pen, gap: &Gap, (x, y): (Axis, Axis), floor: f64) -> f64 {
    let (ink, centre) = (pen.theme.ink, x.pixel(gap.column as f64));
    let (top, bottom) = (y.pixel(gap.high), y.pixel(gap.low));
    pen.path(&[(centre, top), (centre, bottom)], 2.0, ink);
    for end in [top, bottom] {
        pen.path(&[(centre - 5.0, end), (centre + 5.0, end)], 1.5, ink);
    }
    let label = format!("gap {:.1}", gap.size());
    let (left, height) =
        ((centre + 22.0).min(x.end + 8.0 - text_width(&label)), (top - 17.0).max(y.end).min(floor));
    pen.path(&[(centre + 3.0, top - 3.0), (left - 3.0, height + 2.0)], 0.75, ink);
    pen.rect((left, height - 7.0), (left + text_width(&label), height + 7.0), pen.theme.paper);
    pen.text(&label, (left, height), HPos::Left, ink);
    height - 15.0
}

impl Chart for Figure {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let x = self.x_axis(size);
        let y = Axis { window: Window::up_to(100.0), start: size.height - 40.0, end: 28.0 };
        self.draw_axes(pen, (x, y));
        if let Some(column) = self.chosen {
            let (centre, top, accent) = (x.pixel(column as f64), y.end - 11.0, pen.theme.accent);
            pen.path(&[(centre, top), (centre, y.start)], 0.75, accent);
            pen.polygon(&[(centre - 4.0, top), (centre + 4.0, top), (centre, top + 6.0)], accent);
        }
        if self.shows_intervals {
            self.series.iter().for_each(|series| series.draw_intervals(pen, (x, y)));
        }
        for layer in [Layer::Under, Layer::Middle, Layer::Over] {
            let on_layer = self.series.iter().rev().filter(|series| series.layer() == layer);
            on_layer.for_each(|series| series.draw(pen, (x, y)));
        }
        let mut floor = y.start;
        for gap in &self.gaps {
            floor = draw_gap(pen, gap, (x, y), floor);
        }
    }

    fn legend(&self) -> Vec<Key> {
        let mut keys: Vec<_> = self.series.iter().map(Series::key).collect();
        if self.shows_intervals {
            keys.push(Key::new(Swatch::Band, "95% confidence"));
        }
        if self.series.iter().any(|series| !series.guarded.is_empty()) {
            keys.push(Key::new(Swatch::Dashed, "guarded test, where lower"));
        }
        keys
    }

    fn x_axis(&self, size: Size) -> Axis {
        let window = Window { from: -0.5, to: self.columns.len().max(1) as f64 - 0.5 };
        Axis { window, start: 32.0, end: size.width - 8.0 }
    }
}
