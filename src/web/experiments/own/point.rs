//! The counts at one point. Each opens one of its sets.

use std::rc::Rc;

use cpedf_core::analysis::TestResult;
use cpedf_core::experiment::{ConfidenceInterval, Counts, Proportion, SweepSet};
use strum::VariantArray;
use yew::prelude::*;

use crate::web::browser::notices;
use crate::web::experiments::parts::{open_in_playground, thousands};
use crate::web::widgets::table;
use crate::web::workers::{ask, use_task};

fn heading(result: TestResult) -> &'static str {
    match result {
        TestResult::Passes => "Pass",
        TestResult::Caution => "Caution",
        TestResult::Fails => "Fail",
        TestResult::Undecided => "Undecided",
    }
}

#[derive(PartialEq, Properties)]
pub struct PointProps {
    pub counts: Rc<Counts>,
    pub row: usize,
}

#[component]
pub fn PointTable(PointProps { counts, row }: &PointProps) -> Html {
    let task = use_task();
    let on_set = Callback::from(move |set| task.run(draw_and_open(set)));

    let results = shown_results(counts);
    let mut headings = vec!["Policy", "Share"];
    headings.extend(results.iter().copied().map(heading));
    let lines = (0..counts.schedulers.len()).map(|curve| curve_cells(counts, *row, curve, &results, &on_set));
    html! {
        <>
            {table("Sets at this point", &headings, lines.collect())}
            <small>{"Below each share is its 95% confidence interval. Choose a count to open one of its sets in the playground."}</small>
        </>
    }
}

/// The counts keep only the index of a set. The solver draws it again, so that the page need not hold the generator.
async fn draw_and_open(set: SweepSet) {
    match ask(&set, &|_| ()).await {
        Ok(document) => open_in_playground(document),
        Err(error) => notices::complain(error),
    }
}

/// A rare result has a column if it occurs at any point, so that columns do not come and go as the point moves.
fn shown_results(counts: &Counts) -> Vec<TestResult> {
    let is_shown = |&result: &TestResult| match result {
        TestResult::Passes | TestResult::Fails => true,
        TestResult::Caution | TestResult::Undecided => counts.total(result) > 0,
    };
    TestResult::VARIANTS.iter().copied().filter(is_shown).collect()
}

/// One line of the table: the curve's name, its share, and a count for each result.
fn curve_cells(
    counts: &Counts,
    row: usize,
    curve: usize,
    results: &[TestResult],
    on_set: &Callback<SweepSet>,
) -> Vec<Html> {
    let label = counts.schedulers[curve].curve_label();
    let outcomes = &counts.rows[row].outcomes[curve];
    let mut cells = vec![label.into(), share_with_interval(outcomes.passing())];
    for &result in results {
        let count = thousands(outcomes.count(result));
        let Some(set) = counts.example(row, curve, result) else {
            cells.push(count.into());
            continue;
        };
        let name = format!("{count}. {label}, {}: open one", heading(result));
        let onclick = on_set.reform(move |_| set);
        cells.push(html! { <button class="link" aria-label={name} {onclick}>{count}</button> });
    }
    cells
}

fn share_with_interval(share: Proportion) -> Html {
    let ConfidenceInterval { low, high } = share.interval();
    html! {
        if share.of > 0 {
            {format!("{:.1}%", share.percent())}
            <small>{format!("{low:.1} to {high:.1}")}</small>
        }
    }
}
