//! The size of a run, its seed, and the curves on show.

use cpedf_core::experiment::{FULL_SETS_PER_MODEL, Plotted, Results};
use cpedf_core::model::Error;
use yew::prelude::*;

use super::Settings;
use crate::web::experiments::parts::problem;
use crate::web::widgets::{checkbox, text_field};

fn read(sets: &str, seed: &str) -> Result<Settings, Error> {
    let number = |label: &str, text: &str| {
        text.trim()
            .parse()
            .map_err(|_| Error::new(format!("“{label}” needs a whole number, of at most 9 digits.")))
    };
    let (sets, seed) = (number("Sets per model", sets)?, number("Seed", seed)?);
    Results::new(sets, seed).map(|_| Settings { sets, seed })
}

#[derive(PartialEq, Properties)]
pub struct SizeProps {
    pub settings: Settings,
    pub on_run: Callback<Settings>,
}

#[component]
pub fn SizeForm(SizeProps { settings, on_run }: &SizeProps) -> Html {
    let (sets, seed, fault) = (use_state(String::new), use_state(String::new), use_state(|| None));
    let show = callback!([sets, seed] move |settings: Settings| {
        sets.set(settings.sets.to_string());
        seed.set(settings.seed.to_string());
    });
    use_effect_with(*settings, move |&settings| show.emit(settings));
    let run = callback!([sets, seed, fault, on_run] move |text: String| {
        fault.set(read(&text, &seed).map(|wanted| on_run.emit(wanted)).err());
        sets.set(text);
    });
    let onsubmit = callback!([run, sets] move |event: SubmitEvent| {
        event.prevent_default();
        run.emit((*sets).clone());
    });
    html! {
        <form class="stack" {onsubmit}>
            <div class="numbers">
                {text_field("Sets per model", &sets, callback!([sets] move |text| sets.set(text)))}
                {text_field("Seed", &seed, callback!([seed] move |text| seed.set(text)))}
            </div>
            <div class="bar">
                <button>{"Run"}</button>
                <button type="button" class="primary" onclick={run.reform(|_| FULL_SETS_PER_MODEL.to_string())}>
                    {"Run at the paper's size"}
                </button>
            </div>
            {problem(fault.as_ref())}
        </form>
    }
}

pub fn curve_choices(shown: &UseStateHandle<Vec<Plotted>>) -> Html {
    let choice = |curve: Plotted| {
        let toggle = callback!([shown] move |on| {
            let stays = |other: &Plotted| if *other == curve { on } else { shown.contains(other) };
            shown.set(Plotted::ALL.into_iter().filter(stays).collect());
        });
        checkbox(curve.label(), shown.contains(&curve), toggle)
    };
    let ours = Plotted::ALL.into_iter().filter(|curve| !Plotted::IN_PAPER.contains(curve));
    html! {
        <>
            <fieldset><legend>{"The paper's curves"}</legend>{for Plotted::IN_PAPER.map(choice)}</fieldset>
            <fieldset class="wide"><legend>{"Ours"}</legend>{for ours.map(choice)}</fieldset>
        </>
    }
}
