//! The inequalities in the paper's notation. They are plain markup, so they need no maths font.

use cpedf_charts::{JobTerm, Term};
use yew::prelude::*;

use super::inequality::{Inequality, InequalityKind};
use crate::web::playground::window::Lighting;
use crate::web::widgets::maths;

/// DBF(`window`), with an index such as P.
pub fn dbf(index: &'static str, window: &str) -> Html {
    html! { <>{"DBF"}if !index.is_empty() { <sub>{index}</sub> }{"("}{maths(window)}{")"}</> }
}

/// A large symbol, such as Σ, with its range below it.
fn operator(symbol: &'static str, below: &'static str) -> Html {
    html! { <span class="operator"><span>{symbol}</span><small>{below}</small></span> }
}

/// A Σ with its terms, which a line break must not part.
fn sum_over(range: &'static str, terms: Html) -> Html {
    html! { <span class="summation">{operator("Σ", range)}{terms}</span> }
}

#[derive(PartialEq, Properties)]
pub struct FormulaProps {
    pub inequality: Inequality,
    pub lighting: Lighting,
}

#[component]
pub fn Formula(FormulaProps { inequality, lighting }: &FormulaProps) -> Html {
    let Inequality { preempting, chunked, .. } = *inequality;
    let symbol = |term: Term, face: Html| {
        html! {
            <span class={classes!("symbol", lighting.class(term))}
                onpointerenter={lighting.on_enter(term)} onpointerleave={lighting.on_leave()}>{face}</span>
        }
    };
    // `preempts` is the X of the tasks that the sum runs over, or `None` if it runs over all.
    let terms = |window: &str, preempts: Option<bool>| {
        let of_jobs = |is_delay: bool| Term::Jobs(JobTerm { task: None, preempts, is_delay: Some(is_delay) });
        let with_delays = preempts.unwrap_or(preempting);
        let has_several = with_delays || chunked;
        html! {
            <span>
                if has_several { {"("} }
                {symbol(of_jobs(false), dbf("", window))}
                if with_delays { {" + "}{symbol(of_jobs(true), dbf("P", window))} }
                if chunked { <wbr />{" + "}{symbol(of_jobs(true), dbf("lp", window))} }
                if has_several { {")"} }
            </span>
        }
    };
    let blocking = |name: &str| symbol(Term::Blocking, name.into());
    let at_most_l = html! { <span>{maths("≤ l")}</span> };
    html! {
        <div class="formula">
            if inequality.has_b() {
                <p>
                    {operator("max", "0≤b≤B")}<span>{"["}{blocking("b")}{" +"}</span>
                    {sum_over("X=1", html! { <span>{terms("l−b", Some(true))}{"]"}</span> })}
                </p>
                <p><span>{"+"}</span>{sum_over("X=0", terms("l", Some(false)))}{at_most_l}</p>
            } else {
                <p>
                    if inequality.has_blocking() { <span>{blocking("B")}{" +"}</span> }
                    {sum_over("tasks", terms("l", None))}{at_most_l}
                </p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct GlossaryProps {
    pub inequality: Inequality,
}

/// What each symbol of the formula means.
#[component]
pub fn Glossary(GlossaryProps { inequality }: &GlossaryProps) -> Html {
    html! {
        <p class="glossary">
            {dbf("", "l")}{maths(", the demand bound function: C for each of a task's jobs that is both released and due within l.")}
            if inequality.preempting { {" DBF"}<sub>{"P"}</sub>{": α for each of them."} }
            if inequality.chunked { {" DBF"}<sub>{"lp"}</sub>{": α for each break between their chunks."} }
            if inequality.has_b() { {" b: how long a job with a later deadline blocks at the window's start, at most B (Eq. 7)."} }
            else if inequality.has_blocking() { {" B: the longest chunk of a job with a later deadline."} }
            if inequality.kind == InequalityKind::Guarded { {" Unlike Eq. (9), B counts the delay that the blocker may have paid."} }
        </p>
    }
}
