//! One click to the comparison of schedules that a course would make.

use cpedf_core::model::{Policy, Scheduler};
use cpedf_session::Action;
use yew::prelude::*;

/// If the table's X is all 1 or all 0, cp-EDF is the same as fp-EDF or np-EDF, and makes no rival to it.
#[derive(Clone, Copy, PartialEq)]
pub enum TableX {
    AllPreempt,
    NonePreempt,
    Mixed,
}

impl TableX {
    pub fn of(x: &[bool]) -> Self {
        if !x.contains(&false) {
            Self::AllPreempt
        } else if !x.contains(&true) {
            Self::NonePreempt
        } else {
            Self::Mixed
        }
    }
}

struct Rivals {
    schedulers: Vec<Scheduler>,
    names: &'static str,
}

impl Rivals {
    fn of(shown: Scheduler, table_x: TableX) -> Self {
        let under_edf = |policies: &[Policy], names| Self {
            schedulers: policies.iter().copied().map(Scheduler::edf).collect(),
            names,
        };
        if shown.priorities.is_fixed() {
            return under_edf(&[shown.policy], "EDF");
        }
        match (shown.policy, table_x) {
            (Policy::Fp, TableX::Mixed) => under_edf(&[Policy::Np, Policy::Own], "np-EDF and cp-EDF"),
            (Policy::Np, TableX::Mixed) => under_edf(&[Policy::Fp, Policy::Own], "fp-EDF and cp-EDF"),
            (Policy::Fp, _) | (Policy::Own, TableX::AllPreempt) => under_edf(&[Policy::Np], "np-EDF"),
            (Policy::Np, _) | (Policy::Own, TableX::NonePreempt) => under_edf(&[Policy::Fp], "fp-EDF"),
            _ => under_edf(&[Policy::Fp, Policy::Np], "fp-EDF and np-EDF"),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct CompareProps {
    pub shown: Scheduler,
    pub table_x: TableX,
    pub comparing: bool,
    pub act: Callback<Action>,
}

#[component]
pub fn CompareButton(CompareProps { shown, table_x, comparing, act }: &CompareProps) -> Html {
    let Rivals { schedulers, names } = Rivals::of(*shown, *table_x);
    let versus_after_click = if *comparing { Vec::new() } else { schedulers };
    let onclick = act.reform(move |_| Action::SetVersus(versus_after_click.clone()));
    html! {
        <button class="compare" {onclick}>
            if *comparing { {"Stop comparing"} } else { {"Compare"}<span class="long">{" with "}{names}</span> }
        </button>
    }
}
