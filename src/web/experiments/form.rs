//! What the forms for the settings of random task sets share.

use cpedf_core::experiment::Deadlines;
use cpedf_core::model::Error;
use yew::prelude::*;

use super::parts::problem;
use crate::web::widgets::Select;

/// An experiment's settings as they are typed. They take effect only when they are run.
pub trait Form: Clone + PartialEq + 'static {
    type Settings: Clone + PartialEq;

    fn of(settings: &Self::Settings) -> Self;
    /// Settings that are past a limit are refused here, before they get into the link.
    fn read(&self) -> Result<Self::Settings, Error>;
    /// Each control hands an edited copy of the form to `keep`, or to `run` if the edit takes effect at once.
    fn controls(&self, keep: &Callback<Self>, run: &Callback<Self>) -> Html;
}

#[derive(PartialEq, Properties)]
pub struct FormProps<F: Form> {
    pub settings: F::Settings,
    pub on_run: Callback<F::Settings>,
}

#[component]
pub fn FormView<F: Form>(FormProps { settings, on_run }: &FormProps<F>) -> Html {
    let form = use_state_eq(|| F::of(settings));
    let fault = use_state_eq(|| None);
    // A key would start the form afresh too, but it would lose the focus.
    let start_afresh = callback!([form, fault] move |fresh| {
        form.set(fresh);
        fault.set(None);
    });
    use_effect_with(settings.clone(), move |settings| start_afresh.emit(F::of(settings)));

    let keep = callback!([form] move |edited| form.set(edited));
    let run = callback!([form, fault, on_run] move |edited: F| {
        fault.set(edited.read().map(|settings| on_run.emit(settings)).err());
        form.set(edited);
    });
    let onsubmit = edit(&*form, &run, |_, event: SubmitEvent| event.prevent_default());
    html! { <form class="stack" {onsubmit}>{form.controls(&keep, &run)}{problem(fault.as_ref())}</form> }
}

/// A callback that makes `change` to a copy of the form, and hands the copy to `on_edit`.
pub fn edit<F: Clone + 'static, T: 'static>(
    form: &F,
    on_edit: &Callback<F>,
    change: impl Fn(&mut F, T) + 'static,
) -> Callback<T> {
    let form = form.clone();
    on_edit.reform(move |value| {
        let mut edited = form.clone();
        change(&mut edited, value);
        edited
    })
}

pub fn deadlines_select(chosen: Deadlines, on_choose: Callback<Deadlines>) -> Html {
    let options: Vec<_> = Deadlines::ALL.iter().map(|deadlines| deadlines.label()).collect();
    let on_choose = on_choose.reform(|index: usize| Deadlines::ALL[index]);
    html! { <Select label="Deadlines" {options} chosen={chosen as usize} {on_choose} /> }
}
