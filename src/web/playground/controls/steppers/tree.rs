//! Algorithm 2's tree of prefixes, with the l that cut each branch.

use cpedf_core::analysis::{Judgement, PrefixNode, Verdict, optimal, prefix_tree};
use cpedf_core::model::Budget;
use cpedf_session::ValidDraft;
use yew::prelude::*;

use super::buttons::{StepsProps, step_buttons};
use crate::web::browser::dom;
use crate::web::playground::attention::{Focus, Preview};
use crate::web::widgets::{maths, task_name, verdict_badge};

const MOST_TASKS: usize = 7;
const CHOSEN_ID: &str = "chosen-node";

fn fate(valid: &ValidDraft, node: &PrefixNode) -> Html {
    let (class, text) = match (node.outcome.verdict, node.outcome.first_failure, node.band.1) {
        (Verdict::Fails, Some(l), _) => ("fails", format!("✕ cut at l = {}", valid.time(l))),
        (Verdict::Fails, None, _) => ("fails", "✕ cut: it charges over 100%".into()),
        (Verdict::Passes, _, Some(end)) => ("muted", format!("holds below l = {}", valid.time(end))),
        (verdict, ..) => {
            return verdict_badge(Judgement { verdict, guarded: node.guarded.unwrap_or(verdict) });
        }
    };
    html! { <span class={classes!("badge", class)}>{maths(&text)}</span> }
}

#[component]
pub fn PrefixTree(StepsProps { valid, on_step }: &StepsProps) -> Html {
    let tree = use_memo(valid.set.clone(), |set| {
        (set.tasks.len() <= MOST_TASKS).then(|| prefix_tree(set, &mut Budget::frame()).ok()).flatten()
    });
    let (position, nodes) = (use_state(|| 0), tree.as_deref().unwrap_or_default());
    let result = use_memo(valid.set.clone(), |set| optimal(set, &mut Budget::frame()).ok().flatten());
    // One more step after the last node shows the result.
    let last = nodes.len().saturating_sub(usize::from(result.is_none()));
    let at = last.min(*position);
    let preview = nodes.get(at).map(|node| Preview {
        x: node.x.clone(),
        focus: Focus {
            l: node.outcome.first_failure,
            band: node.band.1.map(|end| (node.band.0, end, "band")),
        },
    });
    let preview = preview.or(result.as_ref().clone().map(|x| Preview { x, focus: Focus::default() }));
    use_effect_with((on_step.clone(), preview), |(on_step, preview)| on_step.emit(preview.clone()));
    use_effect_with(at, |_| dom::reveal(CHOSEN_ID));
    if nodes.is_empty() {
        return html! { <p>{format!("The tree is drawn for sets of up to {MOST_TASKS} tasks.")}</p> };
    }
    let (go, order) = (callback!([position] move |to| position.set(to)), valid.set.deadline_order());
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
    html! {
        <>
            {step_buttons(at, last, &go)}
            if at == last {
                <p role="status">{if result.is_some() { "Result: it takes the X that the charts now show." } else { "Result: every branch is cut, so no X passes." }}</p>
            }
            <ul class="tree">{for branches}</ul>
            <p class="muted">{maths("Each level settles X for the next deadline, and checks l up to the deadline after it. Where that fails, the branch is cut: no later X can mend it.")}</p>
        </>
    }
}
