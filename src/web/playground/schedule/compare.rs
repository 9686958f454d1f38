//! One click to the comparison of schedules that a course would make.

use cpedf_core::model::{Policy, Scheduler};
use cpedf_editor::{Edit, ValidDraft};
use yew::prelude::*;

use crate::web::store::send;

/// If the table's X is all 1 or all 0, cp-EDF is the same as fp-EDF or np-EDF, and makes no rival to it.
fn usual_rivals(valid: &ValidDraft) -> Vec<Policy> {
    let shown = valid.document.scheduler();
    let all_preempt = valid.set.tasks.iter().all(|task| task.preempts);
    let none_preempts = valid.set.tasks.iter().all(|task| !task.preempts);
    let is_mixed = !all_preempt && !none_preempts;
    match shown.policy {
        policy if shown.priorities.is_fixed() => vec![policy],
        Policy::Fp if is_mixed => vec![Policy::Np, Policy::Own],
        Policy::Np if is_mixed => vec![Policy::Fp, Policy::Own],
        Policy::Fp => vec![Policy::Np],
        Policy::Np => vec![Policy::Fp],
        Policy::Own if all_preempt => vec![Policy::Np],
        Policy::Own if none_preempts => vec![Policy::Fp],
        _ => vec![Policy::Fp, Policy::Np],
    }
}

pub fn compare_button(valid: &ValidDraft) -> Html {
    let is_comparing = !valid.versus.is_empty();
    let policies = if is_comparing { Vec::new() } else { usual_rivals(valid) };
    let labels: Vec<_> = policies.iter().map(|policy| policy.label()).collect();
    let names = if valid.document.priorities.is_fixed() { "EDF".into() } else { labels.join(" and ") };
    let onclick = move |_| send(Edit::SetVersus(policies.iter().copied().map(Scheduler::edf).collect()));
    html! {
        <button class="compare" {onclick}>
            if is_comparing { {"Stop comparing"} } else { {"Compare"}<span class="long">{" with "}{names}</span> }
        </button>
    }
}
