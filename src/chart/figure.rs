//! The paper's Figures 1 and 2, from our own counts.

use plotters::style::{Color, RGBColor, text_anchor::HPos};

use super::pen::{Pen, Size, Spot, text_width};
use super::{Axis, Chart, Key, Swatch, Window, task_colour};
use crate::experiment::{ALPHAS, PLOTTED, Tally};

/// Fewer sets of one size than this give a ratio that is mostly noise.
const LEAST_SETS: u32 = 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub x_name: &'static str,
    /// Each x, and the percentage of sets that pass under each plotted policy.
    pub columns: Vec<(u64, [f64; PLOTTED.len()])>,
    pub chosen: Option<usize>,
}

impl Figure {
    pub fn by_alpha(tally: &Tally) -> Self {
        let shares = tally.columns.iter().map(|column| column.passes.map(|count| tally.percent(count)));
        Self { x_name: "α", columns: ALPHAS.into_iter().zip(shares).collect(), chosen: None }
    }

    /// Figure 2(a) for `part` 0, and 2(b) for 1.
    pub fn by_size(tally: &Tally, part: usize) -> Self {
        let sizes = (0..).zip(&tally.by_size).filter(|(_, size)| size.sets >= LEAST_SETS);
        let columns = sizes.map(|(tasks, size)| {
            (tasks, size.passes[part].map(|count| 100.0 * f64::from(count) / f64::from(size.sets)))
        });
        Self { x_name: "number of tasks", columns: columns.collect(), chosen: None }
    }
}

/// Skips the second blue.
fn series_colour(series: usize) -> RGBColor {
    task_colour(if series < 4 { series } else { 6 })
}

/// Each series has a shape as well as a colour. Algorithm 3's dot fits inside Algorithm 2's ring.
pub(super) fn draw_marker(pen: &mut Pen, series: usize, (x, y): Spot) {
    let colour = series_colour(series);
    match series {
        0 => pen.rect((x - 3.0, y - 3.0), (x + 3.0, y + 3.0), colour),
        1 => pen.polygon(&[(x, y - 4.5), (x + 4.0, y + 3.0), (x - 4.0, y + 3.0)], colour),
        2 => pen.dot((x, y), 3.0, colour),
        3 => {
            pen.dot((x, y), 6.0, colour);
            pen.dot((x, y), 4.5, pen.theme.paper);
        }
        _ => pen.polygon(&[(x, y - 4.5), (x + 4.5, y), (x, y + 4.5), (x - 4.5, y)], colour),
    }
}

impl Chart for Figure {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let (x, theme) = (self.x_axis(size), pen.theme);
        let y = Axis { window: Window::up_to(100.0), start: size.height - 40.0, end: 28.0 };
        pen.text("sets that pass, %", (2.0, 8.0), HPos::Left, theme.muted);
        pen.text(self.x_name, (x.start.midpoint(x.end), size.height - 8.0), HPos::Center, theme.muted);
        for percent in (0..=100).step_by(20) {
            let height = y.pixel(percent.into());
            pen.rule((x.start, height), (x.end, height), if percent == 0 { theme.muted } else { theme.grid });
            pen.text(&percent.to_string(), (x.start - 6.0, height), HPos::Right, theme.muted);
        }
        if let Some(column) = self.chosen.map(|column| column as f64) {
            pen.rect(
                (x.pixel(column - 0.5), y.end - 6.0),
                (x.pixel(column + 0.5), y.start),
                theme.accent.mix(0.13),
            );
        }
        let mut free_from = 0.0;
        for (column, (value, _)) in self.columns.iter().enumerate() {
            let (label, centre) = (value.to_string(), x.pixel(column as f64));
            if centre - text_width(&label) / 2.0 >= free_from {
                pen.text(&label, (centre, y.start + 15.0), HPos::Center, theme.muted);
                free_from = centre + text_width(&label) / 2.0 + 5.0;
            }
        }
        // The ring goes first, so that it hides nothing.
        for series in [3, 4, 2, 1, 0] {
            let spots =
                self.columns.iter().enumerate().map(|(at, it)| (x.pixel(at as f64), y.pixel(it.1[series])));
            let spots: Vec<_> = spots.collect();
            pen.path(&spots, 1.5, series_colour(series));
            spots.into_iter().for_each(|spot| draw_marker(pen, series, spot));
        }
    }

    fn legend(&self) -> Vec<Key> {
        PLOTTED
            .iter()
            .enumerate()
            .map(|(series, policy)| Key::new(Swatch::Series(series), policy.label()))
            .collect()
    }

    fn x_axis(&self, size: Size) -> Axis {
        let window = Window { from: -0.5, to: self.columns.len().max(1) as f64 - 0.5 };
        Axis { window, start: 32.0, end: size.width - 8.0 }
    }
}
