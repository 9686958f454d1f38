//! The inequality at the selected l, term by term, for any b that the student tries.

use std::rc::Rc;

use cpedf_core::analysis::{Demand, Point, Share};
use cpedf_core::model::{Ticks, shortened};
use cpedf_core::policy::DemandEvidence;
use cpedf_session::ValidDraft;
use yew::prelude::*;

use super::formula::{Formula, Glossary, dbf};
use super::inequality::Inequality;
use crate::web::browser::dom;
use crate::web::playground::attention::Pointer;
use crate::web::widgets::{maths, task_name};

/// How many tasks are listed at first. Laying out more on each move of α would cost more than the charts do.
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
    /// The maximum over b at the selected l, or `None` if the work budget ran out there.
    pub point: Option<Point>,
    pub pointer: Pointer,
}

/// A value of b that the student has tried. It lapses when the point changes.
#[derive(Clone, Copy)]
struct TriedB {
    at: Point,
    b: Ticks,
}

#[component]
pub fn Working(props: &WorkingProps) -> Html {
    let WorkingProps { valid, evidence, inequality, point, .. } = props;
    let tried = use_state(|| None::<TriedB>);
    let expanded = use_state(|| false);
    let Some(worst) = *point else {
        return html! { <p class="working">{maths("The work budget ran out at this l.")}</p> };
    };
    let demand = &evidence.demand;
    let inequality = *inequality;
    let b = match *tried {
        Some(tried) if tried.at == worst => tried.b,
        _ => worst.worst_b,
    };
    let point_at_b = Point { worst_b: b, ..worst };

    let can_move_b = inequality.has_b() && worst.most_blocking > 0;
    let on_b = callback!([tried] move |event: InputEvent| {
        let wanted = js_sys::parse_float(&dom::value(&event)) as Ticks;
        tried.set(Some(TriedB { at: worst, b: wanted.min(worst.most_blocking) }));
    });
    let blocking_line = if can_move_b {
        let slider = html! {
            <input type="range" aria-label="b" min="0" max={worst.most_blocking.to_string()} value={b.to_string()}
                aria-valuetext={valid.spoken(b)} oninput={on_b} />
        };
        line(props, demand.blocker(worst.l), "b".into(), slider, b.into())
    } else if inequality.has_blocking() {
        let symbol = if inequality.has_b() { "b" } else { "B" };
        line(props, None, symbol.into(), "blocking".into(), b.into())
    } else {
        Html::default()
    };

    let shares: Vec<Share> = demand.shares(&point_at_b).collect();
    let (listed, others) = shares.split_at(listed_count(shares.len(), *expanded));
    let sum = demand.sum(&point_at_b);
    let sum_note = if !can_move_b {
        String::new()
    } else if sum == worst.lhs {
        "the maximum over b".into()
    } else {
        format!("below the maximum, {} at b = {}", valid.time(worst.lhs), valid.time(worst.worst_b))
    };
    html! {
        <div class="working equation" role="group" aria-label="Working" tabindex="0">
            {outcome(valid, inequality, &worst)}
            <Formula {inequality} />
            <table class="terms">
                {blocking_line}
                <>{for listed.iter().map(|share| task_line(props, share))}</>
                if !others.is_empty() { {others_line(props, others, &expanded)} }
                {line(props, None, "sum".into(), sum_note.into(), sum)}
            </table>
            if inequality.has_blocking() { <p class="blocking">{maths(&blocking(valid, demand, &worst))}</p> }
            <Glossary {inequality} />
        </div>
    }
}

/// The heading, and whether the inequality holds at this point.
fn outcome(valid: &ValidDraft, inequality: Inequality, point: &Point) -> Html {
    let l = valid.time(point.l);
    let demand = valid.time(point.lhs);
    let tone = if point.fails() { "fails" } else { "passes" };
    let comparison = if point.fails() {
        format!("demand {demand} > {l} ✕")
    } else {
        format!("demand {demand} ≤ {l} ✓")
    };
    html! {
        <div class="bar outcome">
            <h3>{maths(&format!("{} at l = {l}", inequality.name))}</h3>
            <b class={classes!("badge", "end", tone)}>{comparison}</b>
        </div>
    }
}

/// How many tasks get a line of their own. A line for the others is not worth it if it would stand for just one.
fn listed_count(task_count: usize, is_expanded: bool) -> usize {
    if is_expanded || task_count <= FEW_TERMS + 1 { task_count.min(MOST_TERMS) } else { FEW_TERMS }
}

/// A line of the sum. If it belongs to a `task`, pointing at it marks that task in every view.
fn line(props: &WorkingProps, task: Option<usize>, name: Html, how: Html, amount: u128) -> Html {
    let WorkingProps { valid, pointer, .. } = props;
    let is_pointed = task.is_some() && task == pointer.task;
    html! {
        <tr class={classes!(is_pointed.then_some("pointed"))}
            onpointerenter={pointer.on_point.reform(move |_| task)} onpointerleave={pointer.on_point.reform(|_| None)}>
            <th scope="row">{name}</th><td class="muted">{how}</td><td>{valid.time(amount).to_string()}</td>
        </tr>
    }
}

fn task_line(props: &WorkingProps, share: &Share) -> Html {
    let name = task_name(share.task, &shortened(&props.valid.names[share.task], LONGEST_NAME));
    let how = term(&props.valid, props.inequality, share);
    line(props, Some(share.task), name, how, amount(share))
}

/// One line for all the tasks that have none of their own.
fn others_line(props: &WorkingProps, others: &[Share], expanded: &UseStateHandle<bool>) -> Html {
    let how = if **expanded {
        format!("{} tasks", others.len()).into()
    } else {
        let onclick = callback!([expanded] move |_| expanded.set(true));
        html! { <button class="link" {onclick}>{"list more tasks"}</button> }
    };
    line(props, None, "others".into(), how, others.iter().map(amount).sum())
}

fn amount(share: &Share) -> u128 {
    share.work() + share.delays()
}

/// Such as "DBF(2) + DBF_P(2) = 1 × (2 + 1)".
fn term(valid: &ValidDraft, inequality: Inequality, share: &Share) -> Html {
    let window = valid.time(share.window).to_string();
    let wcet = valid.time(share.wcet);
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
    let most = valid.spoken(point.most_blocking);
    let longest = demand.longest_block(point.l);
    match demand.blocker(point.l).map(|task| &valid.names[task]) {
        Some(name) if longest > point.l => {
            format!("B = {most}: {name} could block for {}, but B is capped at l.", valid.spoken(longest))
        }
        Some(name) => format!("B = {most}: {name} has a later deadline, and blocks for at most that."),
        None if point.l < demand.shortest_deadline() => "B = 0: no job is due so soon.".into(),
        None => "B = 0: no task has a deadline D above l.".into(),
    }
}
