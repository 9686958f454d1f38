//! What Figure 1 says: the paper's gains beside ours, and real sets from a point.

use cpedf_charts::Figure;
use cpedf_core::experiment::{CLAIMS, PaperResults, SetKind, Tally};
use cpedf_scene::{Action, PaperPoint};
use yew::prelude::*;

use super::figures::panel_names;
use crate::web::experiments::parts::{open_in_playground, point_slider, thousands};
use crate::web::store::sending;
use crate::web::widgets::{Select, table};

/// One decimal, or two for a value below 1.
pub(super) fn percent_text(percent: f64) -> String {
    let decimals = if percent < 1.0 { 2 } else { 1 };
    format!("{percent:.decimals$}")
}

pub fn gains(results: &PaperResults) -> Html {
    let rows = CLAIMS.iter().map(|claim| {
        let by_gap = percent_text(claim.by_gap(results));
        let by_sets = percent_text(claim.by_sets(results));
        vec![claim.subject.into(), claim.in_paper.into(), by_gap.into(), by_sets.into()]
    });
    html! {
        <>
            <h3>{"The paper's gains, and ours"}</h3>
            {table("Claims", &["Largest gain, % of sets", "Paper", "Gap", "Alone"], rows.collect())}
            <p class="muted">
                {"As in the paper, cp-EDF here means Algorithm 3. "}
                <b>{"Gap"}</b>{" is the height of a curve over the best of the others, as marked on the charts. "}
                <b>{"Alone"}</b>{" counts the sets that it passes and they all fail, which is how the paper words it. \
                At full size the gaps match the paper's three gains. That its authors read them off the curves is our inference."}
            </p>
        </>
    }
}

/// A button for the smallest set of this kind, if there is one.
pub(super) fn example_button(text: &str, tally: &Tally, column: usize, kind: SetKind) -> Html {
    let Some(document) = tally.example(column, kind) else { return Html::default() };
    let name = format!("{text}. {}: open one", kind.label());
    let onclick = move |_| open_in_playground(document.clone());
    html! { <button class="link" aria-label={name} {onclick}>{text}</button> }
}

pub(super) fn samples(
    results: &PaperResults,
    figure: &Figure,
    PaperPoint { panel, column }: PaperPoint,
) -> Html {
    let tally = &results.tallies[panel];
    let on_panel = sending(move |panel| Action::ChoosePaperPoint(PaperPoint { panel, column }));
    let on_column = sending(move |column| Action::ChoosePaperPoint(PaperPoint { panel, column }));
    html! {
        <>
            <h3>{"The sets behind a point"}</h3>
            <div class="bar">
                <Select label="Figure" bare=true options={panel_names()} chosen={panel} on_choose={on_panel} />
                {point_slider("α", figure, column, &on_column)}
            </div>
            {kinds_table(tally, column)}
            <small>{"Choose a count to open its smallest set in the playground."}</small>
        </>
    }
}

/// How many sets there are of each kind. The undecided have a row only if there are any.
fn kinds_table(tally: &Tally, column: usize) -> Html {
    let mut rows = Vec::new();
    for kind in SetKind::all() {
        let count = tally.share_of_kind(column, kind).count;
        if count > 0 {
            let button = example_button(&thousands(count), tally, column, kind);
            rows.push(vec![kind.label().into(), button]);
        } else if kind != SetKind::Undecided {
            rows.push(vec![kind.label().into(), "0".into()]);
        }
    }
    let heading = format!("Of {} sets", thousands(tally.sets));
    table("Sets at this point", &[&heading, "Count"], rows)
}
