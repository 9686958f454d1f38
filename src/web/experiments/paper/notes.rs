//! Three notes on Figure 1, each with a number from this run and a set to look at.

use std::ops::Range;

use cpedf_core::experiment::{ALPHAS, PaperResults, SetKind, Tally};
use yew::prelude::*;

use super::reading::{example_button, percent_text};

/// Ranges of places in [`ALPHAS`].
const AT_ALPHA_0: Range<usize> = 0..1;
const AT_ANY_ALPHA: Range<usize> = 0..ALPHAS.len();

pub fn notes(results: &PaperResults) -> Html {
    html! {
        <div class="notes">
            {no_slack_note(results)}
            {caution_note(results)}
            {combined_note(results)}
        </div>
    }
}

fn no_slack_note(results: &PaperResults) -> Html {
    let peak = Peak::find(results, SetKind::LimitedBehindFp, AT_ALPHA_0);
    let text = format!(
        "Its jobs give way only between chunks, and every chunk takes some time. Where a deadline has no slack \
         at all, as with C = D, even that is too long to wait. Short periods make this common: up to {}% of sets here.",
        percent_text(peak.percent)
    );
    note("Why does lp-EDF fail some sets at α = 0?", text, &peak)
}

fn caution_note(results: &PaperResults) -> Html {
    let peak = Peak::find(results, SetKind::Caution, AT_ANY_ALPHA);
    let text = format!(
        "As in the paper, Algorithms 2 and 3 pass by Theorem 1, which leaves out the α that a blocking job may have paid. \
         Our guarded test counts it. Up to {}% of sets here pass under Algorithm 3 and fail that test, so a job may miss.",
        percent_text(peak.percent)
    );
    note("A pass with a caution", text, &peak)
}

fn combined_note(results: &PaperResults) -> Html {
    let peak = Peak::find(results, SetKind::OnlyCombined, AT_ANY_ALPHA);
    let text = format!(
        "It gives each task an X and chunks, and is ours, not the paper's. It passes what lp-EDF or the guarded test passes. \
         The gain is small: up to {}% of sets here pass under it alone.",
        percent_text(peak.percent)
    );
    note("The combined policy", text, &peak)
}

fn note(title: &str, text: String, peak: &Peak) -> Html {
    let button = example_button("See such a set", peak.tally, peak.column, peak.kind);
    html! { <div><h3>{title}</h3><p>{text}{" "}{button}</p></div> }
}

/// The panel and the α at which a kind of set is commonest.
struct Peak<'a> {
    kind: SetKind,
    tally: &'a Tally,
    column: usize,
    percent: f64,
}

impl<'a> Peak<'a> {
    fn find(results: &'a PaperResults, kind: SetKind, columns: Range<usize>) -> Self {
        let mut peak = Self { kind, tally: &results.tallies[0], column: 0, percent: 0.0 };
        for tally in &results.tallies {
            for column in columns.clone() {
                let percent = tally.share_of_kind(column, kind).percent();
                if percent > peak.percent {
                    peak = Self { kind, tally, column, percent };
                }
            }
        }
        peak
    }
}
