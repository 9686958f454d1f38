//! An experiment of one's own.

mod form;
mod point;

use std::rc::Rc;

use cpedf_charts::{Chart, Figure, Printed};
use cpedf_core::analysis::TestResult;
use cpedf_core::experiment::{Counts, Plan, Study, StudyProgress};
use cpedf_core::model::Document;
use yew::prelude::*;

use self::form::PlanForm;
use self::point::PointTable;
use super::parts::{
    Downloads, FigureView, POLICIES_IN_BRIEF, figure_table, point_slider, problem, thousands,
};
use super::run::{StudyRun, use_run};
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

/// What is on show when the plan can be run.
struct Shown<'a> {
    plan: &'a Plan,
    counts: &'a Rc<Counts>,
    figure: Figure,
    /// The chosen point, which is a row of the counts and a column of the figure.
    row: usize,
}

#[component]
pub fn Own(OwnProps { plan, is_shown, on_plan, on_open }: &OwnProps) -> Html {
    let StudyRun { study, status, restart } = use_run(plan.clone(), Plan::counts);
    let chosen = use_state(|| None::<usize>);
    if !is_shown {
        return Html::default();
    }
    let on_column = callback!([chosen] move |column| chosen.set(Some(column)));
    let on_run = callback!([plan, on_plan] move |wanted| {
        if wanted == plan { restart.emit(()) } else { on_plan.emit(wanted) }
    });
    let shown = study.as_ref().ok().map(|counts| Shown::new(plan, counts, *chosen));
    let title = format!("Sets that pass, against {}", plan.against.symbol());
    html! {
        <>
            <section class="charts" aria-label="Chart">
                <div class="bar"><h2>{title}</h2>{status}</div>
                {problem(study.as_ref().err())}
                if let Some(shown) = &shown { {shown.chart(&on_column)} }
            </section>
            <section class="setup stack" aria-label="Settings">
                <PlanForm plan={plan.clone()} {on_run} />
                if let Some(shown) = &shown { <Downloads exports={shown.exports()} /> }
            </section>
            if let Some(shown) = &shown { {shown.reading(&on_column, on_open)} }
        </>
    }
}

impl<'a> Shown<'a> {
    /// Takes the middle point if none is chosen, or if the chosen one was of an earlier, longer range.
    fn new(plan: &'a Plan, counts: &'a Rc<Counts>, chosen: Option<usize>) -> Self {
        let row = match chosen {
            Some(row) if row < counts.rows.len() => row,
            _ => counts.rows.len() / 2,
        };
        Self { plan, counts, figure: Figure::of_sweep(plan, counts), row }
    }

    fn chart(&self, on_column: &Callback<usize>) -> Html {
        let figure = Figure { chosen: Some(self.row), ..self.figure.clone() };
        html! {
            <>
                <Legend keys={self.figure.legend()} />
                <FigureView {figure} caption={self.plan.description()} on_column={on_column.clone()} />
            </>
        }
    }

    fn reading(&self, on_column: &Callback<usize>, on_open: &Callback<Document>) -> Html {
        html! {
            <>
                <section class="reading stack" aria-label="Reading the chart">
                    <h3>{"The sets behind a point"}</h3>
                    {point_slider(self.plan.against.symbol(), &self.figure, self.row, on_column)}
                    <PointTable counts={self.counts} row={self.row} {on_open} />
                    {notes(self.counts)}
                </section>
                <section class="more" aria-label="Values">
                    <Fold title="As a table">{figure_table("Sets that pass", &self.figure)}</Fold>
                </section>
            </>
        }
    }

    fn exports(&self) -> Vec<Export> {
        let mut caption = self.plan.description();
        let StudyProgress { sets_done, sets_wanted, .. } = self.counts.progress();
        if sets_done < sets_wanted {
            caption += &format!(" Unfinished: {} of {} sets.", thousands(sets_done), thousands(sets_wanted));
        }
        let counts = self.counts.clone();
        let chart = Rc::new(self.figure.clone());
        vec![
            Export::new("Counts")
                .text("CSV", "sweep.csv", move || Ok(cpedf_files::write::sweep_csv(&counts))),
            Export::new("Chart").picture("sweep", Printed::single(caption, chart, PRINTED_HEIGHT)),
        ]
    }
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
