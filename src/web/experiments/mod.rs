//! How often each policy passes: Section 5 of the paper, and an experiment of one's own.

pub mod form;
mod own;
mod paper;
mod parts;
mod run;

use cpedf_core::experiment::{Counts, PaperResults, Plan};
use cpedf_scene::{Action, Experiments, Scene, View};
use yew::prelude::*;

use self::run::{StudyRun, use_run};
use super::dialogs::Export;
use super::store::send;

/// The counts of both experiments. They survive while the user looks at one of their sets in the playground.
pub struct Runs {
    paper: StudyRun<PaperResults>,
    own: StudyRun<Counts>,
}

/// An experiment starts when it is first on show, and anew when it is shown with other settings.
#[hook]
pub fn use_runs(scene: &Scene) -> Runs {
    let experiments = Some(&scene.experiments).filter(|_| scene.view == View::Experiments);
    let settings = experiments.filter(|shown| !shown.shows_own).map(|shown| shown.paper.settings());
    let plan = experiments.and_then(Experiments::shown_own).map(|own| own.plan.clone());
    Runs {
        paper: use_run(settings, |settings| PaperResults::new(settings.sets, settings.seed)),
        own: use_run(plan, Plan::counts),
    }
}

impl Runs {
    pub fn view(&self, experiments: &Experiments) -> Html {
        let is_own = experiments.shows_own;
        let tab = |face: &str, own: bool| {
            html! { <button aria-pressed={(own == is_own).to_string()} onclick={move |_| send(Action::ShowOwnExperiment(own))}>{face}</button> }
        };
        let exports = self.exports(experiments);
        html! {
            <div class={classes!("experiments", is_own.then_some("own"))}>
                <div class="joined which" role="group" aria-label="Experiment">{tab("The paper's", false)}{tab("Your own", true)}</div>
                if let Some(own) = experiments.shown_own() {
                    {own::view(own, &self.own, exports)}
                } else {
                    {paper::view(&experiments.paper, &self.paper, exports)}
                }
            </div>
        }
    }

    pub fn exports(&self, experiments: &Experiments) -> Vec<Export> {
        match experiments.shown_own() {
            Some(own) => self.own.exports(&|counts, caveat| own::exports(&own.plan, counts, caveat)),
            None => {
                self.paper.exports(&|results, caveat| paper::exports(&experiments.paper, results, caveat))
            }
        }
    }
}
