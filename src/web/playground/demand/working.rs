//! The inequality at the selected l, term by term.

use std::rc::Rc;

use cpedf_charts::{JobTerm, Term};
use cpedf_core::analysis::{Charge, Demand, Point};
use cpedf_core::model::{Ticks, distinct_names};
use cpedf_core::policy::{DemandBreakdown, DemandEvidence};
use cpedf_editor::ValidDraft;
use yew::prelude::*;

use super::formula::{Formula, Glossary, dbf};
use super::inequality::Inequality;
use crate::web::browser::dom;
use crate::web::playground::window::{Lighting, try_b};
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
    /// The maximum over b at the selected l.
    pub worst: Point,
    /// The sum at the b on show.
    pub breakdown: Rc<DemandBreakdown>,
    pub lighting: Lighting,
}

#[component]
pub fn Working(props: &WorkingProps) -> Html {
    let WorkingProps { valid, evidence, worst, breakdown, lighting, .. } = props;
    let inequality = props.inequality;
    let expanded = use_state(|| false);

    let b = breakdown.blocking;
    let can_move_b = inequality.has_b() && worst.most_blocking > 0;
    let blocking_line = if can_move_b {
        let scale = valid.set.scale;
        let oninput =
            move |event: InputEvent| try_b(scale, js_sys::parse_float(&dom::value(&event)) as Ticks);
        let slider = html! {
            <input type="range" aria-label="b" min="0" max={worst.most_blocking.to_string()} value={b.to_string()}
                aria-valuetext={valid.spoken(b)} {oninput} />
        };
        line(props, Some(Term::Blocking), "b".into(), slider, b.into())
    } else if inequality.has_blocking() {
        let symbol = if inequality.has_b() { "b" } else { "B" };
        line(props, Some(Term::Blocking), symbol.into(), "blocking".into(), b.into())
    } else {
        Html::default()
    };

    let (listed, others) = breakdown.charges.split_at(listed_count(breakdown.charges.len(), *expanded));
    let names: Vec<&str> = listed.iter().map(|charge| valid.names[charge.task].as_str()).collect();
    let names = distinct_names(&names, LONGEST_NAME);
    let sum = breakdown.total();
    let sum_note = if !can_move_b {
        String::new()
    } else if sum == worst.lhs {
        "the maximum over b".into()
    } else {
        format!("below the maximum, {} at b = {}", valid.time(worst.lhs), valid.time(worst.worst_b))
    };
    html! {
        <div class="working equation" role="group" aria-label="Working" tabindex="0">
            {outcome(valid, inequality, worst)}
            <Formula {inequality} lighting={lighting.clone()} />
            <table class="terms">
                {blocking_line}
                <>{for listed.iter().zip(&names).map(|(charge, name)| task_line(props, charge, name))}</>
                if !others.is_empty() { {others_line(props, others, &expanded)} }
                {line(props, None, "sum".into(), sum_note.into(), sum)}
            </table>
            if inequality.has_blocking() { <p class="blocking">{maths(&blocking(valid, &evidence.demand, worst))}</p> }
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

/// A line of the sum. If it stands for a `term`, pointing at it lights that term's blocks.
fn line(props: &WorkingProps, term: Option<Term>, name: Html, how: Html, amount: u128) -> Html {
    let WorkingProps { valid, lighting, .. } = props;
    html! {
        <tr class={term.and_then(|term| lighting.class(term))}
            onpointerenter={term.map(|term| lighting.on_enter(term))} onpointerleave={lighting.on_leave()}>
            <th scope="row">{name}</th><td class="muted">{how}</td><td>{valid.time(amount).to_string()}</td>
        </tr>
    }
}

fn task_line(props: &WorkingProps, charge: &Charge, name: &str) -> Html {
    let term = JobTerm { task: Some(charge.task), preempts: Some(charge.preempts), is_delay: None };
    let name = task_name(charge.task, name);
    line(props, Some(Term::Jobs(term)), name, derivation(props, charge), charge.amount())
}

/// One line for all the tasks that have none of their own.
fn others_line(props: &WorkingProps, others: &[Charge], expanded: &UseStateHandle<bool>) -> Html {
    let how = if **expanded {
        format!("{} tasks", others.len()).into()
    } else {
        let onclick = callback!([expanded] move |_| expanded.set(true));
        html! { <button class="link" {onclick}>{"list more tasks"}</button> }
    };
    line(props, None, "others".into(), how, others.iter().map(Charge::amount).sum())
}

/// Such as "DBF(2) + DBF_P(2) = 1 × (2 + 1)".
fn derivation(WorkingProps { valid, inequality, breakdown, .. }: &WorkingProps, charge: &Charge) -> Html {
    let window = valid.time(breakdown.length - charge.first_release).to_string();
    let wcet = valid.time(charge.wcet);
    let product = match charge.delay {
        0 => format!("{}×{wcet}", charge.jobs),
        delay => format!("{}×({wcet}+{})", charge.jobs, valid.time(delay)),
    };
    if window.len() > LONGEST_WINDOW {
        return product.into();
    }
    html! {
        <>
            {dbf("", &window)}
            if charge.preempts && inequality.preempting { {"+"}{dbf("P", &window)} }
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
        Some(name) => {
            format!("B = {most}: of the tasks that are due later, {name} can hold the processor longest.")
        }
        None if point.l < demand.shortest_deadline() => "B = 0: no job is due so soon.".into(),
        None => "B = 0: no task has a deadline D above l.".into(),
    }
}
