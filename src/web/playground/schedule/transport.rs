//! The buttons that move the playhead, and the one that compares.

use cpedf_core::model::{Policy, Scheduler};
use cpedf_session::Action;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TransportProps {
    pub playing: bool,
    pub has_previous: bool,
    pub has_next: bool,
    pub has_miss: bool,
    /// Takes the key that does the same as the button.
    pub press: Callback<&'static str>,
}

#[component]
pub fn Transport(
    TransportProps { playing, has_previous, has_next, has_miss, press }: &TransportProps,
) -> Html {
    let step = |key: &'static str, icon: &'static str, name: &'static str, enabled: bool| {
        html! {
            <button aria-label={name} title={format!("{name} ({key})")} aria-disabled={(!enabled).to_string()} onclick={press.reform(move |_| key)}>
                <span class={icon} />
            </button>
        }
    };
    html! {
        <>
            <span class="joined">
                {step(",", "icon-back", "Previous event", *has_previous)}
                <button id="play" class="primary" onclick={press.reform(|_| " ")}>{if *playing { "Pause" } else { "Play" }}</button>
                {step(".", "icon-next", "Next event", *has_next)}
            </span>
            if *has_miss {
                <button class="quiet first-miss" onclick={press.reform(|_| "m")}>{"First miss"}</button>
            } else {
                <span class="muted no-miss">{"No miss in this run"}</span>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct CompareProps {
    pub shown: Scheduler,
    /// Whether the table's X is all 1, and whether it is all 0.
    pub uniform: (bool, bool),
    pub comparing: bool,
    pub act: Callback<Action>,
}

/// One click to the comparison that a course would make.
#[component]
pub fn CompareButton(CompareProps { shown, uniform, comparing, act }: &CompareProps) -> Html {
    let edf = Scheduler::edf;
    let (rivals, names) = match (shown.policy, *uniform) {
        _ if shown.priorities.is_fixed() => (vec![edf(shown.policy)], "EDF"),
        (Policy::Fp, (false, false)) => (vec![edf(Policy::Np), edf(Policy::Own)], "np-EDF and cp-EDF"),
        (Policy::Np, (false, false)) => (vec![edf(Policy::Fp), edf(Policy::Own)], "fp-EDF and cp-EDF"),
        (Policy::Fp, _) | (Policy::Own, (true, _)) => (vec![edf(Policy::Np)], "np-EDF"),
        (Policy::Np, _) | (Policy::Own, (_, true)) => (vec![edf(Policy::Fp)], "fp-EDF"),
        _ => (vec![edf(Policy::Fp), edf(Policy::Np)], "fp-EDF and np-EDF"),
    };
    let rivals = if *comparing { Vec::new() } else { rivals };
    html! {
        <button class="compare end" aria-label={comparing.then_some("Stop comparing")} onclick={act.reform(move |_| Action::SetVersus(rivals.clone()))}>
            if *comparing { {"Stop"}<span class="long">{" comparing"}</span> } else { {"Compare"}<span class="long">{" with "}{names}</span> }
        </button>
    }
}
