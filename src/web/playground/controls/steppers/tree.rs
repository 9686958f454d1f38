//! Algorithm 2's tree of prefixes, with the l that cut each branch.

use cpedf_core::analysis::{Judgement, PrefixNode, Verdict, optimal, prefix_tree};
use cpedf_core::model::Budget;
use cpedf_session::ValidDraft;
use yew::prelude::*;

use super::buttons::{StepsProps, step_buttons};
use crate::web::browser::dom;
use crate::web::playground::attention::{Band, BandKind, Focus, Preview};
use crate::web::widgets::{maths, task_name, verdict_badge};

const MOST_TASKS: usize = 7;
const CHOSEN_ID: &str = "chosen-node";
const METHOD: &str = "Each level settles X for the next deadline, and checks l up to the deadline after it. \
                      Where that fails, the branch is cut: no later X can mend it.";

#[component]
pub fn PrefixTree(StepsProps { valid, on_step }: &StepsProps) -> Html {
    let nodes = use_memo(valid.set.clone(), |set| {
        if set.tasks.len() > MOST_TASKS {
            return Vec::new();
        }
        prefix_tree(set, &mut Budget::frame()).unwrap_or_default()
    });
    let found_x = use_memo(valid.set.clone(), |set| optimal(set, &mut Budget::frame()).ok().flatten());
    let position = use_state(|| 0);
    // If some X passes, one more step after the last node shows it.
    let last = if found_x.is_some() { nodes.len() } else { nodes.len().saturating_sub(1) };
    let at = last.min(*position);
    let preview = match nodes.get(at) {
        Some(node) => Some(preview_of(node)),
        None => (*found_x).clone().map(|x| Preview { x, focus: Focus::default() }),
    };
    use_effect_with((on_step.clone(), preview), |(on_step, preview)| on_step.emit(preview.clone()));
    use_effect_with(at, |_| dom::reveal(CHOSEN_ID));
    if nodes.is_empty() {
        return html! { <p>{format!("The tree is drawn for sets of up to {MOST_TASKS} tasks.")}</p> };
    }

    let go = callback!([position] move |step| position.set(step));
    let order = valid.set.deadline_order();
    let branches = nodes.iter().enumerate().map(|(index, node)| {
        let task = order[node.depth - 1];
        html! {
            <li id={(index == at).then_some(CHOSEN_ID)} style={format!("--depth:{}", node.depth - 1)}>
                <button aria-pressed={(index == at).to_string()} onclick={go.reform(move |_| index)}>
                    {task_name(task, &valid.names[task])}{format!(": X = {}", u8::from(node.x[task]))}
                </button>
                {fate(valid, node)}
            </li>
        }
    });
    let result = if found_x.is_some() {
        "Result: it takes the X that the charts now show."
    } else {
        "Result: every branch is cut, so no X passes."
    };
    html! {
        <>
            {step_buttons(at, last, &go)}
            if at == last { <p role="status">{result}</p> }
            <ul class="tree">{for branches}</ul>
            <p class="muted">{maths(METHOD)}</p>
        </>
    }
}

fn preview_of(node: &PrefixNode) -> Preview {
    let band = node.band_end.map(|to| Band { from: node.band_start, to, kind: BandKind::Step });
    Preview { x: node.x.clone(), focus: Focus { l: node.outcome.first_failure, band } }
}

/// A badge that says whether the branch is cut at this node, or goes on, or ends with a verdict.
fn fate(valid: &ValidDraft, node: &PrefixNode) -> Html {
    let badge = |class: &'static str, text: &str| html! { <span class={classes!("badge", class)}>{maths(text)}</span> };
    match (node.outcome.verdict, node.band_end) {
        (Verdict::Fails, _) => match node.outcome.first_failure {
            Some(l) => badge("fails", &format!("✕ cut at l = {}", valid.time(l))),
            None => badge("fails", "✕ cut: it charges over 100%"),
        },
        (Verdict::Passes, Some(end)) => badge("muted", &format!("holds below l = {}", valid.time(end))),
        (verdict, _) => verdict_badge(Judgement { verdict, guarded: node.guarded.unwrap_or(verdict) }),
    }
}
