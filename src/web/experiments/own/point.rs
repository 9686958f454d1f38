//! The counts at one point. Each opens one of its sets.

use std::rc::Rc;

use cpedf_core::analysis::Mark;
use cpedf_core::experiment::{Counts, Outcomes, SweepSet};
use cpedf_core::model::Document;
use yew::prelude::*;

use crate::web::browser::notices;
use crate::web::experiments::parts::thousands;
use crate::web::widgets::table;
use crate::web::workers::{ask, use_task};

fn heading(mark: Mark) -> &'static str {
    match mark {
        Mark::Passes => "Pass",
        Mark::Caution => "Caution",
        Mark::Fails => "Fail",
        Mark::Undecided => "Undecided",
    }
}

#[derive(PartialEq, Properties)]
pub struct PointProps {
    pub counts: Rc<Counts>,
    pub row: usize,
    pub on_open: Callback<Document>,
}

#[component]
pub fn PointTable(PointProps { counts, row, on_open }: &PointProps) -> Html {
    // Only the solver holds the generator, so the set is drawn again there.
    let task = use_task();
    let open = callback!([on_open] move |set: SweepSet| {
        let on_open = on_open.clone();
        task.run(async move { ask(&set, &|_| ()).await.map_or_else(notices::complain, |document| on_open.emit(document)) });
    });
    // Columns do not come and go as the point moves.
    let occurs = |mark| counts.rows.iter().flat_map(|row| &row.outcomes).any(|it| it.count(mark) > 0);
    let marks: Vec<_> = Outcomes::MARKS
        .into_iter()
        .filter(|&mark| matches!(mark, Mark::Passes | Mark::Fails) || occurs(mark))
        .collect();

    let rows = counts.rows[*row].outcomes.iter().enumerate().map(|(curve, outcomes)| {
        let (label, passing) = (counts.schedulers[curve].curve_label(), outcomes.passing());
        let (low, high) = passing.interval();
        let share = html! {
            if passing.of > 0 { {format!("{:.1}%", passing.percent())}<small>{format!("{low:.1} to {high:.1}")}</small> }
        };
        let cells = marks.iter().map(|&mark| {
            let count = thousands(outcomes.count(mark));
            let Some(set) = counts.example(*row, curve, mark) else { return count.into() };
            let name = format!("{count}. {label}, {}: open one", heading(mark));
            html! { <button class="link" aria-label={name} onclick={open.reform(move |_| set)}>{count}</button> }
        });
        [label.into(), share].into_iter().chain(cells).collect()
    });
    let headings: Vec<_> =
        ["Policy", "Share"].into_iter().chain(marks.iter().copied().map(heading)).collect();
    html! {
        <>
            {table("Sets at this point", &headings, rows.collect())}
            <small>{"Below each share is its 95% confidence interval. Choose a count to open one of its sets in the playground."}</small>
        </>
    }
}
