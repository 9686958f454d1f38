//! How jobs are released, for how long, and beside which other policy.

use std::rc::Rc;

use yew::prelude::*;

use crate::analysis::Policy;
use crate::model::{Decimal, Pattern, Problem, Ticks, limits::MAX_JOBS};
use crate::session::{Action, Checked};
use crate::web::Dispatch;
use crate::web::widgets::{Select, text_field};

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub checked: Rc<Checked>,
    pub dispatch: Dispatch,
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
        fault.is_some() || Decimal::read(text) == Decimal::read(&value)
    };
    let (text, fault) = (*typed).clone().filter(still_meant).unwrap_or((value, None));
    html! { <>{text_field(label, &text, on_input)} if let Some(fault) = fault { <span class="problem" role="alert">{fault}</span> }</> }
}

#[component]
pub fn Options(OptionsProps { checked, dispatch, until }: &OptionsProps) -> Html {
    let act = callback!([dispatch] move |action| dispatch.dispatch(action));
    let (kind, seed) = match checked.document.pattern {
        Pattern::Periodic => (0, 1),
        Pattern::Sporadic { seed } => (1, seed),
        Pattern::Custom(_) => (2, 1),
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
    let scale = checked.set.scale;
    let wanted = checked.until.map(|until| until.to_string()).unwrap_or_default();
    let until_field = use_guarded_field(
        "Run until",
        wanted,
        callback!([act] move |text: String| {
            let until = match Decimal::read(&text).and_then(|until| Ok((until, scale.ticks(until)?))) {
                Err(Problem::Empty) => Ok(None),
                Ok((_, 0)) => Err(Problem::Zero),
                read => read.map(|read| Some(read.0)),
            };
            act.emit(Action::SetUntil(until.map_err(|problem| problem.of("The end").to_string())?));
            Ok(())
        }),
    );
    let cut_short = checked.until_ticks().is_some_and(|wanted| wanted > *until);
    let rivals = std::iter::once("no other policy").chain(Policy::ALL.map(Policy::label));
    html! {
        <>
            <div class="bar" onfocusout={act.reform(|_| Action::Settle)}>
                <Select label="Releases" options={kinds} chosen={kind} on_choose={on_kind} />
                if kind == 1 { {seed_field} }
                {until_field}
                <Select label="Compare with" options={rivals.collect::<Vec<_>>()} chosen={checked.versus.map_or(0, |policy| policy as usize + 1)}
                    on_choose={act.reform(|index: usize| Action::SetVersus(index.checked_sub(1).map(|index| Policy::ALL[index])))} />
            </div>
            if cut_short { <p class="notice">{format!("The schedule stops at {}, at the limit of {MAX_JOBS} jobs.", checked.time(*until))}</p> }
            <p class="muted">{"Drag a release arrow to make a pattern of your own. The verdict does not depend on the pattern."}</p>
        </>
    }
}
