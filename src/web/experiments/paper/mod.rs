//! Section 5 of the paper, rerun in the browser.

mod figures;
mod form;
mod notes;
mod reading;

use std::rc::Rc;

use cpedf_core::experiment::{MODELS, PaperResults};
use cpedf_scene::{Action, PaperExperiment};
use yew::prelude::*;

use self::figures::Figures;
use self::form::{SizeForm, curve_choices};
use super::form::FormView;
use super::parts::{POLICIES_IN_BRIEF, downloads};
use super::run::StudyRun;
use crate::web::dialogs::Export;

pub fn exports(experiment: &PaperExperiment, results: &Rc<PaperResults>, caveat: &str) -> Vec<Export> {
    Figures::new(results, &experiment.curves()).exports(caveat)
}

pub fn view(experiment: &PaperExperiment, run: &StudyRun<PaperResults>, exports: Vec<Export>) -> Html {
    let settings = experiment.settings();
    let curves = experiment.curves();
    let chosen = experiment.point();
    // Settings that cannot be run leave the figures empty.
    let results = run.study().cloned().unwrap_or_default();
    let figures = Figures::new(&results, &curves);
    html! {
        <>
            <section class="charts" aria-label="Figure 1">
                {run.heading("How often does each policy pass?")}
                {figures.figure_1(chosen)}
            </section>
            <section class="setup stack" aria-label="Settings">
                <p class="muted">{format!("Section 5 of Lee and Shin, rerun here. Random sets from {MODELS} models of utilization \
                    grow a task at a time, for as long as EDF could schedule them with no delay.")}</p>
                <FormView<SizeForm> {settings} on_run={run.on_run(settings, Action::RunPaper)} />
                {curve_choices(&curves)}
                <small>{POLICIES_IN_BRIEF}</small>
                {downloads(exports)}
            </section>
            <section class="reading stack" aria-label="Reading the figure">
                {reading::gains(&results)}
                {reading::samples(&results, figures.part(chosen.panel), chosen)}
            </section>
            <section class="more stack" aria-label="Notes and Figure 2">
                {notes::notes(&results)}
                {figures.figure_2()}
                {figures.tables()}
            </section>
        </>
    }
}
