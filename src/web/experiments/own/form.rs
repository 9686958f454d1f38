//! The settings of a sweep. A choice takes effect at once, and typed numbers on Run.

use cpedf_core::experiment::{Against, Deadlines, Plan, Setting};
use cpedf_core::model::{Error, Policy, Priorities, Scheduler};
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

    fn read(&self) -> Result<Plan, Error> {
        let mut plan = self.plan.clone();
        for setting in self.plan.settings() {
            plan[setting] = setting.read(&self.texts[setting as usize])?;
        }
        plan.counts().map(|_| plan)
    }

    /// The range of one quantity means nothing for another, so it starts afresh.
    fn set_against(&mut self, against: Against) {
        self.plan.against = against;
        for (setting, text) in Setting::RANGE.into_iter().zip(against.usual_range()) {
            self.texts[setting as usize] = text.into();
        }
    }

    /// The comparison of the textbooks: both fully preemptive, with no delay and D = T.
    fn set_textbook(&mut self) {
        self.set_against(Against::Utilization);
        self.texts[Setting::Alpha as usize] = "0".into();
        self.plan.deadlines = Deadlines::Implicit;
        self.plan.curves = [Priorities::Edf, Priorities::Rm]
            .map(|priorities| Scheduler { priorities, policy: Policy::Fp })
            .into();
    }

    fn set_curve(&mut self, curve: Scheduler, on: bool) {
        let stays = |other: &Scheduler| if *other == curve { on } else { self.plan.curves.contains(other) };
        self.plan.curves = Plan::choices().filter(stays).collect();
    }
}

#[derive(PartialEq, Properties)]
pub struct PlanProps {
    pub plan: Plan,
    pub on_run: Callback<Plan>,
}

#[component]
pub fn PlanForm(PlanProps { plan, on_run }: &PlanProps) -> Html {
    let (form, fault) = (use_state_eq(|| Form::of(plan)), use_state_eq(|| None));
    let (show, show_fault) = (form.setter(), fault.setter());
    use_effect_with(plan.clone(), move |plan| {
        show.set(Form::of(plan));
        show_fault.set(None);
    });
    let run = callback!([form, fault, on_run] move |edited: Form| {
        fault.set(edited.read().map(|plan| on_run.emit(plan)).err());
        form.set(edited);
    });
    let onsubmit = callback!([form, run] move |event: SubmitEvent| {
        event.prevent_default();
        run.emit((*form).clone());
    });
    let on_against = edit(&form, &run, |form, index: usize| form.set_against(Against::ALL[index]));
    let on_deadlines = edit(&form, &run, |form, index: usize| form.plan.deadlines = Deadlines::ALL[index]);

    let keep = callback!([form] move |edited| form.set(edited));
    let field = |setting: Setting| {
        let on_input = edit(&form, &keep, move |form, text| form.texts[setting as usize] = text);
        text_field(setting.label(), &form.texts[setting as usize], on_input)
    };
    let choice = |curve: Scheduler| {
        let toggle = edit(&form, &run, move |form, on| form.set_curve(curve, on));
        checkbox(curve.curve_label(), form.plan.curves.contains(&curve), toggle)
    };
    let (edf, fixed): (Vec<_>, Vec<_>) = Plan::choices().partition(|it| it.priorities == Priorities::Edf);
    html! {
        <form class="stack" {onsubmit}>
            <Select label="Against" options={Against::ALL.map(Against::label).to_vec()} chosen={form.plan.against as usize}
                on_choose={on_against} />
            <div class="numbers range">{for Setting::RANGE.map(field)}</div>
            <div class="numbers">{for form.plan.settings().skip(Setting::RANGE.len()).map(field)}</div>
            <Select label="Deadlines" options={Deadlines::ALL.map(Deadlines::label).to_vec()} chosen={form.plan.deadlines as usize}
                on_choose={on_deadlines} />
            <fieldset><legend>{"EDF"}</legend>{for edf.into_iter().map(choice)}</fieldset>
            <fieldset class="pairs"><legend>{"Fixed priorities"}</legend>{for fixed.into_iter().map(choice)}</fieldset>
            <div class="bar">
                <button class="primary">{"Run"}</button>
                <button type="button" class="link" onclick={edit(&form, &run, |form, _: MouseEvent| form.set_textbook())}>
                    {"RM against EDF, α = 0"}
                </button>
            </div>
            {problem(fault.as_ref())}
        </form>
    }
}

/// A callback that makes `change` to a copy of the form, and hands that on.
fn edit<T: 'static>(
    form: &Form,
    then: &Callback<Form>,
    change: impl Fn(&mut Form, T) + 'static,
) -> Callback<T> {
    let form = form.clone();
    then.reform(move |value| {
        let mut edited = form.clone();
        change(&mut edited, value);
        edited
    })
}
