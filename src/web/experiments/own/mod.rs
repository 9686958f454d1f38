//! An experiment of one's own.

mod form;
mod point;

use std::rc::Rc;

use cpedf_charts::{Chart, Figure, Printed};
use cpedf_core::analysis::TestResult;
use cpedf_core::experiment::{Counts, Plan};
use cpedf_files::write::sweep_csv;
use cpedf_scene::{Action, OwnExperiment};
use yew::prelude::*;

use self::form::PlanForm;
use self::point::PointTable;
use super::form::FormView;
use super::parts::{FigureView, POLICIES_IN_BRIEF, downloads, figure_table, point_slider, thousands};
use super::run::StudyRun;
use crate::web::dialogs::Export;
use crate::web::store::sending;
use crate::web::widgets::{Fold, Legend};

const PRINTED_HEIGHT: f64 = 280.0;

pub fn view(
    OwnExperiment { plan, point }: &OwnExperiment,
    run: &StudyRun<Counts>,
    exports: Vec<Export>,
) -> Html {
    let on_column = sending(Action::ChooseOwnPoint);
    // The chosen point is a row of the counts and a column of the figure. At first it is the middle one.
    let shown = run.study().map(|counts| {
        let row = point.filter(|&row| row < counts.rows.len()).unwrap_or(counts.rows.len() / 2);
        (counts, row, Figure { chosen: Some(row), ..Figure::of_sweep(plan, counts) })
    });
    html! {
        <>
            <section class="charts" aria-label="Chart">
                {run.heading(&format!("Sets that pass, against {}", plan.against.symbol()))}
                if let Some((.., figure)) = &shown {
                    <Legend keys={figure.legend()} />
                    <FigureView figure={figure.clone()} caption={plan.description()} on_column={on_column.clone()} />
                }
            </section>
            <section class="setup stack" aria-label="Settings">
                <FormView<PlanForm> settings={plan.clone()} on_run={run.on_run(plan.clone(), Action::RunPlan)} />
                {downloads(exports)}
            </section>
            if let Some((counts, row, figure)) = shown {
                <section class="reading stack" aria-label="Reading the chart">
                    <h3>{"The sets behind a point"}</h3>
                    {point_slider(plan.against.symbol(), &figure, row, &on_column)}
                    <PointTable {counts} {row} />
                    {notes(counts)}
                </section>
                <section class="more" aria-label="Values">
                    <Fold title="As a table">{figure_table("Sets that pass", &figure)}</Fold>
                </section>
            }
        </>
    }
}

pub fn exports(plan: &Plan, counts: &Rc<Counts>, caveat: &str) -> Vec<Export> {
    let picture =
        Printed::single(plan.description() + caveat, Rc::new(Figure::of_sweep(plan, counts)), PRINTED_HEIGHT);
    let counts = counts.clone();
    vec![
        Export::new("Counts").text("CSV", "sweep.csv", move || Ok(sweep_csv(&counts))),
        Export::new("Chart").picture("sweep", picture),
    ]
}

fn notes(counts: &Counts) -> Html {
    let cautions = counts.total(TestResult::Caution);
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
