//! The inequalities in the paper's notation. They are plain markup, so they need no maths font.

use yew::prelude::*;

use super::inequality::{Inequality, InequalityKind};
use crate::web::widgets::maths;

/// DBF(`window`), with an index such as P.
pub fn dbf(index: &'static str, window: &str) -> Html {
    html! { <>{"DBF"}if !index.is_empty() { <sub>{index}</sub> }{"("}{maths(window)}{")"}</> }
}

/// A large symbol, such as Σ, with its range below it.
fn operator(symbol: &'static str, below: &'static str) -> Html {
    html! { <span class="operator"><span>{symbol}</span><small>{below}</small></span> }
}

#[derive(PartialEq, Properties)]
pub struct FormulaProps {
    pub inequality: Inequality,
}

#[component]
pub fn Formula(FormulaProps { inequality }: &FormulaProps) -> Html {
    let Inequality { preempting, chunked, .. } = *inequality;
    let terms = |window: &str, with_delays: bool| {
        let has_several = with_delays || chunked;
        html! {
            <span>
                if has_several { {"("} }
                {dbf("", window)}
                if with_delays { {" + "}{dbf("P", window)} }
                if chunked { <wbr />{" + "}{dbf("lp", window)} }
                if has_several { {")"} }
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
                <p>if inequality.has_blocking() { <span>{"B +"}</span> }{operator("Σ", "tasks")}{terms("l", preempting)}{at_most_l}</p>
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
            else if inequality.has_blocking() { {" B: the longest chunk of a job with a later deadline."} }
            if inequality.kind == InequalityKind::Guarded { {" Unlike Eq. (9), B counts the delay that the blocker may have paid."} }
        </p>
    }
}
