//! What Figure 1 says: the paper's gains beside ours, real sets from a point, and notes.

use cpedf_charts::Figure;
use cpedf_core::experiment::{ALPHAS, CLAIMS, Kind, PANELS, Results, Tally};
use cpedf_core::model::{Document, Scheduler};
use yew::prelude::*;

use super::Chosen;
use super::figures::PARTS;
use crate::web::experiments::parts::{point_slider, thousands};
use crate::web::widgets::{Select, table};

/// With a second decimal where one would show nothing.
fn points(percent: f64) -> String {
    format!("{percent:.*}", if percent < 1.0 { 2 } else { 1 })
}

pub fn gains(results: &Results) -> Html {
    let rows = CLAIMS.iter().map(|claim| {
        let ours = [claim.by_gap(results), claim.by_sets(results)].map(|gain| points(gain).into());
        [claim.subject.into(), claim.in_paper.into()].into_iter().chain(ours).collect()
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
fn opener(text: &str, tally: &Tally, column: usize, kind: Kind, on_open: &Callback<Document>) -> Html {
    let found = &tally.columns[column].found[kind as usize];
    let document = Document::from_tuples(ALPHAS[column], &found.sample).under(Scheduler::edf(kind.policy()));
    html! {
        if found.count > 0 {
            <button class="link" aria-label={format!("{text}. {}: open one", kind.label())} onclick={on_open.reform(move |_| document.clone())}>
                {text}
            </button>
        }
    }
}

pub(super) fn samples(
    results: &Results,
    figure: &Figure,
    Chosen { panel, column }: Chosen,
    on_choose: &Callback<Chosen>,
    on_open: &Callback<Document>,
) -> Html {
    let tally = &results.tallies[panel];
    let counted = Kind::ALL.into_iter().zip(tally.columns[column].found.iter().map(|found| found.count));
    let rows = counted.filter(|&(kind, count)| kind != Kind::Undecided || count > 0).map(|(kind, count)| {
        let count = match count {
            0 => "0".into(),
            _ => opener(&thousands(count), tally, column, kind, on_open),
        };
        vec![kind.label().into(), count]
    });
    let panels: Vec<_> = PARTS[..PANELS.len()].iter().map(|part| part.0).collect();
    html! {
        <>
            <h3>{"The sets behind a point"}</h3>
            <div class="bar">
                <Select label="Figure" bare=true options={panels} chosen={panel}
                    on_choose={on_choose.reform(move |panel| Chosen { panel, column })} />
                {point_slider("α", figure, column, &on_choose.reform(move |column| Chosen { panel, column }))}
            </div>
            {table("Sets at this point", &[&format!("Of {} sets", thousands(tally.sets)), "Count"], rows.collect())}
            <small>{"Choose a count to open its smallest set in the playground."}</small>
        </>
    }
}

/// The largest share of a kind at any α of any panel, and a button for such a set.
fn at_most(results: &Results, kind: Kind, columns: usize, on_open: &Callback<Document>) -> (String, Html) {
    let mut most = (0.0, &results.tallies[0], 0);
    for tally in &results.tallies {
        for column in 0..columns {
            let percent = tally.share(tally.columns[column].found[kind as usize].count).percent();
            if percent > most.0 {
                most = (percent, tally, column);
            }
        }
    }
    (points(most.0), opener("See such a set", most.1, most.2, kind, on_open))
}

pub fn notes(results: &Results, on_open: &Callback<Document>) -> Html {
    let (tight, open_tight) = at_most(results, Kind::LimitedBehindFp, 1, on_open);
    let (caution, open_caution) = at_most(results, Kind::Caution, ALPHAS.len(), on_open);
    let (combined, open_combined) = at_most(results, Kind::OnlyCombined, ALPHAS.len(), on_open);
    let note =
        |title: &str, text: String, open: Html| html! { <div><h3>{title}</h3><p>{text}{" "}{open}</p></div> };
    html! {
        <div class="notes">
            {note("Why does lp-EDF fail some sets at α = 0?", format!(
                "Its jobs give way only between chunks, and a chunk takes at least one tick. Where a deadline has no slack \
                 at all, as with C = D, even that is too long to wait. Short periods make this common: up to {tight}% of sets here."
            ), open_tight)}
            {note("A pass with a caution", format!(
                "As in the paper, Algorithms 2 and 3 pass by Theorem 1, which leaves out the α that a blocking job may have paid. \
                 Our guarded test counts it. Up to {caution}% of sets here pass under Algorithm 3 and fail that test, so a job may miss."
            ), open_caution)}
            {note("The combined policy", format!(
                "It gives each task an X and chunks, and is ours, not the paper's. It passes what lp-EDF or the guarded test passes. \
                 The gain is small: up to {combined}% of sets here pass under it alone."
            ), open_combined)}
        </div>
    }
}
