//! "Search all release patterns".

use std::rc::Rc;

use yew::prelude::*;

use crate::api::Explored;
use crate::model::{Pattern, TaskSet, Ticks, limits::MAX_CUSTOM_RELEASES};
use crate::session::Checked;
use crate::session::questions::Explore;
use crate::web::widgets::work_status;
use crate::web::workers::use_answer;

#[derive(PartialEq, Properties)]
pub struct SearchProps {
    pub checked: Rc<Checked>,
    pub on_replay: Callback<(Pattern, Option<Ticks>)>,
}

#[component]
pub fn Search(SearchProps { checked, on_replay }: &SearchProps) -> Html {
    let wanted = use_state(|| None::<(TaskSet, Explore)>);
    // The answer outlasts a change of pattern, but no change to the tasks or α.
    let asked =
        use_answer(wanted.as_ref().filter(|wanted| wanted.0 == checked.set).map(|wanted| wanted.1.clone()));
    let onclick = callback!([wanted, checked] move |_| wanted.set(Some((checked.set.clone(), Explore(checked.document.clone())))));
    let outcome = asked.answer.as_ref().map(|found| match found.result {
        Explored::Miss if found.releases.len() > MAX_CUSTOM_RELEASES => {
            html! { {"A job can miss, but the shortest pattern is too long to replay."} }
        }
        Explored::Miss => {
            let found = found.clone();
            let onclick = on_replay.reform(move |_| (Pattern::Custom(found.releases.clone()), None));
            html! { <><span class="badge fails">{"✕ A job can miss."}</span>{" "}<button {onclick}>{"Replay the shortest miss"}</button></> }
        }
        Explored::NoMiss => html! {
            {format!(
                "No miss under any sporadic pattern, given that jobs are released on whole ticks of {}, in any order \
                 within a tick, and that each runs its full C.",
                checked.set.scale.tick()
            )}
        },
        Explored::Undecided => html! { {"Undecided: the search reached its budget. It suits a few tasks with short periods."} },
    });
    html! {
        <>
            <button {onclick}>{"Search all release patterns"}</button>
            <div class="fold-body search" role="status">
                {work_status("Searching", &asked)}
                if let Some(outcome) = outcome { <p class="notice">{outcome}</p> }
            </div>
        </>
    }
}
