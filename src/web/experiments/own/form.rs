//! The settings of a sweep. A choice takes effect at once, and typed numbers on Run.

use cpedf_core::experiment::{Against, Deadlines, Plan, Setting};
use cpedf_core::model::{Error, Policy, Priorities, Scheduler};
use cpedf_scene::with_choice;
use yew::prelude::*;

use crate::web::experiments::parts::problem;
use crate::web::widgets::{Select, checkbox, text_field};

#[derive(Clone, PartialEq)]
struct Form {
    /// Holds the choices. Its numbers are those of the last run.
    plan: Plan,
    /// Indexed by [`Setting`].
    texts: [String; Setting::ALL.len()],
}

impl Form {
    fn of(plan: &Plan) -> Self {
        Self { plan: plan.clone(), texts: Setting::ALL.map(|setting| plan[setting].to_string()) }
    }

    fn text(&self, setting: Setting) -> &str {
        &self.texts[setting as usize]
    }

    fn set_text(&mut self, setting: Setting, text: String) {
        self.texts[setting as usize] = text;
    }

    fn read(&self) -> Result<Plan, Error> {
        let mut plan = self.plan.clone();
        for setting in self.plan.settings() {
            plan[setting] = setting.read(self.text(setting))?;
        }
        // A plan that is past a limit is refused here, before it gets into the link.
        plan.counts()?;
        Ok(plan)
    }

    /// The range of one quantity means nothing for another, so it starts afresh.
    fn set_against(&mut self, against: Against) {
        self.plan.against = against;
        for setting in Setting::RANGE {
            self.set_text(setting, setting.usual_text(against).into());
        }
    }

    /// The comparison of the textbooks: both fully preemptive, with no delay and D = T.
    fn set_textbook(&mut self) {
        self.set_against(Against::Utilization);
        self.set_text(Setting::Alpha, "0".into());
        self.plan.deadlines = Deadlines::Implicit;
        self.plan.curves =
            vec![Scheduler::edf(Policy::Fp), Scheduler { priorities: Priorities::Rm, policy: Policy::Fp }];
    }

    fn set_curve(&mut self, curve: Scheduler, is_on: bool) {
        self.plan.curves = with_choice(Plan::choices(), &self.plan.curves, curve, is_on);
    }
}

#[derive(PartialEq, Properties)]
pub struct PlanProps {
    pub plan: Plan,
    pub on_run: Callback<Plan>,
}

#[component]
pub fn PlanForm(PlanProps { plan, on_run }: &PlanProps) -> Html {
    let form = use_state_eq(|| Form::of(plan));
    let fault = use_state_eq(|| None);
    let form_setter = form.setter();
    let fault_setter = fault.setter();
    use_effect_with(plan.clone(), move |plan| {
        form_setter.set(Form::of(plan));
        fault_setter.set(None);
    });

    let keep = callback!([form] move |edited| form.set(edited));
    let run = callback!([form, fault, on_run] move |edited: Form| {
        match edited.read() {
            Ok(plan) => {
                on_run.emit(plan);
                fault.set(None);
            }
            Err(error) => fault.set(Some(error)),
        }
        form.set(edited);
    });
    let onsubmit = callback!([form, run] move |event: SubmitEvent| {
        event.prevent_default();
        run.emit((*form).clone());
    });
    let on_textbook = edit(&form, &run, |form, _: MouseEvent| form.set_textbook());

    let field = |setting| number_field(&form, setting, &keep);
    let outside_range = form.plan.settings().filter(|setting| !Setting::RANGE.contains(setting));
    let choice = |curve| curve_checkbox(&form, curve, &run);
    let edf_curves = Plan::choices().filter(|curve| !curve.priorities.is_fixed());
    let fixed_curves = Plan::choices().filter(|curve| curve.priorities.is_fixed());
    html! {
        <form class="stack" {onsubmit}>
            {against_select(&form, &run)}
            <div class="numbers range">{for Setting::RANGE.map(field)}</div>
            <div class="numbers">{for outside_range.map(field)}</div>
            {deadlines_select(&form, &run)}
            <fieldset><legend>{"EDF"}</legend>{for edf_curves.map(choice)}</fieldset>
            <fieldset class="pairs"><legend>{"Fixed priorities"}</legend>{for fixed_curves.map(choice)}</fieldset>
            <div class="bar">
                <button class="primary">{"Run"}</button>
                <button type="button" class="link" onclick={on_textbook}>{"RM against EDF, α = 0"}</button>
            </div>
            {problem(fault.as_ref())}
        </form>
    }
}

fn against_select(form: &Form, on_edit: &Callback<Form>) -> Html {
    let options = Against::ALL.map(Against::label).to_vec();
    let on_choose = edit(form, on_edit, |form, index: usize| form.set_against(Against::ALL[index]));
    html! { <Select label="Against" {options} chosen={form.plan.against as usize} {on_choose} /> }
}

fn deadlines_select(form: &Form, on_edit: &Callback<Form>) -> Html {
    let options = Deadlines::ALL.map(Deadlines::label).to_vec();
    let on_choose = edit(form, on_edit, |form, index: usize| form.plan.deadlines = Deadlines::ALL[index]);
    html! { <Select label="Deadlines" {options} chosen={form.plan.deadlines as usize} {on_choose} /> }
}

fn number_field(form: &Form, setting: Setting, on_edit: &Callback<Form>) -> Html {
    let on_input = edit(form, on_edit, move |form, text| form.set_text(setting, text));
    text_field(setting.label(), form.text(setting), on_input)
}

fn curve_checkbox(form: &Form, curve: Scheduler, on_edit: &Callback<Form>) -> Html {
    let on_change = edit(form, on_edit, move |form, is_on| form.set_curve(curve, is_on));
    checkbox(curve.curve_label(), form.plan.curves.contains(&curve), on_change)
}

/// A callback that makes `change` to a copy of the form, and hands the copy to `on_edit`.
fn edit<T: 'static>(
    form: &Form,
    on_edit: &Callback<Form>,
    change: impl Fn(&mut Form, T) + 'static,
) -> Callback<T> {
    let form = form.clone();
    on_edit.reform(move |value| {
        let mut edited = form.clone();
        change(&mut edited, value);
        edited
    })
}
