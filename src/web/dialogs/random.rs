//! The form behind "Random task set".

use std::str::FromStr;

use cpedf_core::experiment::{Deadlines, RandomSet};
use cpedf_core::model::Document;
use yew::prelude::*;

use crate::web::widgets::{Dialog, Select, checkbox, text_field, work_status};
use crate::web::workers::use_answer;

const LABELS: [&str; 5] = ["Tasks", "Utilization", "Shortest period", "Longest period", "Seed"];

#[derive(Clone, PartialEq)]
struct Form {
    /// In the order of `LABELS`.
    texts: [String; 5],
    implicit: bool,
    only_controlled: bool,
}

impl Form {
    fn number<T: FromStr>(&self, field: usize, kind: &str) -> Result<T, String> {
        self.texts[field].trim().parse().map_err(|_| format!("“{}” needs {kind}.", LABELS[field]))
    }

    fn settings(&self) -> Result<RandomSet, String> {
        let whole = |field| self.number(field, "a whole number");
        Ok(RandomSet {
            tasks: whole(0)?,
            utilization: self.number::<cpedf_core::model::Decimal>(1, "a number such as 0.7")?.to_f64(),
            shortest_period: whole(2)?,
            longest_period: whole(3)?,
            seed: whole(4)?,
            deadlines: if self.implicit { Deadlines::Implicit } else { Deadlines::Constrained },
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
    let form = use_state(|| Form {
        texts: ["4", "0.7", "10", "100", "1"].map(String::from),
        implicit: false,
        only_controlled: false,
    });
    let wanted = use_state(|| None::<Result<RandomSet, String>>);
    let asked = use_answer(wanted.as_ref().and_then(|wanted| wanted.clone().ok()));
    let close = callback!([wanted, on_close] move |()| {
        wanted.set(None);
        on_close.emit(());
    });
    let done = callback!([on_document, close] move |document| {
        on_document.emit(document);
        close.emit(());
    });
    use_effect_with(asked.answer.clone(), move |answer| {
        answer.iter().for_each(|it| done.emit((**it).clone()))
    });
    if !open {
        return Html::default();
    }
    let fields = LABELS.into_iter().enumerate().map(|(field, label)| {
        let on_input = callback!([form] move |text| {
            let mut edited = (*form).clone();
            edited.texts[field] = text;
            form.set(edited);
        });
        text_field(label, &form.texts[field], on_input)
    });
    let onsubmit = callback!([form, wanted] move |event: SubmitEvent| {
        event.prevent_default();
        wanted.set(Some(form.settings()));
    });
    html! {
        <Dialog title="Random task set" on_close={close}>
            <form class="stack" {onsubmit}>
                {for fields}
                <Select label="Deadlines" options={Deadlines::ALL.map(Deadlines::label).to_vec()} chosen={usize::from(form.implicit)}
                    on_choose={callback!([form] move |index| form.set(Form { implicit: index == 1, ..(*form).clone() }))} />
                {checkbox("One that only cp-EDF passes", form.only_controlled,
                    callback!([form] move |only_controlled| form.set(Form { only_controlled, ..(*form).clone() })))}
                <p class="muted">{"UUniFast shares out the utilization, periods are log-uniform, and each C is rounded, so the total is only near it."}</p>
                <div class="bar"><button class="primary">{"Generate"}</button></div>
            </form>
            if let Some(Err(message)) = &*wanted { <p class="problem" role="alert">{message}</p> }
            {work_status("Drawing", &asked)}
        </Dialog>
    }
}
