//! The choice of a scheduler with no verdicts beside it.

use cpedf_core::model::{Priorities, Scheduler};
use cpedf_editor::Edit;
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::playground::Guide;
use crate::web::store::sending;
use crate::web::widgets::Select;

#[derive(PartialEq, Properties)]
pub struct OrderProps {
    pub priorities: Priorities,
}

#[component]
pub fn OrderSelect(OrderProps { priorities }: &OrderProps) -> Html {
    let options: Vec<_> = Priorities::ALL.iter().map(|order| order.definition().choice).collect();
    let on_choose = sending(move |index: usize| Edit::SetPriorities(Priorities::ALL[index]));
    html! { <Select label="Runs first" {options} chosen={*priorities as usize} {on_choose} /> }
}

/// For homework: as much of the scheduler as the exercise sets free.
pub fn free_scheduler(shown: Scheduler, guide: &Guide) -> Html {
    let schedulers: Vec<Scheduler> = Scheduler::under(shown.priorities).collect();
    let options: Vec<String> = schedulers.iter().map(|&scheduler| naming::in_full(scheduler)).collect();
    let chosen = schedulers.iter().position(|&scheduler| scheduler == shown).unwrap_or(0);
    let on_choose = sending(move |index: usize| Edit::SetPolicy(schedulers[index].policy));
    html! {
        <section class="policies" aria-label="Scheduler">
            if guide.allows("priorities") { <OrderSelect priorities={shown.priorities} /> }
            if guide.allows("policy") { <Select<String> label="Policy" {options} {chosen} {on_choose} /> }
        </section>
    }
}
