//! One policy: its name, its verdict now, and under them the values of α at which it passes.

use std::rc::Rc;

use cpedf_core::analysis::{Judgement, TestResult};
use cpedf_core::evaluation::Answer;
use cpedf_core::model::{Decimal, Policy, Scheduler};
use cpedf_core::policy::{AlphaRange, AlphaRanges};
use cpedf_editor::Edit;
use cpedf_sentences::naming;
use yew::prelude::*;

use crate::web::store::sending;

#[derive(PartialEq, Properties)]
pub struct PolicyRowProps {
    pub scheduler: Scheduler,
    pub chosen: bool,
    pub judgement: Option<Judgement>,
    /// What a search for misses has found, if anything.
    pub answer: Option<Answer>,
    pub alpha_ranges: Option<Rc<AlphaRanges>>,
    /// Its place among `alpha_ranges`.
    pub index: usize,
    pub has_table: bool,
    /// The α at the right end of the strip.
    pub end: Decimal,
}

#[component]
pub fn PolicyRow(props: &PolicyRowProps) -> Html {
    let PolicyRowProps { scheduler, chosen, judgement, answer, alpha_ranges, index, has_table, end } = props;
    let policy = scheduler.policy;
    // Without the table, the X is not the viewer's own.
    let gist = if policy == Policy::Own && !has_table { "a given X" } else { policy.definition().gist };
    let label = naming::label(*scheduler);
    let ranges: &[AlphaRange] = match alpha_ranges {
        Some(alpha_ranges) => &alpha_ranges.ranges[*index],
        None => &[],
    };
    let words = ranges.iter().map(in_words).collect::<Vec<_>>().join("; ");
    let drawn = ranges.iter().filter(|range| range.result != TestResult::Fails && range.first <= *end);
    let RowVerdict { word, meaning, tone } = RowVerdict::new(*judgement, *answer);
    let onclick = sending(move |_| Edit::SetPolicy(policy));
    html! {
        <>
            <button aria-pressed={chosen.to_string()} title={words.clone()} {onclick}>
                <span class="label">{label}{" "}<small>{gist}</small></span>
                {" "}<span class={classes!("badge", if *chosen { tone } else { "muted" })} title={meaning}>{word}</span>
            </button>
            <span class="strip" role="img" aria-label={format!("{label}: {words}")}>
                {for drawn.map(|range| bar(range, *end))}
            </span>
        </>
    }
}

/// One word for what the test has found and, where that fails, the search.
struct RowVerdict {
    word: &'static str,
    meaning: &'static str,
    /// The class that colours it while its policy is on show.
    tone: &'static str,
}

impl RowVerdict {
    fn new(judgement: Option<Judgement>, answer: Option<Answer>) -> Self {
        let saying = |word, meaning, tone| Self { word, meaning, tone };
        match (judgement.map(|judgement| judgement.result()), answer) {
            (None, _) => saying("…", "The test has not ended.", "muted"),
            (Some(TestResult::Passes), _) => saying("passes", "It passes its test.", "passes"),
            (_, Some(Answer::CanMiss)) => {
                saying("misses", "Some pattern of releases makes a job miss.", "fails")
            }
            (_, Some(Answer::CannotRun)) => saying("fails", "A chunk leaves no time for work.", "fails"),
            (Some(TestResult::Caution), _) => {
                saying("caution", "It passes Theorem 1, but not the guarded test.", "caution")
            }
            (_, Some(Answer::NeverMisses)) => saying(
                "safe",
                "It does not pass its test, but the search found that no pattern misses.",
                "searched",
            ),
            (Some(TestResult::Fails), _) => {
                saying("fails", "It fails its test. That alone proves no miss.", "fails")
            }
            (Some(TestResult::Undecided), _) => saying("undecided", "The work budget ran out.", "muted"),
        }
    }
}

fn bar(range: &AlphaRange, end: Decimal) -> Html {
    let percent = |alpha: Decimal| 100.0 * alpha.min(end).to_f64() / end.to_f64();
    let left = percent(range.first);
    let right = percent(range.last.unwrap_or(end));
    let class = match range.result {
        TestResult::Passes => "passes",
        TestResult::Caution => "caution",
        TestResult::Fails | TestResult::Undecided => "undecided",
    };
    html! { <i {class} style={format!("left:{left:.2}%;width:{:.2}%", right - left)} /> }
}

fn in_words(&AlphaRange { first, last, result }: &AlphaRange) -> String {
    let verdict = match result {
        TestResult::Passes => "passes",
        TestResult::Caution => "passes with a caution",
        TestResult::Fails => "fails",
        TestResult::Undecided => "undecided",
    };
    match last {
        Some(last) if last == first => format!("{verdict} at α = {first}"),
        Some(last) => format!("{verdict} for α from {first} to {last}"),
        None => format!("{verdict} from α = {first} on"),
    }
}
