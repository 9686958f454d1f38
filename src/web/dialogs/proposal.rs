//! Shows how a file was read, before it replaces the user's work.

use cpedf_core::model::{Decimal, Document, Field, Scheduler, shortened};
use cpedf_files::read::{Ask, Choices, Import, Question};
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::widgets::Select;

const MOST_ROWS: usize = 100;
const MOST_LETTERS: usize = 32;
/// More alternatives than this wait behind one button.
const MOST_ALTERNATIVES: usize = 3;

#[derive(PartialEq, Properties)]
pub struct ProposalViewProps {
    pub proposal: Import,
    pub on_accept: Callback<Document>,
    /// Reads the file again.
    pub on_choices: Callback<Choices>,
    pub on_question: Callback<Question>,
}

#[component]
pub fn ProposalView(props: &ProposalViewProps) -> Html {
    let Import { document, warnings, names_scheduler, .. } = &props.proposal;
    let scheduler = use_state(|| document.scheduler());
    let has_priorities = document.tasks.iter().all(|task| task.priority.is_some());
    let can_run = |other: &Scheduler| has_priorities || !other.priorities.needs_priority_field();
    let schedulers: Vec<Scheduler> = Scheduler::all().filter(can_run).collect();
    let options: Vec<String> = schedulers.iter().map(|&scheduler| naming::in_full(scheduler)).collect();
    let chosen = schedulers.iter().position(|other| *other == *scheduler).unwrap_or(0);
    let on_choose = callback!([scheduler] move |index: usize| scheduler.set(schedulers[index]));
    let accepted = document.clone().under(*scheduler);
    let utilization: f64 = document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
    html! {
        <div class="proposal">
            {task_table(document)}
            <p>
                {format!("Tasks: {}", document.tasks.len())}
                if utilization.is_finite() { {format!(" · U: {}", naming::percent(utilization))} }
                {format!(" · α: {}", document.alpha)}
                if let Some(unit) = document.unit { {format!(" · times in {}", unit.symbol())} }
            </p>
            <div class="bar">
                <Select<String> label="Scheduler" {options} {chosen} {on_choose} />
                if !names_scheduler { <span class="muted">{"The file does not set one."}</span> }
            </div>
            <ul class="guesses" aria-label="How it was read">
                for warning in warnings { <li>{warning}{" "}{alternatives(props, warning)}</li> }
            </ul>
            <div class="bar">
                <button class="primary" onclick={props.on_accept.reform(move |_| accepted.clone())}>{"Open these tasks"}</button>
            </div>
        </div>
    }
}

fn task_table(document: &Document) -> Html {
    let is_shown = |&field: &Field| match field {
        Field::Offset => document.tasks.iter().any(|task| task.offset != Decimal::ZERO),
        _ => !field.is_optional() || document.uses(field),
    };
    let fields: Vec<Field> = Field::all().filter(is_shown).collect();
    let has_x = document.tasks.iter().any(|task| !task.preempts);
    html! {
        <div class="scrolls" role="group" aria-label="Tasks in the file" tabindex="0">
            <table class="data">
                <tr>
                    <th scope="col">{"Task"}</th>
                    for field in &fields { <th scope="col">{field.definition().heading}</th> }
                    if has_x { <th scope="col">{"X"}</th> }
                </tr>
                for task in document.tasks.iter().take(MOST_ROWS) {
                    <tr>
                        <th scope="row">{shortened(&task.name, MOST_LETTERS)}</th>
                        for field in &fields { <td>{field.get(task).map(|value| value.to_string())}</td> }
                        if has_x { <td>{u8::from(task.preempts)}</td> }
                    </tr>
                }
            </table>
        </div>
    }
}

/// The buttons that overrule a warning, if it is a guess.
fn alternatives(props: &ProposalViewProps, warning: &str) -> Html {
    let Some(guess) = props.proposal.guesses.iter().find(|guess| guess.warning == warning) else {
        return Html::default();
    };
    let question = guess.question.clone();
    let label = match &guess.question.ask {
        Ask::OneOf(answers) if answers.len() <= MOST_ALTERNATIVES => {
            let button = |(label, choices): &(String, Choices)| {
                let choices = choices.clone();
                html! { <button onclick={props.on_choices.reform(move |_| choices.clone())}>{label}</button> }
            };
            return html! { <span class="bar">if !answers.is_empty() { {"Or:"} }{for answers.iter().map(button)}</span> };
        }
        Ask::OneOf(_) => "Choose another…",
        Ask::Columns(_) => "Choose the columns…",
    };
    html! { <button onclick={props.on_question.reform(move |_| question.clone())}>{label}</button> }
}
