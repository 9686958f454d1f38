//! The form behind "Random task set".

use std::str::FromStr;

use cpedf_core::experiment::{Deadlines, RandomSet};
use cpedf_core::model::{Decimal, Document};
use strum::VariantArray;
use yew::prelude::*;

use crate::web::widgets::{Dialog, Select, checkbox, text_field, work_status};
use crate::web::workers::use_computation;

/// The settings that are typed, in the order of the form.
#[derive(Clone, Copy, VariantArray)]
enum NumberSetting {
    Tasks,
    Utilization,
    ShortestPeriod,
    LongestPeriod,
    Seed,
}

impl NumberSetting {
    fn label(self) -> &'static str {
        match self {
            Self::Tasks => "Tasks",
            Self::Utilization => "Utilization",
            Self::ShortestPeriod => "Shortest period",
            Self::LongestPeriod => "Longest period",
            Self::Seed => "Seed",
        }
    }

    fn first_text(self) -> &'static str {
        match self {
            Self::Tasks => "4",
            Self::Utilization => "0.7",
            Self::ShortestPeriod => "10",
            Self::LongestPeriod => "100",
            Self::Seed => "1",
        }
    }
}

#[derive(Clone)]
struct RandomForm {
    /// The text of each `NumberSetting`.
    texts: Vec<String>,
    deadlines: Deadlines,
    only_controlled: bool,
}

impl RandomForm {
    fn new() -> Self {
        let texts = NumberSetting::VARIANTS.iter().map(|setting| setting.first_text().into()).collect();
        Self { texts, deadlines: Deadlines::Constrained, only_controlled: false }
    }

    fn text(&self, setting: NumberSetting) -> &str {
        &self.texts[setting as usize]
    }

    fn with_text(&self, setting: NumberSetting, text: String) -> Self {
        let mut edited = self.clone();
        edited.texts[setting as usize] = text;
        edited
    }

    /// If the text is no such number, the message says that it needs what is `expected`.
    fn number<T: FromStr>(&self, setting: NumberSetting, expected: &str) -> Result<T, String> {
        self.text(setting).trim().parse().map_err(|_| format!("“{}” needs {expected}.", setting.label()))
    }

    fn settings(&self) -> Result<RandomSet, String> {
        let whole = |setting| self.number(setting, "a whole number");
        Ok(RandomSet {
            tasks: whole(NumberSetting::Tasks)?,
            utilization: self.number::<Decimal>(NumberSetting::Utilization, "a number such as 0.7")?.to_f64(),
            shortest_period: whole(NumberSetting::ShortestPeriod)?,
            longest_period: whole(NumberSetting::LongestPeriod)?,
            seed: whole(NumberSetting::Seed)?,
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

    let fields = NumberSetting::VARIANTS.iter().map(|&setting| {
        let on_input = callback!([form] move |text| form.set(form.with_text(setting, text)));
        text_field(setting.label(), form.text(setting), on_input)
    });
    let on_deadlines = callback!([form] move |option: usize| {
        form.set(RandomForm { deadlines: Deadlines::ALL[option], ..(*form).clone() });
    });
    let on_only_controlled = callback!([form] move |only_controlled| {
        form.set(RandomForm { only_controlled, ..(*form).clone() });
    });
    let onsubmit = callback!([form, submitted] move |event: SubmitEvent| {
        event.prevent_default();
        submitted.set(Some(form.settings()));
    });
    html! {
        <Dialog title="Random task set" on_close={close}>
            <form class="stack" {onsubmit}>
                {for fields}
                <Select label="Deadlines" options={Deadlines::ALL.map(Deadlines::label).to_vec()}
                    chosen={form.deadlines as usize} on_choose={on_deadlines} />
                {checkbox("One that only cp-EDF passes", form.only_controlled, on_only_controlled)}
                <p class="muted">{"UUniFast shares out the utilization, periods are log-uniform, and each C is rounded, so the total is only near it."}</p>
                <div class="bar"><button class="primary">{"Generate"}</button></div>
            </form>
            if let Some(Err(message)) = &*submitted { <p class="problem" role="alert">{message}</p> }
            {work_status("Drawing", &drawn.progress)}
        </Dialog>
    }
}
