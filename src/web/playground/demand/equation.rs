//! The inequality, and its terms at the selected l.

use std::rc::Rc;

use yew::prelude::*;

use crate::analysis::{Point, Share};
use crate::session::{Checked, Subject};
use crate::web::playground::Pointer;
use crate::web::widgets::{memo_html, task_name};

/// Laying out more on each move of α would cost more than the charts do.
const FEW_TERMS: usize = 6;
const MOST_TERMS: usize = 50;
/// In letters. A longer line of working would wrap twice, and loses its first half.
const LONGEST_WORKING: usize = 32;

fn indexed(symbol: &'static str) -> Html {
    html! { <msub><mi>{symbol}</mi><mi>{"i"}</mi></msub> }
}

fn operator(symbol: &'static str) -> Html {
    html! { <mo stretchy="false">{symbol}</mo> }
}

fn bracketed(inside: Html) -> Html {
    html! { <mrow>{operator("(")}{inside}{operator(")")}</mrow> }
}

fn jobs(window: Html) -> Html {
    html! { <>{indexed("n")}{bracketed(window)}</> }
}

fn sum_over(x: &'static str) -> Html {
    html! { <munder><mo movablelimits="false">{"∑"}</mo><mrow>{indexed("X")}<mo>{"="}</mo><mn>{x}</mn></mrow></munder> }
}

fn formula(limited: bool) -> Html {
    let (l, b, alpha) = (html! { <mi>{"l"}</mi> }, html! { <mi>{"b"}</mi> }, html! { <mi>{"α"}</mi> });
    let (plus, at_most_l) = (operator("+"), html! { <>{operator("≤")}{l.clone()}</> });
    if limited {
        let breaks = bracketed(html! { <>{indexed("p")}{operator("−")}<mn>{"1"}</mn></> });
        let cost = bracketed(html! { <>{indexed("C")}{plus.clone()}{breaks}{alpha}</> });
        return html! { <math><mi>{"B"}</mi>{plus}{operator("∑")}{jobs(l)}{cost}{at_most_l}</math> };
    }
    let shortened = jobs(html! { <>{l.clone()}{operator("−")}{b.clone()}</> });
    let cost = bracketed(html! { <>{indexed("C")}{plus.clone()}{alpha}</> });
    html! {
        <>
            <math>
                <munder><mi>{"max"}</mi><mrow><mn>{"0"}</mn><mo>{"≤"}</mo>{b.clone()}<mo>{"≤"}</mo><mi>{"B"}</mi></mrow></munder>
                {operator("[")}{b}{plus.clone()}{sum_over("1")}{shortened}{cost}{operator("]")}
            </math>
            <math>{plus}{sum_over("0")}{jobs(l)}{indexed("C")}{at_most_l}</math>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct EquationProps {
    pub checked: Rc<Checked>,
    pub subject: Rc<Subject>,
    pub point: Option<Point>,
    pub pointer: Pointer,
}

#[component]
pub fn Equation(EquationProps { checked, subject, point, pointer }: &EquationProps) -> Html {
    let expanded = use_state(|| false);
    let Some(point) = point else {
        return html! { <p class="equation">{"The work budget ran out at this l."}</p> };
    };
    let (limited, l) = (subject.is_limited(), checked.time(point.l));
    let line = |task: Option<usize>, name: Html, how: Html, amount: u128| {
        html! {
            <tr class={classes!((task.is_some() && task == pointer.task).then_some("pointed"))}
                onpointerenter={pointer.on_point.reform(move |_| task)} onpointerleave={pointer.on_point.reform(|_| None)}>
                <th scope="row">{name}</th><td class="muted">{how}</td><td>{checked.time(amount).to_string()}</td>
            </tr>
        }
    };
    let blocker = subject.demand.blocker(point.l);
    let blocking = match blocker {
        Some(task) => format!("B = {} from {}", checked.time(point.most_blocking), checked.names[task]),
        None if point.l < subject.demand.shortest_deadline() => "B = 0: no job is due yet".into(),
        None => "B = 0: no later deadline".into(),
    };
    let shares: Vec<Share> = subject.demand.shares(point).collect();
    let (listed, others) = shares.split_at(match shares.len() {
        count if *expanded || count <= FEW_TERMS + 1 => count.min(MOST_TERMS),
        _ => FEW_TERMS,
    });
    let terms = listed.iter().map(|share| {
        let (jobs, window, wcet) = (share.jobs, checked.time(share.window), checked.time(share.wcet));
        let cost = if share.delay > 0 {
            format!("({wcet} + {})", checked.time(share.delay))
        } else {
            wcet.to_string()
        };
        // A line wraps before the sign, so that no factor stands alone beside the product.
        let factors = format!("=\u{a0}{jobs}\u{a0}×\u{a0}{}", checked.time(share.wcet + share.delay));
        let how = match format!("n({window}) × {cost} {factors}") {
            long if long.chars().count() > LONGEST_WORKING => format!("{jobs} × {cost}"),
            short => short,
        };
        line(
            Some(share.task),
            task_name(share.task, &checked.names[share.task]),
            how.into(),
            share.work() + share.delays(),
        )
    });
    let rest = others.iter().map(|share| share.work() + share.delays()).sum();
    let others_count = match *expanded {
        true => format!("{} tasks", others.len()).into(),
        false => {
            let onclick = callback!([expanded] move |_| expanded.set(true));
            html! { <button class="link" {onclick}>{format!("list {} more tasks", others.len().min(MOST_TERMS - FEW_TERMS))}</button> }
        }
    };
    let (class, relation) = if point.fails() {
        ("fails", format!("> {l}  ✕\u{a0}fails"))
    } else {
        ("passes", format!("≤ {l}  ✓\u{a0}holds"))
    };
    html! {
        <div class="equation">
            <h3>{format!("Eq. ({}) at l = {l}", if limited { 6 } else { 9 })}</h3>
            <div class="formula">{memo_html(limited, |&limited| formula(limited))}</div>
            <p class="muted">
                {"n(l): jobs released and due within l. "}
                {if limited { "B: blocking by a chunk. p: chunks in a job." } else { "b: blocking by a later deadline, at most B." }}
            </p>
            <div class="terms" role="group" aria-label="Terms" tabindex="0">
                <table>
                    {line(blocker, html! { {if limited { "blocking" } else { "worst b" }} }, blocking.into(), point.worst_b.into())}
                    {for terms}
                    if !others.is_empty() { {line(None, "others".into(), others_count, rest)} }
                </table>
            </div>
            <p class={classes!("total", "badge", class)}>{format!("demand {} {relation}", checked.time(point.lhs))}</p>
        </div>
    }
}
