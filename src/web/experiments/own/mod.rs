//! An experiment of one's own.

mod form;
mod point;

use std::rc::Rc;

use cpedf_charts::{Chart, Figure, Printed};
use cpedf_core::analysis::Mark;
use cpedf_core::experiment::{Counts, Plan, Study};
use cpedf_core::model::Document;
use yew::prelude::*;

use self::form::PlanForm;
use self::point::PointTable;
use super::parts::{
    Downloads, FigureView, POLICIES_IN_BRIEF, figure_table, point_slider, problem, thousands,
};
use super::run::use_run;
use crate::web::dialogs::Export;
use crate::web::widgets::{Fold, Legend};

const PRINTED_HEIGHT: f64 = 280.0;

#[derive(PartialEq, Properties)]
pub struct OwnProps {
    pub plan: Plan,
    pub is_shown: bool,
    pub on_plan: Callback<Plan>,
    pub on_open: Callback<Document>,
}

#[component]
pub fn Own(OwnProps { plan, is_shown, on_plan, on_open }: &OwnProps) -> Html {
    let run = use_run(plan.clone(), Plan::counts);
    let chosen = use_state(|| None::<usize>);
    if !is_shown {
        return Html::default();
    }
    let (restart, on_column) = (run.restart, callback!([chosen] move |column| chosen.set(Some(column))));
    let on_run = callback!([plan, on_plan] move |wanted| {
        if wanted == plan { restart.emit(()) } else { on_plan.emit(wanted) }
    });
    let shown = run.study.as_ref().ok().map(|counts| {
        let row = chosen.filter(|&row| row < counts.rows.len()).unwrap_or(counts.rows.len() / 2);
        (counts, Figure::of_sweep(plan, counts), row)
    });
    html! {
        <>
            <section class="charts" aria-label="Chart">
                <div class="bar"><h2>{format!("Sets that pass, against {}", plan.against.symbol())}</h2>{run.status}</div>
                {problem(run.study.as_ref().err())}
                if let Some((_, figure, row)) = &shown {
                    <Legend keys={figure.legend()} />
                    <FigureView figure={Figure { chosen: Some(*row), ..figure.clone() }} caption={plan.description()}
                        on_column={on_column.clone()} />
                }
            </section>
            <section class="setup stack" aria-label="Settings">
                <PlanForm plan={plan.clone()} {on_run} />
                if let Some((counts, figure, _)) = &shown { <Downloads exports={exports(plan, counts, figure)} /> }
            </section>
            if let Some((counts, figure, row)) = &shown {
                <section class="reading stack" aria-label="Reading the chart">
                    <h3>{"The sets behind a point"}</h3>
                    {point_slider(plan.against.symbol(), figure, *row, &on_column)}
                    <PointTable counts={*counts} row={*row} {on_open} />
                    {notes(counts)}
                </section>
                <section class="more" aria-label="Values">
                    <Fold title="As a table">{figure_table("Sets that pass", figure)}</Fold>
                </section>
            }
        </>
    }
}

fn notes(counts: &Counts) -> Html {
    let cautions: u64 =
        counts.rows.iter().flat_map(|row| &row.outcomes).map(|it| u64::from(it.count(Mark::Caution))).sum();
    html! {
        <>
            <h3>{"What is counted"}</h3>
            <p class="muted">{"Each curve counts the passes of its policy's test, on the same sets. A set that fails a test \
                need not miss a deadline. UUniFast shares out U among the tasks, and periods are log-uniform."}</p>
            <p class="muted">{POLICIES_IN_BRIEF}{" RM and DM order tasks by period and by deadline."}</p>
            if cautions > 0 {
                <p class="muted">
                    <b class="badge caution">{format!("Passes with a caution: {} over all points. ", thousands(cautions))}</b>
                    {"They pass Theorem 1 and fail our guarded test, so a job may miss. The solid curves count them, as the \
                      paper would, and the dashed curves do not."}
                </p>
            }
        </>
    }
}

fn exports(plan: &Plan, counts: &Rc<Counts>, figure: &Figure) -> Vec<Export> {
    let (progress, mut caption) = (counts.progress(), plan.description());
    if progress.done < progress.wanted {
        caption +=
            &format!(" Unfinished: {} of {} sets.", thousands(progress.done), thousands(progress.wanted));
    }
    let (counts, chart) = (counts.clone(), Rc::new(figure.clone()));
    vec![
        Export::new("Counts").text("CSV", "sweep.csv", move || Ok(counts.csv())),
        Export::new("Chart").picture("sweep", Printed(vec![(caption, chart, PRINTED_HEIGHT)])),
    ]
}
