//! The settings of a sweep. A choice takes effect at once, and typed numbers on Run.

use cpedf_core::experiment::{Against, Deadlines, Plan, Setting};
use cpedf_core::model::{Error, Policy, Priorities, Scheduler};
use cpedf_scene::with_choice;
use yew::prelude::*;

use crate::web::experiments::form::{Form, deadlines_select, edit};
use crate::web::widgets::{Select, checkbox, text_field};

#[derive(Clone, PartialEq)]
pub struct PlanForm {
    /// Holds the choices. Its numbers are those of the last run.
    plan: Plan,
    /// Indexed by [`Setting`].
    texts: [String; Setting::ALL.len()],
}

impl PlanForm {
    /// The range of one quantity means nothing for another, so it starts afresh.
    fn set_against(&mut self, against: Against) {
        self.plan.against = against;
        for setting in Setting::RANGE {
            self.texts[setting as usize] = setting.usual_text(against).into();
        }
    }

    /// The comparison of the textbooks: both fully preemptive, with no delay and D = T.
    fn set_textbook(&mut self) {
        self.set_against(Against::Utilization);
        self.texts[Setting::Alpha as usize] = "0".into();
        self.plan.deadlines = Deadlines::Implicit;
        self.plan.curves =
            vec![Scheduler::edf(Policy::Fp), Scheduler { priorities: Priorities::Rm, policy: Policy::Fp }];
    }

    fn set_curve(&mut self, curve: Scheduler, is_on: bool) {
        self.plan.curves = with_choice(Plan::choices(), &self.plan.curves, curve, is_on);
    }
}

impl Form for PlanForm {
    type Settings = Plan;

    fn of(plan: &Plan) -> Self {
        Self { plan: plan.clone(), texts: Setting::ALL.map(|setting| plan[setting].to_string()) }
    }

    fn read(&self) -> Result<Plan, Error> {
        let mut plan = self.plan.clone();
        for setting in self.plan.settings() {
            plan[setting] = setting.read(&self.texts[setting as usize])?;
        }
        plan.counts()?;
        Ok(plan)
    }

    fn controls(&self, keep: &Callback<Self>, run: &Callback<Self>) -> Html {
        let plan = &self.plan;
        let quantities: Vec<_> = Against::ALL.iter().map(|against| against.label()).collect();
        let on_against = edit(self, run, |form, index: usize| form.set_against(Against::ALL[index]));
        let on_deadlines = edit(self, run, |form, deadlines| form.plan.deadlines = deadlines);
        let on_textbook = edit(self, run, |form, _: MouseEvent| form.set_textbook());
        let field = |setting: Setting| {
            let on_input = edit(self, keep, move |form, text| form.texts[setting as usize] = text);
            text_field(setting.label(), &self.texts[setting as usize], on_input)
        };
        let choice = |curve: Scheduler| {
            let on_change = edit(self, run, move |form, is_on| form.set_curve(curve, is_on));
            checkbox(curve.curve_label(), plan.curves.contains(&curve), on_change)
        };
        let outside_range = plan.settings().filter(|setting| !Setting::RANGE.contains(setting));
        let edf_curves = Plan::choices().filter(|curve| !curve.priorities.is_fixed());
        let fixed_curves = Plan::choices().filter(|curve| curve.priorities.is_fixed());
        html! {
            <>
                <Select label="Against" options={quantities} chosen={plan.against as usize} on_choose={on_against} />
                <div class="numbers range">{for Setting::RANGE.map(field)}</div>
                <div class="numbers">{for outside_range.map(field)}</div>
                {deadlines_select(plan.deadlines, on_deadlines)}
                <fieldset><legend>{"EDF"}</legend>{for edf_curves.map(choice)}</fieldset>
                <fieldset class="pairs"><legend>{"Fixed priorities"}</legend>{for fixed_curves.map(choice)}</fieldset>
                <div class="bar">
                    <button class="primary">{"Run"}</button>
                    <button type="button" class="link" onclick={on_textbook}>{"RM against EDF, α = 0"}</button>
                </div>
            </>
        }
    }
}
