//! Each policy's button, the values of α at which it passes, and its verdict now.

use std::rc::Rc;

use yew::prelude::*;

use super::alpha::Slider;
use crate::analysis::{Policy, Standing, Verdict};
use crate::session::{Action, Checked};
use crate::web::Dispatch;
use crate::web::widgets::{Select, memo_html, use_latest, verdict_badge, work_status};
use crate::web::workers::{Asked, Status};

const MODES: [(Policy, &str); 3] = [
    (Policy::Own, "keep X"),
    (Policy::Heuristic, "rerun Algorithm 3"),
    (Policy::Optimal, "rerun Algorithm 2"),
];

fn meaning(policy: Policy) -> &'static str {
    match policy {
        Policy::Own => "as ticked",
        Policy::Fp => "all preempt",
        Policy::Np => "none preempts",
        Policy::Heuristic => "heuristic X",
        Policy::Optimal => "optimal X",
        Policy::Limited => "in chunks",
    }
}

fn percent(stop: f64, slider: &Slider) -> f64 {
    (100.0 * stop / (slider.range.stops() - 1) as f64).clamp(0.0, 100.0)
}

fn strip(policy: Policy, verdicts: &[Verdict], slider: &Slider) -> Html {
    let percent = |stop| percent(stop, slider);
    let (mut first, mut bars, mut words) = (0, Vec::new(), Vec::new());
    for run in verdicts.chunk_by(|a, b| a == b) {
        let last = first + run.len() as u64 - 1;
        if run[0] != Verdict::Fails {
            let (left, right) = (percent(first as f64 - 0.5), percent(last as f64 + 0.5));
            bars.push(html! { <i class={run[0].to_string()} style={format!("left:{left:.2}%;right:{:.2}%", 100.0 - right)} /> });
        }
        words.push(format!("{} for α from {} to {}", run[0], slider.stop(first), slider.stop(last)));
        first = last + 1;
    }
    let label = format!("{}: the test {}", policy.label(), words.join("; "));
    html! { <span class="strip" role="img" aria-label={label.clone()} title={label}>{for bars}</span> }
}

/// The part of a row that stays the same while α slides.
#[derive(PartialEq)]
struct Choice {
    policy: Policy,
    limited: bool,
    strips: Option<Rc<Vec<Vec<Verdict>>>>,
    slider: Slider,
    choose: Callback<Policy>,
}

fn choice(&Choice { policy, limited, ref strips, ref slider, ref choose }: &Choice) -> Html {
    let on_show = matches!(policy, Policy::Own | Policy::Limited)
        .then(|| (limited == (policy == Policy::Limited)).to_string());
    html! {
        <>
            <button aria-pressed={on_show} onclick={choose.reform(move |_| policy)}>{policy.label()}{" "}<small>{meaning(policy)}</small></button>
            {strip(policy, strips.as_ref().map_or(&[], |strips| &strips[policy as usize]), slider)}
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct PoliciesProps {
    pub checked: Rc<Checked>,
    /// Whether `checked` is what the table holds.
    pub valid: bool,
    pub dispatch: Dispatch,
    pub slider: Slider,
    pub comparison: Asked<Vec<Standing>>,
    pub strips: Asked<Vec<Vec<Verdict>>>,
}

#[component]
pub fn Policies(
    PoliciesProps { checked, valid, dispatch, slider, comparison, strips }: &PoliciesProps,
) -> Html {
    let standing = |policy: Policy| comparison.answer.as_ref().map(|standings| &standings[policy as usize]);
    let early = |policy: Policy| {
        let partial = comparison.partial.as_ref().map(|standings| &standings[policy as usize]);
        partial.filter(|it| it.verdict != Verdict::Undecided && !it.caution)
    };
    // An algorithm's button may be pressed before its worker has answered.
    let pressed = use_state_eq(|| None::<Policy>);
    let answered = pressed.filter(|_| *valid).and_then(standing).and_then(|standing| standing.x.clone());
    let apply = callback!([pressed, dispatch] move |x| {
        pressed.set(None);
        dispatch.dispatch(Action::SetX(x));
    });
    use_effect(move || answered.into_iter().for_each(|x| apply.emit(x)));
    let forget = pressed.setter();
    use_effect_with(checked.clone(), move |_| forget.set(None));
    let without_x =
        [*pressed, Some(checked.policy)].into_iter().flatten().filter(|&policy| policy != Policy::Limited);
    let without_x = without_x.filter_map(standing).find(|standing| standing.x.is_none());

    let limited = checked.policy == Policy::Limited;
    let choose = use_latest(callback!([pressed, dispatch, checked] move |policy| match policy {
        Policy::Own | Policy::Limited => dispatch.dispatch(Action::SetPolicy(policy)),
        Policy::Fp | Policy::Np => dispatch.dispatch(Action::SetX(vec![policy == Policy::Fp; checked.names.len()])),
        Policy::Heuristic | Policy::Optimal => pressed.set(Some(policy)),
    }));
    let on_mode = use_latest(
        callback!([dispatch] move |index: usize| dispatch.dispatch(Action::SetPolicy(MODES[index].0))),
    );
    let now = format!("left:{:.2}%", percent(slider.at as f64 / slider.range.step as f64, slider));
    let rows = Policy::ALL.map(|policy| {
        let (strips, slider) = (strips.answer.clone(), Slider { at: 0, ..*slider });
        html! {
            <li class="alpha-row" data-policy={policy.key()}>
                {memo_html(Choice { policy, limited, strips, slider, choose: choose.clone() }, choice)}
                {match standing(policy).or(early(policy)).filter(|_| *valid) {
                    Some(standing) => verdict_badge(standing.verdict, standing.caution),
                    None => html! { <span class="muted">{if *valid { "…" } else { "out of date" }}</span> },
                }}
            </li>
        }
    });
    let chunks = standing(Policy::Limited)
        .and_then(|it| it.chunking.as_ref())
        .filter(|it| limited && it.unfit.is_none());
    let chunks = chunks.map(|chunking| {
        let counts: Vec<_> = chunking.counts.iter().take(25).map(u64::to_string).collect();
        format!(
            " Chunks per task: p = {}{}.",
            counts.join(", "),
            if chunking.counts.len() > 25 { ", …" } else { "" }
        )
    });
    html! {
        <>
            <div class="marked">
                <ul class="policies" aria-label="Policies">{for rows}</ul>
                <div class="alpha-row now"><span><b style={now} /></span></div>
            </div>
            <div class="bar">
                <Select label="As α slides" options={MODES.map(|mode| mode.1).to_vec()}
                    chosen={MODES.iter().position(|mode| mode.0 == checked.policy).unwrap_or(0)}
                    on_choose={on_mode} />
                <span class="muted end"><span class="strip key"><i class="passes" /></span>{"test passes"}</span>
            </div>
            if limited { <p>{"lp-EDF ignores X: jobs run in unbroken chunks, and the stopped job pays α."}{chunks}</p> }
            if let Some(standing) = without_x {
                <p class="notice" role="status">
                    {if standing.verdict == Verdict::Fails { "No X passes at this α" } else { "The work budget ran out" }}
                    {", so the table keeps its X."}
                </p>
            }
            if comparison.status == Status::Settled {
                {work_status("Trying each α", strips)}
            } else {
                {work_status("Comparing policies", comparison)}
            }
        </>
    }
}
