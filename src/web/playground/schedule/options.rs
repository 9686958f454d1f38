//! How jobs are released, for how long, and beside which other policies.

use std::rc::Rc;

use cpedf_core::model::limits::MAX_JOBS;
use cpedf_core::model::{Decimal, Pattern, Problem, Scheduler, Ticks};
use cpedf_files::link::Setup;
use cpedf_session::{Action, ValidDraft, naming};
use yew::prelude::*;

use crate::web::widgets::{Select, text_field};

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub valid: Rc<ValidDraft>,
    pub act: Callback<Action>,
    /// Where the schedule does end.
    pub until: Ticks,
}

/// A field whose text reaches the document only when `accept` finds no fault in it.
#[hook]
fn use_guarded_field(
    label: &'static str,
    value: String,
    accept: Callback<String, Result<(), String>>,
) -> Html {
    // What was typed, and what is wrong with it.
    let typed = use_state(|| None::<(String, Option<String>)>);
    let on_input =
        callback!([typed] move |text: String| typed.set(Some((text.clone(), accept.emit(text).err()))));
    // Valid text gives way once the value has been changed elsewhere, as by Undo.
    let still_meant = |(text, fault): &(String, Option<String>)| {
        fault.is_some() || Decimal::read_typed(text) == Decimal::read_typed(&value)
    };
    let (text, fault) = (*typed).clone().filter(still_meant).unwrap_or((value, None));
    html! { <>{text_field(label, &text, on_input)} if let Some(fault) = fault { <span class="problem" role="alert">{fault}</span> }</> }
}

#[component]
pub fn Options(OptionsProps { valid, act, until }: &OptionsProps) -> Html {
    let (kind, seed) = match valid.document.pattern {
        Pattern::Sporadic { seed } => (1, seed),
        Pattern::Custom(_) => (2, 1),
        _ => (0, 1),
    };
    let kinds = ["periodic, from the offsets", "sporadic, from a seed", "custom"][..2.max(kind + 1)].to_vec();
    let on_kind = act.reform(move |kind| {
        Action::SetPattern(if kind == 1 { Pattern::Sporadic { seed } } else { Pattern::Periodic })
    });
    let seed_field = use_guarded_field(
        "Seed",
        seed.to_string(),
        callback!([act] move |text: String| {
            let seed = text.trim().parse().map_err(|_| format!("The seed needs a whole number up to {}.", u32::MAX))?;
            act.emit(Action::AdjustPattern(Pattern::Sporadic { seed }));
            Ok(())
        }),
    );
    let scale = valid.set.scale;
    let wanted = valid.until.map(|until| until.to_string()).unwrap_or_default();
    let until_field = use_guarded_field(
        "Run until",
        wanted,
        callback!([act] move |text: String| {
            let until = match Decimal::read_typed(&text) {
                Err(Problem::Empty) => Ok(None),
                Err(problem) => Err(problem),
                Ok(until) if until == Decimal::ZERO => Err(Problem::Zero),
                Ok(until) => scale.ticks(until).map(|_| Some(until)),
            };
            act.emit(Action::SetUntil(until.map_err(|problem| problem.of("The end").to_string())?));
            Ok(())
        }),
    );
    let cut_short = valid.until_ticks().is_some_and(|wanted| wanted > *until);
    let rivals = (0..Setup::MOST_RIVALS.min(valid.versus.len() + 1)).map(|place| rival(valid, place, act));
    html! {
        <>
            <div class="stack" onfocusout={act.reform(|_| Action::Settle)}>
                <Select label="Releases" options={kinds} chosen={kind} on_choose={on_kind} />
                if kind == 1 { {seed_field} }
                {until_field}
                <div class="stack">{for rivals}</div>
            </div>
            if cut_short { <p class="notice">{format!("The schedule stops at {}, at the limit of {MAX_JOBS} jobs.", valid.time(*until))}</p> }
            <p class="muted">{"Drag a release arrow to make a pattern of your own. The answer does not depend on it."}</p>
        </>
    }
}

/// Chooses the scheduler of one more chart.
fn rival(valid: &ValidDraft, place: usize, act: &Callback<Action>) -> Html {
    let name = |it: Scheduler| format!("{}, {}", naming::label(it), it.policy.definition().gist).into();
    let has_priorities = valid.set.tasks.iter().all(|task| task.priority.is_some());
    let choices: Vec<_> =
        Scheduler::all().filter(|it| has_priorities || !it.priorities.needs_priority_field()).collect();
    let options: Vec<AttrValue> =
        ["nothing".into()].into_iter().chain(choices.iter().copied().map(name)).collect();
    let chosen =
        choices.iter().position(|it| Some(it) == valid.versus.get(place)).map_or(0, |index| index + 1);
    let versus = valid.versus.clone();
    let on_choose = act.reform(move |index: usize| {
        let (before, after) = (versus.iter().take(place), versus.iter().skip(place + 1));
        Action::SetVersus(
            before.chain(index.checked_sub(1).map(|index| &choices[index])).chain(after).copied().collect(),
        )
    });
    html! { <Select<AttrValue> label={if place == 0 { "Compare with" } else { "and with" }} {options} {chosen} {on_choose} /> }
}
