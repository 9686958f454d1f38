//! How often each policy passes: Section 5 of the paper, and an experiment of one's own.

pub mod calls;
mod own;
mod paper;
mod parts;
mod run;

use cpedf_core::experiment::{Against, Plan};
use cpedf_core::model::Document;
use cpedf_files::link::{Page, Setup, View};
use cpedf_session::Draft;
use yew::prelude::*;

use self::own::Own;
use self::paper::{Paper, PaperSettings};

#[derive(PartialEq, Properties)]
pub struct ExperimentsProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
}

/// The settings with which each kind of experiment was last on show; `None` if it has not been opened yet.
#[derive(Clone, Default)]
struct LastShown {
    settings: Option<PaperSettings>,
    plan: Option<Plan>,
}

impl LastShown {
    fn remember(&mut self, page: &Page) {
        match &page.plan {
            Some(plan) => self.plan = Some(plan.clone()),
            None => self.settings = Some(PaperSettings::of(page)),
        }
    }
}

/// The link holds the settings, and a change to them starts a run. Both runs are kept while something else is on show.
#[component]
pub fn Experiments(ExperimentsProps { page, on_page, on_open }: &ExperimentsProps) -> Html {
    let last_shown = use_mut_ref(LastShown::default);
    let is_shown = page.view == View::Experiments;
    let is_own = page.plan.is_some();
    if is_shown {
        last_shown.borrow_mut().remember(page);
    }
    let LastShown { settings, plan } = last_shown.borrow().clone();

    let on_settings = callback!([page, on_page] move |PaperSettings { sets, seed }| {
        on_page.emit(Page { sets: Some(sets), seed: Some(seed), plan: None, ..page.clone() });
    });
    let on_plan = callback!([page, on_page] move |plan| {
        on_page.emit(Page { sets: None, seed: None, plan: Some(plan), ..page.clone() });
    });
    let on_open = on_open.reform(|document: Document| Setup::from(document).into());
    let to_paper = on_settings.reform(move |_| settings.unwrap_or_default());
    let next_plan = plan.clone().unwrap_or_else(|| Plan::usual(Against::Utilization));
    let to_own = on_plan.reform(move |_| next_plan.clone());
    html! {
        <div class={classes!("experiments", is_own.then_some("own"))} hidden={!is_shown}>
            if is_shown {
                <div class="joined which" role="group" aria-label="Experiment">
                    <button aria-pressed={(!is_own).to_string()} onclick={to_paper}>{"The paper's"}</button>
                    <button aria-pressed={is_own.to_string()} onclick={to_own}>{"Your own"}</button>
                </div>
            }
            if let Some(settings) = settings {
                <Paper {settings} is_shown={is_shown && !is_own} {on_settings} on_open={&on_open} />
            }
            if let Some(plan) = plan {
                <Own {plan} is_shown={is_shown && is_own} {on_plan} {on_open} />
            }
        </div>
    }
}
