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
    /// As far as it is known.
    pub answer: Option<Answer>,
    pub strips: Option<Rc<Strips>>,
    /// Its place among the strips.
    pub row: usize,
    /// The α at the right end.
    pub end: Decimal,
    pub dispatch: Dispatch,
}

#[component]
pub fn PolicyRow(props: &PolicyRowProps) -> Html {
    let PolicyRowProps { scheduler, chosen, judgement, answer, strips, row, end, dispatch } = props;
    let (policy, stretches) = (scheduler.policy, strips.as_ref().map_or(&[][..], |it| &it.stretches[*row]));
    let real = match judgement.filter(|it| it.mark() != Mark::Passes).and(*answer) {
        Some(Answer::CanMiss) => {
            html! { <small class="real" title="Some pattern of releases makes a job miss">{"real miss"}</small> }
        }
        Some(Answer::NeverMisses) => {
            html! { <small title="The test is too cautious here: the search found that no pattern misses">{"no miss"}</small> }
        }
        _ => Html::default(),
    };
    let words = stretches.iter().map(in_words).collect::<Vec<_>>().join("; ");
    html! {
        <li data-policy={policy.key()}>
            <button aria-pressed={chosen.to_string()} title={words.clone()}
                onclick={callback!([dispatch] move |_| dispatch.dispatch(Action::SetPolicy(policy)))}>
                <span class="label">{naming::label(*scheduler)}{" "}<small>{policy.definition().gist}</small></span>
                {real}{" "}
                {judgement.map_or(html! { <span class="badge muted">{"…"}</span> }, verdict_badge)}
            </button>
            <span class="strip" role="img" aria-label={format!("{}: {words}", naming::label(*scheduler))}>
                {for stretches.iter().filter(|it| it.mark != Mark::Fails && it.first <= *end).map(|it| bar(it, *end))}
            </span>
        </li>
    }
}

fn bar(stretch: &Stretch, end: Decimal) -> Html {
    let percent = |alpha: Decimal| 100.0 * alpha.min(end).to_f64() / end.to_f64();
    let (left, right) = (percent(stretch.first), percent(stretch.last.unwrap_or(end)));
    let class = match stretch.mark {
        Mark::Passes => "passes",
        Mark::Caution => "caution",
        _ => "undecided",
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
