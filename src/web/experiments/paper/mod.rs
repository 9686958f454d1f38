//! Section 5 of the paper, rerun in the browser.

mod figures;
mod form;
mod notes;
mod reading;

use cpedf_core::experiment::{MODELS, PaperResults, Plotted};
use cpedf_core::model::Document;
use cpedf_files::link::Page;
use yew::prelude::*;

use self::figures::Figures;
use self::form::{SizeForm, curve_choices};
use super::parts::{Downloads, POLICIES_IN_BRIEF, problem};
use super::run::{StudyRun, use_run};

#[derive(Clone, Copy, PartialEq)]
pub struct PaperSettings {
    /// For each utilization model.
    pub sets: u32,
    pub seed: u32,
}

impl Default for PaperSettings {
    /// Small enough to be done as the view opens.
    fn default() -> Self {
        Self { sets: 500, seed: 1 }
    }
}

impl PaperSettings {
    pub fn of(page: &Page) -> Self {
        let usual = Self::default();
        Self { sets: page.sets.unwrap_or(usual.sets), seed: page.seed.unwrap_or(usual.seed) }
    }
}

/// A place in Figure 1.
#[derive(Clone, Copy, PartialEq)]
struct Chosen {
    panel: usize,
    column: usize,
}

impl Chosen {
    /// Figure 1(a) at α = 32.
    const LARGEST_GAIN: Self = Self { panel: 0, column: 6 };
}

#[derive(PartialEq, Properties)]
pub struct PaperProps {
    pub settings: PaperSettings,
    pub is_shown: bool,
    pub on_settings: Callback<PaperSettings>,
    pub on_open: Callback<Document>,
}

#[component]
pub fn Paper(PaperProps { settings, is_shown, on_settings, on_open }: &PaperProps) -> Html {
    let StudyRun { study, status, restart } =
        use_run(*settings, |settings| PaperResults::new(settings.sets, settings.seed));
    let curves = use_state(|| Plotted::all().filter(|curve| curve.is_in_paper()).collect::<Vec<_>>());
    let chosen = use_state(|| Chosen::LARGEST_GAIN);
    if !is_shown {
        return Html::default();
    }
    let on_choose = callback!([chosen] move |place| chosen.set(place));
    let on_run = callback!([settings, on_settings] move |wanted| {
        if wanted == settings { restart.emit(()) } else { on_settings.emit(wanted) }
    });
    // Settings that cannot be run leave the figures empty.
    let results = study.clone().unwrap_or_default();
    let figures = Figures::new(&results, &curves);
    html! {
        <>
            <section class="charts" aria-label="Figure 1">
                <div class="bar"><h2>{"How often does each policy pass?"}</h2>{status}</div>
                {problem(study.as_ref().err())}
                {figures.figure_1(*chosen, &on_choose)}
            </section>
            <section class="setup stack" aria-label="Settings">
                <p class="muted">{format!("Section 5 of Lee and Shin, rerun here. Random sets from {MODELS} models of utilization \
                    grow a task at a time, for as long as EDF could schedule them with no delay.")}</p>
                <SizeForm settings={*settings} {on_run} />
                {curve_choices(&curves)}
                <small>{POLICIES_IN_BRIEF}</small>
                <Downloads exports={figures.exports()} />
            </section>
            <section class="reading stack" aria-label="Reading the figure">
                {reading::gains(&results)}
                {reading::samples(&results, figures.part(chosen.panel), *chosen, &on_choose, on_open)}
            </section>
            <section class="more stack" aria-label="Notes and Figure 2">
                {notes::notes(&results, on_open)}
                {figures.figure_2()}
                {figures.tables()}
            </section>
        </>
    }
}
