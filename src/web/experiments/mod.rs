//! Section 5 of the paper, rerun in the browser.

mod figures;
mod run;
mod tables;

use yew::prelude::*;

use self::figures::Figures;
use self::run::{Settings, use_run};
use super::widgets::text_field;
use crate::experiment::{FULL_SETS_PER_MODEL, MODELS};
use crate::formats::link::{Page, View};
use crate::session::Draft;

const QUICK_SETS_PER_MODEL: u32 = 500;

#[derive(PartialEq, Properties)]
pub struct ExperimentsProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Experiments(ExperimentsProps { page, on_page, on_open }: &ExperimentsProps) -> Html {
    let settings = Settings { sets: page.sets.unwrap_or(QUICK_SETS_PER_MODEL), seed: page.seed.unwrap_or(1) };
    let (run, start, cancel) = use_run();
    let (sets, seed, fault) = (use_state(String::new), use_state(String::new), use_state(|| false));
    let show = callback!([sets, seed, start] move |settings: Settings| {
        sets.set(settings.sets.to_string());
        seed.set(settings.seed.to_string());
        start.emit(settings);
    });
    use_effect_with(settings, move |&settings| show.emit(settings));

    // The link holds the settings, and a change to them starts the run.
    let launch = callback!([page, on_page, seed, fault] move |sets: Option<u32>| {
        let wanted = sets.zip(seed.trim().parse().ok()).map(|(sets, seed)| Settings { sets, seed });
        fault.set(wanted.is_none());
        match wanted {
            Some(same) if same == settings => start.emit(same),
            Some(Settings { sets, seed }) => on_page.emit(Page { sets: Some(sets), seed: Some(seed), ..page.clone() }),
            None => {}
        }
    });
    let typed_sets = sets.trim().parse().ok();
    let onsubmit = launch.reform(move |event: SubmitEvent| {
        event.prevent_default();
        typed_sets
    });
    if page.view != View::Experiments {
        return Html::default();
    }
    html! {
        <div class="experiments stack">
            <h2>{"How often does each policy pass?"}</h2>
            <p>
                {format!("Section 5 of Lee and Shin, rerun here. Random task sets from {MODELS} utilization models are grown one \
                  task at a time, kept while EDF could schedule them with no delay, and tested at each α.")}
            </p>
            <form class="bar" {onsubmit}>
                {text_field("Sets per model", &sets, callback!([sets] move |text| sets.set(text)))}
                {text_field("Seed", &seed, callback!([seed] move |text| seed.set(text)))}
                <button>{"Run"}</button>
                <button type="button" class="primary" onclick={launch.reform(|_| Some(FULL_SETS_PER_MODEL))}>{"Run at the paper's size"}</button>
                {run.status(&cancel)}
            </form>
            if *fault { <p class="problem" role="alert">{"The sets per model and the seed need whole numbers."}</p> }
            <Figures results={&run.results} {on_open} />
        </div>
    }
}
