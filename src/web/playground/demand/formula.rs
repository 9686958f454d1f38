//! The inequalities in the paper's notation. They are plain markup, so they need no maths font.

use cpedf_core::policy::Report;
use cpedf_session::ValidDraft;
use yew::prelude::*;

use crate::web::widgets::maths;

const GUARDED: &str = "Guarded test";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inequality {
    name: &'static str,
    /// Whether a job with a later deadline can block.
    pub blocks: bool,
    /// Whether tasks with X = 1 pay delays: DBF_P.
    pub preempting: bool,
    /// Whether jobs pay between chunks: DBF_lp.
    pub chunked: bool,
}

impl Inequality {
    /// The one that the report's verdict rests on.
    pub fn of(report: &Report) -> Self {
        let control = &report.rule().control;
        let (name, chunked) =
            (report.assessment.scheduler.policy.definition().equation, control.chunking.is_some());
        Self { name, blocks: true, preempting: !chunked || control.x.contains(&true), chunked }
    }

    /// If all tasks preempt, Eq. (9) comes down to the textbook's Eq. (4), or with no delays to Eq. (2) (Lemma 3).
    pub fn textbook(valid: &ValidDraft, report: &Report) -> Option<Self> {
        let (control, preempting) = (&report.rule().control, valid.set.has_delays());
        let name = if preempting { "Eq. (4)" } else { "Eq. (2)" };
        (control.chunking.is_none() && !control.x.contains(&false)).then_some(Self {
            name,
            blocks: false,
            preempting,
            chunked: false,
        })
    }

    /// Where Theorem 1 passes and the guarded test does not.
    pub fn guarded(report: &Report) -> Option<Self> {
        report.demand()?.guarded_failure.map(|_| Self { name: GUARDED, ..Self::of(report) })
    }

    pub fn is_guarded(self) -> bool {
        self.name == GUARDED
    }

    pub fn is_textbook(self) -> bool {
        !self.blocks
    }

    /// Whether it takes a maximum over b.
    pub fn has_b(self) -> bool {
        self.blocks && self.preempting
    }

    pub fn name(self) -> &'static str {
        self.name
    }
}

/// DBF(`window`), with an index such as P.
pub fn dbf(index: &'static str, window: &str) -> Html {
    html! { <>{"DBF"}if !index.is_empty() { <sub>{index}</sub> }{"("}{maths(window)}{")"}</> }
}

fn operator(symbol: &'static str, below: &'static str) -> Html {
    html! { <span class="operator"><span>{symbol}</span><small>{below}</small></span> }
}

#[derive(PartialEq, Properties)]
pub struct FormulaProps {
    pub inequality: Inequality,
}

#[component]
pub fn Formula(FormulaProps { inequality }: &FormulaProps) -> Html {
    let Inequality { blocks, preempting, chunked, .. } = *inequality;
    let terms = |window: &str, preempting: bool| {
        html! {
            <span>
                if preempting || chunked { {"("} }
                {dbf("", window)}
                if preempting { {" + "}{dbf("P", window)} }
                if chunked { <wbr />{" + "}{dbf("lp", window)} }
                if preempting || chunked { {")"} }
            </span>
        }
    };
    let at_most_l = html! { <span>{maths("≤ l")}</span> };
    html! {
        <div class="formula">
            if inequality.has_b() {
                <p>{operator("max", "0≤b≤B")}<span>{"[b +"}</span>{operator("Σ", "X=1")}{terms("l−b", true)}<span>{"]"}</span></p>
                <p><span>{"+"}</span>{operator("Σ", "X=0")}{terms("l", false)}{at_most_l}</p>
            } else {
                <p>if blocks { <span>{"B +"}</span> }{operator("Σ", "tasks")}{terms("l", preempting)}{at_most_l}</p>
            }
        </div>
    }
}

/// What each symbol of the formula means.
#[component]
pub fn Glossary(FormulaProps { inequality }: &FormulaProps) -> Html {
    html! {
        <p class="glossary">
            {dbf("", "l")}{maths(": C for each of a task's jobs that is both released and due within l.")}
            if inequality.preempting { {" DBF"}<sub>{"P"}</sub>{": α for each of them."} }
            if inequality.chunked { {" DBF"}<sub>{"lp"}</sub>{": α for each break between their chunks."} }
            if inequality.has_b() { {" b: how long a job with a later deadline blocks at the window's start, at most B (Eq. 7)."} }
            else if inequality.blocks { {" B: the longest chunk of a job with a later deadline."} }
            if inequality.is_guarded() { {" Unlike Eq. (9), B counts the delay that the blocker may have paid."} }
        </p>
    }
}
