//! The inequality at the selected l, term by term, for any b that the student tries.

use std::rc::Rc;

use cpedf_core::analysis::{Demand, Point, Share};
use cpedf_core::model::{Ticks, shortened};
use cpedf_core::policy::DemandEvidence;
use cpedf_session::ValidDraft;
use yew::prelude::*;

use super::formula::{Formula, Glossary, Inequality, dbf};
use crate::web::browser::dom;
use crate::web::playground::attention::Pointer;
use crate::web::widgets::{maths, task_name};

/// Laying out more on each move of α would cost more than the charts do.
const FEW_TERMS: usize = 6;
const MOST_TERMS: usize = 50;
/// In letters. With a longer window, a line gives its numbers alone and leaves out the names of its terms.
const LONGEST_WINDOW: usize = 4;
const LONGEST_NAME: usize = 11;

#[derive(PartialEq, Properties)]
pub struct WorkingProps {
    pub valid: Rc<ValidDraft>,
    pub evidence: Rc<DemandEvidence>,
    pub inequality: Inequality,
    pub point: Option<Point>,
    pub pointer: Pointer,
}

#[component]
pub fn Working(WorkingProps { valid, evidence, inequality, point, pointer }: &WorkingProps) -> Html {
    // The b that the student has tried, and the point that it was tried at.
    let (tried, expanded) = (use_state(|| None::<(Point, Ticks)>), use_state(|| false));
    let Some(worst) = *point else {
        return html! { <p class="working">{maths("The work budget ran out at this l.")}</p> };
    };
    let (demand, inequality) = (&evidence.demand, *inequality);
    let b = tried.filter(|tried| tried.0 == worst).map_or(worst.worst_b, |tried| tried.1);
    let point = Point { worst_b: b, ..worst };
    let on_b = callback!([tried] move |event: InputEvent| {
        tried.set(Some((worst, (js_sys::parse_float(&dom::value(&event)) as Ticks).min(worst.most_blocking))));
    });
    let line = |task: Option<usize>, name: Html, how: Html, amount: u128| {
        html! {
            <tr class={classes!((task.is_some() && task == pointer.task).then_some("pointed"))}
                onpointerenter={pointer.on_point.reform(move |_| task)} onpointerleave={pointer.on_point.reform(|_| None)}>
                <th scope="row">{name}</th><td class="muted">{how}</td><td>{valid.time(amount).to_string()}</td>
            </tr>
        }
    };
    let shares: Vec<Share> = demand.shares(&point).collect();
    let (listed, others) = shares.split_at(match shares.len() {
        count if *expanded || count <= FEW_TERMS + 1 => count.min(MOST_TERMS),
        _ => FEW_TERMS,
    });
    let amount = |share: &Share| share.work() + share.delays();
    let terms = listed.iter().map(|share| {
        line(
            Some(share.task),
            task_name(share.task, &shortened(&valid.names[share.task], LONGEST_NAME)),
            term(valid, inequality, share),
            amount(share),
        )
    });
    let more = match *expanded {
        true => format!("{} tasks", others.len()).into(),
        false => {
            html! { <button class="link" onclick={callback!([expanded] move |_| expanded.set(true))}>{"list more tasks"}</button> }
        }
    };
    let (l, lhs, sum) = (valid.time(worst.l), valid.time(worst.lhs), demand.sum(&point));
    let (tone, outcome) = match worst.fails() {
        true => ("fails", format!("demand {lhs} > {l} ✕")),
        false => ("passes", format!("demand {lhs} ≤ {l} ✓")),
    };
    let can_move_b = inequality.has_b() && worst.most_blocking > 0;
    let standing = match sum == worst.lhs {
        _ if !can_move_b => String::new(),
        true => "the maximum over b".into(),
        false => format!("below the maximum, {lhs} at b = {}", valid.time(worst.worst_b)),
    };
    html! {
        <div class="working equation" role="group" aria-label="Working" tabindex="0">
            <div class="bar outcome">
                <h3>{maths(&format!("{} at l = {l}", inequality.name()))}</h3>
                <b class={classes!("badge", "end", tone)}>{outcome}</b>
            </div>
            <Formula {inequality} />
            <table class="terms">
                if can_move_b {
                    {line(demand.blocker(worst.l), "b".into(), html! {
                        <input type="range" aria-label="b" min="0" max={worst.most_blocking.to_string()} value={b.to_string()}
                            aria-valuetext={valid.spoken(b)} oninput={on_b} />
                    }, b.into())}
                } else if inequality.blocks {
                    {line(None, if inequality.has_b() { "b" } else { "B" }.into(), "blocking".into(), b.into())}
                }
                <>{for terms}</>
                if !others.is_empty() { {line(None, "others".into(), more, others.iter().map(amount).sum())} }
                {line(None, "sum".into(), standing.into(), sum)}
            </table>
            if inequality.blocks { <p class="blocking">{maths(&blocking(valid, demand, &worst))}</p> }
            <Glossary {inequality} />
        </div>
    }
}

/// Such as "DBF(2) + DBF_P(2) = 1 × (2 + 1)".
fn term(valid: &ValidDraft, inequality: Inequality, share: &Share) -> Html {
    let (window, wcet) = (valid.time(share.window).to_string(), valid.time(share.wcet));
    let product = match share.delay {
        0 => format!("{}×{wcet}", share.jobs),
        delay => format!("{}×({wcet}+{})", share.jobs, valid.time(delay)),
    };
    if window.len() > LONGEST_WINDOW {
        return product.into();
    }
    html! {
        <>
            {dbf("", &window)}
            if share.preempts && inequality.preempting { {"+"}{dbf("P", &window)} }
            if inequality.chunked { {"+"}{dbf("lp", &window)} }
            {" = "}{product}
        </>
    }
}

/// Eq. (7) in words.
fn blocking(valid: &ValidDraft, demand: &Demand, point: &Point) -> String {
    let (most, longest) = (valid.spoken(point.most_blocking), demand.longest_block(point.l));
    match demand.blocker(point.l).map(|task| &valid.names[task]) {
        Some(name) if longest > point.l => {
            format!("B = {most}: {name} could block for {}, but B is capped at l.", valid.spoken(longest))
        }
        Some(name) => format!("B = {most}: {name} has a later deadline, and blocks for at most that."),
        None if point.l < demand.shortest_deadline() => "B = 0: no job is due so soon.".into(),
        None => "B = 0: no task has a deadline D above l.".into(),
    }
}
