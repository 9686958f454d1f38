//! The size of a run, its seed, and the curves on show.

use cpedf_core::experiment::{FULL_SETS_PER_MODEL, PaperResults, Plotted};
use cpedf_core::model::Error;
use cpedf_scene::{Action, PaperSettings};
use yew::prelude::*;

use crate::web::experiments::form::{Form, edit};
use crate::web::store::sending;
use crate::web::widgets::{checkbox, text_field};

fn read_number(label: &str, text: &str) -> Result<u32, Error> {
    text.trim()
        .parse()
        .map_err(|_| Error::new(format!("“{label}” needs a whole number, of at most 9 digits.")))
}

#[derive(Clone, PartialEq)]
pub struct SizeForm {
    sets: String,
    seed: String,
}

impl Form for SizeForm {
    type Settings = PaperSettings;

    fn of(settings: &PaperSettings) -> Self {
        Self { sets: settings.sets.to_string(), seed: settings.seed.to_string() }
    }

    fn read(&self) -> Result<PaperSettings, Error> {
        let sets = read_number("Sets per model", &self.sets)?;
        let seed = read_number("Seed", &self.seed)?;
        PaperResults::new(sets, seed)?;
        Ok(PaperSettings { sets, seed })
    }

    fn controls(&self, keep: &Callback<Self>, run: &Callback<Self>) -> Html {
        let on_full_size = edit(self, run, |form, _: MouseEvent| form.sets = FULL_SETS_PER_MODEL.to_string());
        html! {
            <>
                <div class="numbers">
                    {text_field("Sets per model", &self.sets, edit(self, keep, |form, text| form.sets = text))}
                    {text_field("Seed", &self.seed, edit(self, keep, |form, text| form.seed = text))}
                </div>
                <div class="bar">
                    <button>{"Run"}</button>
                    <button type="button" class="primary" onclick={on_full_size}>{"Run at the paper's size"}</button>
                </div>
            </>
        }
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
