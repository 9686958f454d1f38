//! The experiments in numbers.

use yew::prelude::*;

use crate::chart::Figure;
use crate::experiment::{ALPHAS, CLAIMS, Kind, PLOTTED, Results, Tally};
use crate::formats::link::Setup;
use crate::model::{Document, Policy};
use crate::session::Draft;
use crate::web::widgets::table;

pub fn figure(title: &'static str, figure: &Figure) -> Html {
    let headings: Vec<_> = std::iter::once(figure.x_name).chain(PLOTTED.map(Policy::label)).collect();
    let rows = figure.columns.iter().map(|(x, shares)| {
        std::iter::once((*x).into()).chain(shares.map(|share| format!("{share:.2}%").into())).collect()
    });
    table(title, &headings, rows.collect())
}

pub fn claims(results: &Results) -> Html {
    let rows = CLAIMS.iter().map(|claim| {
        let (share, alpha) = claim.ours(results);
        let ours = html! { <>{format!("{share:.2}%")}<small>{format!("at α = {alpha}")}</small></> };
        vec![claim.subject.into(), claim.in_paper.into(), ours]
    });
    table("Claims", &["Sets where", "Paper", "Ours, at most"], rows.collect())
}

pub fn samples(tally: &Tally, column: usize, on_open: &Callback<Draft>) -> Html {
    let rows = Kind::ALL.into_iter().zip(&tally.columns[column].found).map(|(kind, found)| {
        let policy = if kind == Kind::OnlyLimited { Policy::Limited } else { Policy::Heuristic };
        let setup = Setup::from(Document { policy, ..Document::from_tuples(ALPHAS[column], &found.sample) });
        let open = html! {
            if found.count > 0 {
                <button aria-label={format!("Open one: {}", kind.label())} onclick={on_open.reform(move |_| setup.clone().into())}>
                    {"Open one"}
                </button>
            }
        };
        vec![kind.label().into(), found.count.into(), open]
    });
    table("Sets at this point", &["Outcome", "Sets", "Example"], rows.collect())
}
