//! Figures 1 and 2: on the page, as tables, and as files.

use std::ops::Range;
use std::rc::Rc;

use cpedf_charts::{Chart, Figure, Printed, PrintedChart};
use cpedf_core::experiment::{PANELS, PaperResults, Plotted};
use cpedf_files::write::paper_csv;
use cpedf_scene::{Action, PaperPoint};
use yew::prelude::*;

use crate::web::dialogs::Export;
use crate::web::experiments::parts::{FigureView, figure_table, thousands};
use crate::web::store::sending;
use crate::web::widgets::{Fold, Legend};

/// One chart of Figure 1 or 2.
struct Part {
    name: &'static str,
    file_stem: &'static str,
    subject: &'static str,
}

const PARTS: [Part; 6] = [
    Part { name: "Figure 1(a)", file_stem: "figure-1a", subject: "Constrained deadlines, uniform periods" },
    Part { name: "Figure 1(b)", file_stem: "figure-1b", subject: "Implicit deadlines, uniform periods" },
    Part { name: "Figure 1(c)", file_stem: "figure-1c", subject: "Constrained deadlines, trimodal periods" },
    Part { name: "Figure 1(d)", file_stem: "figure-1d", subject: "Implicit deadlines, trimodal periods" },
    Part { name: "Figure 2(a)", file_stem: "figure-2a", subject: "The sets of 1(a) by size, at α = 1" },
    Part { name: "Figure 2(b)", file_stem: "figure-2b", subject: "The sets of 1(a) by size, at α = 4" },
];
/// The places of each figure in [`PARTS`].
const FIGURE_1: Range<usize> = 0..PANELS.len();
const FIGURE_2: Range<usize> = PANELS.len()..PARTS.len();
const PRINTED_HEIGHT: f64 = 260.0;

pub struct Figures {
    results: Rc<PaperResults>,
    /// One for each of [`PARTS`].
    parts: Vec<Rc<Figure>>,
}

impl Part {
    fn short_caption(&self) -> String {
        format!("{} {}", self.name.trim_start_matches("Figure "), self.subject)
    }
}

/// The names of the four panels of Figure 1.
pub fn panel_names() -> Vec<&'static str> {
    PARTS[FIGURE_1].iter().map(|part| part.name).collect()
}

impl Figures {
    pub fn new(results: &Rc<PaperResults>, curves: &[Plotted]) -> Self {
        let by_alpha = FIGURE_1.map(|panel| Figure::by_alpha(results, panel, curves));
        let by_size = (0..FIGURE_2.len()).map(|part| Figure::by_size(results, part, curves));
        Self { results: results.clone(), parts: by_alpha.chain(by_size).map(Rc::new).collect() }
    }

    pub fn part(&self, part: usize) -> &Figure {
        &self.parts[part]
    }

    pub(super) fn figure_1(&self, chosen: PaperPoint) -> Html {
        let views = FIGURE_1.map(|panel| {
            let mut figure = self.part(panel).clone();
            if panel == chosen.panel {
                figure.chosen = Some(chosen.column);
            }
            let on_column = sending(move |column| Action::ChoosePaperPoint(PaperPoint { panel, column }));
            html! { <FigureView {figure} caption={PARTS[panel].short_caption()} {on_column} /> }
        });
        html! {
            <>
                {self.legend()}
                <div class="figures">{for views}</div>
            </>
        }
    }

    pub fn figure_2(&self) -> Html {
        let views = FIGURE_2.map(|part| {
            let figure = self.part(part).clone();
            html! { <FigureView {figure} caption={PARTS[part].short_caption()} /> }
        });
        html! {
            <>
                <h2>{"And with more tasks?"}</h2>
                {self.legend()}
                <div class="figures">{for views}</div>
            </>
        }
    }

    /// Every part has the same curves.
    fn legend(&self) -> Html {
        html! { <Legend keys={self.parts[0].legend()} /> }
    }

    pub fn tables(&self) -> Html {
        let tables = PARTS.iter().zip(&self.parts).map(|(part, figure)| {
            html! { <><h3>{part.short_caption()}</h3>{figure_table(part.name, figure)}</> }
        });
        html! { <Fold title="As a table">{for tables}</Fold> }
    }

    pub fn exports(&self, caveat: &str) -> Vec<Export> {
        let results = self.results.clone();
        let mut exports = vec![
            Export::new("Counts").text("CSV", "experiments.csv", move || Ok(paper_csv(&results))),
            Export::new("Figure 1").picture("figure-1", self.printed(FIGURE_1, caveat)),
        ];
        for panel in FIGURE_1 {
            let Part { name, file_stem, .. } = PARTS[panel];
            exports.push(Export::new(name).picture(file_stem, self.printed(panel..panel + 1, caveat)));
        }
        exports.push(Export::new("Figure 2").picture("figure-2", self.printed(FIGURE_2, caveat)));
        exports
    }

    fn printed(&self, parts: Range<usize>, caveat: &str) -> Printed {
        let charts = parts.map(|part| {
            let chart: Rc<dyn Chart> = self.parts[part].clone();
            PrintedChart { caption: self.printed_caption(part) + caveat, chart, height: PRINTED_HEIGHT }
        });
        let charts: Vec<_> = charts.collect();
        if charts.len() > 1 { Printed::two_abreast(charts) } else { Printed::stacked(charts) }
    }

    /// It gives the size and the seed, which is what it takes to get the same picture again.
    fn printed_caption(&self, part: usize) -> String {
        let Part { name, subject, .. } = PARTS[part];
        let tally = if FIGURE_1.contains(&part) {
            &self.results.tallies[part]
        } else {
            self.results.figure_2_tally()
        };
        format!("{name}. {subject}: {} sets, seed {}.", thousands(tally.sets), self.results.seed)
    }
}
