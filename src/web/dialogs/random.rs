//! The form behind "Random task set".

use std::str::FromStr;

use cpedf_core::experiment::{Deadlines, RandomSet};
use cpedf_core::model::{Decimal, Document};
use yew::prelude::*;

use crate::web::experiments::form::{deadlines_select, edit};
use crate::web::widgets::{Dialog, checkbox, text_field, work_status};
use crate::web::workers::use_computation;

#[derive(Clone)]
struct TypedNumber {
    label: &'static str,
    text: String,
}

impl TypedNumber {
    /// If the text is no such number, the message says that it needs what is `expected`.
    fn read<T: FromStr>(&self, expected: &str) -> Result<T, String> {
        self.text.trim().parse().map_err(|_| format!("“{}” needs {expected}.", self.label))
    }
}

#[derive(Clone)]
struct RandomForm {
    numbers: [TypedNumber; 5],
    deadlines: Deadlines,
    only_controlled: bool,
}

impl RandomForm {
    fn new() -> Self {
        let number = |label, text: &str| TypedNumber { label, text: text.into() };
        let numbers = [
            number("Tasks", "4"),
            number("Utilization", "0.7"),
            number("Shortest period", "10"),
            number("Longest period", "100"),
            number("Seed", "1"),
        ];
        Self { numbers, deadlines: Deadlines::Constrained, only_controlled: false }
    }

    fn settings(&self) -> Result<RandomSet, String> {
        const WHOLE: &str = "a whole number";
        let [tasks, utilization, shortest_period, longest_period, seed] = &self.numbers;
        Ok(RandomSet {
            tasks: tasks.read(WHOLE)?,
            utilization: utilization.read::<Decimal>("a number such as 0.7")?.to_f64(),
            shortest_period: shortest_period.read(WHOLE)?,
            longest_period: longest_period.read(WHOLE)?,
            seed: seed.read(WHOLE)?,
            deadlines: self.deadlines,
            only_controlled: self.only_controlled,
        })
    }
}

#[derive(PartialEq, Properties)]
pub struct RandomProps {
    pub open: bool,
    pub on_close: Callback<()>,
    pub on_document: Callback<Document>,
}

/// Stays on the page while closed, so that it remembers its settings.
#[component]
pub fn RandomDialog(RandomProps { open, on_close, on_document }: &RandomProps) -> Html {
    let form = use_state(RandomForm::new);
    // The settings as they were when the user pressed "Generate", or what was wrong with them.
    let submitted = use_state(|| None::<Result<RandomSet, String>>);
    let drawn = use_computation(match *submitted {
        Some(Ok(settings)) => Some(settings),
        _ => None,
    });
    let close = callback!([submitted, on_close] move |()| {
        submitted.set(None);
        on_close.emit(());
    });
    let finish = callback!([on_document, close] move |document| {
        on_document.emit(document);
        close.emit(());
    });
    use_effect_with(drawn.result.clone(), move |document| {
        if let Some(document) = document {
            finish.emit(Document::clone(document));
        }
    });
    if !open {
        return Html::default();
    }

    let keep = callback!([form] move |edited| form.set(edited));
    let fields = form.numbers.iter().enumerate().map(|(index, TypedNumber { label, text })| {
        text_field(label, text, edit(&*form, &keep, move |form, text| form.numbers[index].text = text))
    });
    let on_deadlines = edit(&*form, &keep, |form, deadlines| form.deadlines = deadlines);
    let on_only_controlled = edit(&*form, &keep, |form, is_on| form.only_controlled = is_on);
    let onsubmit = callback!([form, submitted] move |event: SubmitEvent| {
        event.prevent_default();
        submitted.set(Some(form.settings()));
    });
    html! {
        <Dialog title="Random task set" on_close={close}>
            <form class="stack" {onsubmit}>
                {for fields}
                {deadlines_select(form.deadlines, on_deadlines)}
                {checkbox("One that only cp-EDF passes", form.only_controlled, on_only_controlled)}
                <p class="muted">{"UUniFast shares out the utilization, periods are log-uniform, and each C is rounded, so the total is only near it."}</p>
                <div class="bar"><button class="primary">{"Generate"}</button></div>
            </form>
            if let Some(Err(message)) = &*submitted { <p class="problem" role="alert">{message}</p> }
            {work_status("Drawing", &drawn.progress)}
        </Dialog>
    }
}
