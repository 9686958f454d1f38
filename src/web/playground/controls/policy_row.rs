//! One policy: its name, its verdict now, and under them the values of α at which it passes.

use std::rc::Rc;

use cpedf_core::analysis::{Judgement, Mark};
use cpedf_core::model::{Decimal, Scheduler};
use cpedf_core::policy::{Stretch, Strips};
use cpedf_session::{Action, Answer, naming};
use yew::prelude::*;

use crate::web::Dispatch;
use crate::web::widgets::verdict_badge;

#[derive(PartialEq, Properties)]
pub struct PolicyRowProps {
    pub scheduler: Scheduler,
    pub chosen: bool,
    pub judgement: Option<Judgement>,
    /// What a search for misses has found, if anything.
    pub answer: Option<Answer>,
    pub strips: Option<Rc<Strips>>,
    /// Its place among the strips.
    pub row: usize,
    /// The α at the right end of the strip.
    pub end: Decimal,
    pub dispatch: Dispatch,
}

#[component]
pub fn PolicyRow(props: &PolicyRowProps) -> Html {
    let PolicyRowProps { scheduler, chosen, judgement, answer, strips, row, end, dispatch } = props;
    let policy = scheduler.policy;
    let label = naming::label(*scheduler);
    let stretches: &[Stretch] = match strips {
        Some(strips) => &strips.stretches[*row],
        None => &[],
    };
    let words = stretches.iter().map(in_words).collect::<Vec<_>>().join("; ");
    let drawn = stretches.iter().filter(|stretch| stretch.mark != Mark::Fails && stretch.first <= *end);
    let badge = match *judgement {
        Some(judgement) => verdict_badge(judgement),
        None => html! { <span class="badge muted">{"…"}</span> },
    };
    let onclick = callback!([dispatch] move |_| dispatch.dispatch(Action::SetPolicy(policy)));
    html! {
        <li data-policy={policy.key()}>
            <button aria-pressed={chosen.to_string()} title={words.clone()} {onclick}>
                <span class="label">{label}{" "}<small>{policy.definition().gist}</small></span>
                {search_note(*judgement, *answer)}{" "}
                {badge}
            </button>
            <span class="strip" role="img" aria-label={format!("{label}: {words}")}>
                {for drawn.map(|stretch| bar(stretch, *end))}
            </span>
        </li>
    }
}

/// Where the test does not pass, this says whether a job really can miss.
fn search_note(judgement: Option<Judgement>, answer: Option<Answer>) -> Html {
    if judgement.is_none_or(|judgement| judgement.mark() == Mark::Passes) {
        return Html::default();
    }
    match answer {
        Some(Answer::CanMiss) => {
            html! { <small class="real" title="Some pattern of releases makes a job miss">{"real miss"}</small> }
        }
        Some(Answer::NeverMisses) => {
            html! { <small title="The test is too cautious here: the search found that no pattern misses">{"no miss"}</small> }
        }
        Some(Answer::Schedulable | Answer::Unproved) | None => Html::default(),
    }
}

fn bar(stretch: &Stretch, end: Decimal) -> Html {
    let percent = |alpha: Decimal| 100.0 * alpha.min(end).to_f64() / end.to_f64();
    let left = percent(stretch.first);
    let right = percent(stretch.last.unwrap_or(end));
    let class = match stretch.mark {
        Mark::Passes => "passes",
        Mark::Caution => "caution",
        Mark::Fails | Mark::Undecided => "undecided",
    };
    html! { <i {class} style={format!("left:{left:.2}%;width:{:.2}%", right - left)} /> }
}

fn in_words(&Stretch { first, last, mark }: &Stretch) -> String {
    let verdict = match mark {
        Mark::Passes => "passes",
        Mark::Caution => "passes with a caution",
        Mark::Fails => "fails",
        Mark::Undecided => "undecided",
    };
    match last {
        Some(last) if last == first => format!("{verdict} at α = {first}"),
        Some(last) => format!("{verdict} for α from {first} to {last}"),
        None => format!("{verdict} from α = {first} on"),
    }
}
