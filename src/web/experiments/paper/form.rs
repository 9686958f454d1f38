//! The size of a run, its seed, and the curves on show.

use cpedf_core::experiment::{FULL_SETS_PER_MODEL, PaperResults, Plotted};
use cpedf_core::model::Error;
use cpedf_scene::{Action, PaperSettings};
use yew::prelude::*;

use crate::web::experiments::parts::problem;
use crate::web::store::sending;
use crate::web::widgets::{checkbox, text_field};

fn read_number(label: &str, text: &str) -> Result<u32, Error> {
    text.trim()
        .parse()
        .map_err(|_| Error::new(format!("“{label}” needs a whole number, of at most 9 digits.")))
}

fn read(sets: &str, seed: &str) -> Result<PaperSettings, Error> {
    let sets = read_number("Sets per model", sets)?;
    let seed = read_number("Seed", seed)?;
    // A size that is past the limit is refused here, before it gets into the link.
    PaperResults::new(sets, seed)?;
    Ok(PaperSettings { sets, seed })
}

#[derive(PartialEq, Properties)]
pub struct SizeProps {
    pub settings: PaperSettings,
    pub on_run: Callback<PaperSettings>,
}

#[component]
pub fn SizeForm(SizeProps { settings, on_run }: &SizeProps) -> Html {
    let sets = use_state(String::new);
    let seed = use_state(String::new);
    let fault = use_state(|| None);
    let show = callback!([sets, seed] move |settings: PaperSettings| {
        sets.set(settings.sets.to_string());
        seed.set(settings.seed.to_string());
    });
    use_effect_with(*settings, move |&settings| show.emit(settings));

    let run_with_sets = callback!([sets, seed, fault, on_run] move |sets_text: String| {
        match read(&sets_text, &seed) {
            Ok(wanted) => {
                on_run.emit(wanted);
                fault.set(None);
            }
            Err(error) => fault.set(Some(error)),
        }
        sets.set(sets_text);
    });
    let onsubmit = callback!([run_with_sets, sets] move |event: SubmitEvent| {
        event.prevent_default();
        run_with_sets.emit((*sets).clone());
    });
    let on_full_size = run_with_sets.reform(|_| FULL_SETS_PER_MODEL.to_string());
    let on_sets = callback!([sets] move |text| sets.set(text));
    let on_seed = callback!([seed] move |text| seed.set(text));
    html! {
        <form class="stack" {onsubmit}>
            <div class="numbers">
                {text_field("Sets per model", &sets, on_sets)}
                {text_field("Seed", &seed, on_seed)}
            </div>
            <div class="bar">
                <button>{"Run"}</button>
                <button type="button" class="primary" onclick={on_full_size}>{"Run at the paper's size"}</button>
            </div>
            {problem(fault.as_ref())}
        </form>
    }
}

pub fn curve_choices(shown: &[Plotted]) -> Html {
    let choice = |curve: Plotted| {
        checkbox(curve.label(), shown.contains(&curve), sending(move |is_on| Action::Plot(curve, is_on)))
    };
    let in_paper = Plotted::all().filter(|curve| curve.is_in_paper());
    let ours = Plotted::all().filter(|curve| !curve.is_in_paper());
    html! {
        <>
            <fieldset><legend>{"The paper's curves"}</legend>{for in_paper.map(choice)}</fieldset>
            <fieldset class="wide"><legend>{"Ours"}</legend>{for ours.map(choice)}</fieldset>
        </>
    }
}
