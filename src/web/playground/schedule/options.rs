//! How jobs are released, for how long, and beside which other policies.

use std::rc::Rc;

use cpedf_core::model::limits::MAX_JOBS;
use cpedf_core::model::{Decimal, Pattern, Problem, Scale, Scheduler, Ticks};
use cpedf_editor::{Edit, ValidDraft};
use cpedf_files::link::Setup;
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::store::{send, sending};
use crate::web::widgets::{Select, text_field};

/// The kinds of releases. The last is only listed while it is in use, since it comes about by dragging.
const PATTERN_NAMES: [&str; 3] = ["periodic, from the offsets", "sporadic, from a seed", "custom"];
const PERIODIC: usize = 0;
const SPORADIC: usize = 1;
const CUSTOM: usize = 2;

const FIRST_SEED: u32 = 1;

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub valid: Rc<ValidDraft>,
    /// Where the schedule ends, which may be sooner than the user has asked for.
    pub until: Ticks,
    /// Whether `valid` has the releases of a replay, which ends where it has shown its miss.
    pub is_replay: bool,
    pub offers_rivals: bool,
}

#[component]
pub fn Options(OptionsProps { valid, until, is_replay, offers_rivals }: &OptionsProps) -> Html {
    let pattern = &valid.document.pattern;
    let is_sporadic = matches!(pattern, Pattern::Sporadic { .. });
    let seed = if let Pattern::Sporadic { seed } = *pattern { seed } else { FIRST_SEED };
    let accept_seed = Callback::from(move |text: String| {
        send(Edit::AdjustPattern(Pattern::Sporadic { seed: read_seed(&text)? }));
        Ok(())
    });
    let seed_field = use_guarded_field("Seed", seed.to_string(), accept_seed);

    let scale = valid.set.scale;
    let wanted_end = valid.until.map(|until| until.to_string()).unwrap_or_default();
    let accept_end = Callback::from(move |text: String| {
        let end = read_end(&text, scale).map_err(|problem| problem.of("The end").to_string())?;
        send(Edit::SetUntil(end));
        Ok(())
    });
    let until_field = use_guarded_field("Run until", wanted_end, accept_end);
    let is_cut_short = !is_replay && valid.until_ticks().is_some_and(|wanted| wanted > *until);

    // There is a list for each rival, and one more to add another.
    let list_count = Setup::MOST_RIVALS.min(valid.versus.len() + 1);
    let rivals = (0..list_count).map(|place| rival_select(valid, place));
    html! {
        <>
            <div class="stack" onfocusout={sending(|_| Edit::EndGesture)}>
                {pattern_select(pattern, seed, *is_replay)}
                if is_sporadic { {seed_field} }
                if !is_replay { {until_field} }
                if *offers_rivals { <div class="stack">{for rivals}</div> }
            </div>
            if is_cut_short { <p class="notice">{format!("The schedule stops at {}, at the limit of {MAX_JOBS} jobs.", valid.time(*until))}</p> }
            <p class="muted">{"Drag a release arrow, or the end of a job, to make a pattern of your own."}</p>
        </>
    }
}

fn read_seed(text: &str) -> Result<u32, String> {
    text.trim().parse().map_err(|_| format!("The seed needs a whole number up to {}.", u32::MAX))
}

/// An empty field gives `None`, which leaves the end to the playground.
fn read_end(text: &str, scale: Scale) -> Result<Option<Decimal>, Problem> {
    let end = match Decimal::read_typed(text) {
        Err(Problem::Empty) => return Ok(None),
        read => read?,
    };
    if end == Decimal::ZERO {
        return Err(Problem::Zero);
    }
    // It has to fit the scale, although it is kept as a decimal.
    scale.ticks(end)?;
    Ok(Some(end))
}

fn pattern_select(pattern: &Pattern, seed: u32, is_replay: bool) -> Html {
    let chosen = match pattern {
        Pattern::Sporadic { .. } => SPORADIC,
        custom if custom.is_custom() => CUSTOM,
        _ => PERIODIC,
    };
    let last_listed = if chosen == CUSTOM { CUSTOM } else { SPORADIC };
    let mut options = PATTERN_NAMES[..=last_listed].to_vec();
    if is_replay && chosen == CUSTOM {
        options[CUSTOM] = "those of the replay";
    }
    let on_choose = sending(move |option| match option {
        SPORADIC => Edit::SetPattern(Pattern::Sporadic { seed }),
        _ => Edit::SetPattern(Pattern::Periodic),
    });
    html! { <Select label="Releases" {options} {chosen} {on_choose} /> }
}

/// Chooses the scheduler of the rival at `place`. The first option, "nothing", removes that rival.
fn rival_select(valid: &ValidDraft, place: usize) -> Html {
    let has_priorities = valid.set.tasks.iter().all(|task| task.priority.is_some());
    let can_run = |scheduler: &Scheduler| has_priorities || !scheduler.priorities.needs_priority_field();
    let schedulers: Vec<_> = Scheduler::all().filter(can_run).collect();

    let mut options = vec![AttrValue::from("nothing")];
    for &scheduler in &schedulers {
        options.push(format!("{}, {}", naming::label(scheduler), scheduler.policy.definition().gist).into());
    }
    let current = valid.versus.get(place);
    let chosen =
        schedulers.iter().position(|scheduler| Some(scheduler) == current).map_or(0, |index| index + 1);

    let versus = valid.versus.clone();
    let on_choose = sending(move |option: usize| {
        let mut edited = versus[..place].to_vec();
        if option > 0 {
            edited.push(schedulers[option - 1]);
        }
        edited.extend(versus.iter().skip(place + 1));
        Edit::SetVersus(edited)
    });
    let label = if place == 0 { "Compare with" } else { "and with" };
    html! { <Select<AttrValue> {label} {options} {chosen} {on_choose} /> }
}

/// What the user has typed into a field, and what is wrong with it.
struct TypedText {
    text: String,
    fault: Option<String>,
}

/// A field whose text reaches the document only when `accept` finds no fault in it.
#[hook]
fn use_guarded_field(
    label: &'static str,
    value: String,
    accept: Callback<String, Result<(), String>>,
) -> Html {
    let typed = use_state(|| None::<TypedText>);
    let on_input = callback!([typed] move |text: String| {
        let fault = accept.emit(text.clone()).err();
        typed.set(Some(TypedText { text, fault }));
    });
    // Valid text gives way once the value has been changed elsewhere, as by Undo.
    let kept = typed.as_ref().filter(|typed| {
        typed.fault.is_some() || Decimal::read_typed(&typed.text) == Decimal::read_typed(&value)
    });
    let text = kept.map_or(&value, |typed| &typed.text);
    let fault = kept.and_then(|typed| typed.fault.as_ref());
    html! {
        <>
            {text_field(label, text, on_input)}
            if let Some(fault) = fault { <span class="problem" role="alert">{fault}</span> }
        </>
    }
}
