//! Figures 1 and 2: on the page, as tables, and as files.

use std::ops::Range;
use std::rc::Rc;

use cpedf_charts::{Chart, Figure, Printed};
use cpedf_core::experiment::{PANELS, Plotted, Results};
use yew::prelude::*;

use super::Chosen;
use crate::web::dialogs::Export;
use crate::web::experiments::parts::{FigureView, figure_table, thousands};
use crate::web::widgets::{Fold, Legend};

/// The name, the name of its file, and what it shows.
pub const PARTS: [(&str, &str, &str); 6] = [
    ("Figure 1(a)", "figure-1a", "Constrained deadlines, uniform periods"),
    ("Figure 1(b)", "figure-1b", "Implicit deadlines, uniform periods"),
    ("Figure 1(c)", "figure-1c", "Constrained deadlines, trimodal periods"),
    ("Figure 1(d)", "figure-1d", "Implicit deadlines, trimodal periods"),
    ("Figure 2(a)", "figure-2a", "The sets of 1(a) by size, at α = 1"),
    ("Figure 2(b)", "figure-2b", "The sets of 1(a) by size, at α = 4"),
];
const FIGURE_1: Range<usize> = 0..PANELS.len();
const FIGURE_2: Range<usize> = PANELS.len()..PARTS.len();
const PRINTED_HEIGHT: f64 = 260.0;

pub struct Figures {
    results: Rc<Results>,
    /// One for each of [`PARTS`].
    parts: Vec<Rc<Figure>>,
}

fn short_caption(part: usize) -> String {
    let (name, _, subject) = PARTS[part];
    format!("{} {subject}", name.trim_start_matches("Figure "))
}

impl Figures {
    pub fn new(results: &Rc<Results>, curves: &[Plotted]) -> Self {
        let by_alpha = FIGURE_1.map(|panel| Figure::by_alpha(results, panel, curves));
        let by_size = (0..FIGURE_2.len()).map(|part| Figure::by_size(results, part, curves));
        Self { results: results.clone(), parts: by_alpha.chain(by_size).map(Rc::new).collect() }
    }

    pub fn panel(&self, panel: usize) -> &Figure {
        &self.parts[panel]
    }

    pub(super) fn figure_1(&self, chosen: Chosen, on_choose: &Callback<Chosen>) -> Html {
        let views = FIGURE_1.map(|panel| {
            let figure = Figure {
                chosen: (panel == chosen.panel).then_some(chosen.column),
                ..self.panel(panel).clone()
            };
            let on_column = on_choose.reform(move |column| Chosen { panel, column });
            html! { <FigureView {figure} caption={short_caption(panel)} {on_column} /> }
        });
        html! { <><Legend keys={self.parts[0].legend()} /><div class="figures">{for views}</div></> }
    }

    pub fn figure_2(&self) -> Html {
        let views = FIGURE_2.map(
            |part| html! { <FigureView figure={self.panel(part).clone()} caption={short_caption(part)} /> },
        );
        html! {
            <>
                <h2>{"And with more tasks?"}</h2>
                <Legend keys={self.parts[0].legend()} />
                <div class="figures">{for views}</div>
            </>
        }
    }

    pub fn tables(&self) -> Html {
        let tables = self.parts.iter().enumerate().map(|(part, figure)| {
            html! { <><h3>{short_caption(part)}</h3>{figure_table(PARTS[part].0, figure)}</> }
        });
        html! { <Fold title="As a table">{for tables}</Fold> }
    }

    /// Each caption has what it takes to get the same picture again.
    fn printed(&self, parts: Range<usize>) -> Printed {
        let parts = parts.map(|part| {
            let (name, _, subject) = PARTS[part];
            let tally = self.results.tallies.get(part).unwrap_or(&self.results.tallies[0]);
            let caption =
                format!("{name}. {subject}: {} sets, seed {}.", thousands(tally.sets), self.results.seed);
            (caption, self.parts[part].clone() as Rc<dyn Chart>, PRINTED_HEIGHT)
        });
        Printed(parts.collect())
    }

    pub fn exports(&self) -> Vec<Export> {
        let results = self.results.clone();
        let mut exports = vec![
            Export::new("Counts").text("CSV", "experiments.csv", move || Ok(results.csv())),
            Export::new("Figure 1").picture("figure-1", self.printed(FIGURE_1)),
        ];
        exports.extend(
            FIGURE_1
                .map(|part| Export::new(PARTS[part].0).picture(PARTS[part].1, self.printed(part..part + 1))),
        );
        exports.push(Export::new("Figure 2").picture("figure-2", self.printed(FIGURE_2)));
        exports
    }
}
