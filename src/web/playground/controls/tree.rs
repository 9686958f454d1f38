//! Algorithm 2's tree of prefixes, with the l that cut each branch.

use yew::prelude::*;

use super::{StepperProps, step_buttons, use_focus};
use crate::analysis::{PrefixNode, Verdict, prefix_tree};
use crate::model::Budget;
use crate::session::{Action, Checked};
use crate::web::playground::Focus;
use crate::web::widgets::task_name;

const MOST_TASKS: usize = 7;

fn fate(checked: &Checked, node: &PrefixNode) -> Html {
    let (class, text) = match (node.outcome.verdict, node.outcome.first_failure, node.band.1) {
        (Verdict::Fails, Some(l), _) => ("fails", format!("✕ cut at l = {}", checked.time(l))),
        (Verdict::Fails, None, _) => ("fails", "✕ cut: the load is above 100%".into()),
        (Verdict::Undecided, ..) => ("muted", "? undecided".into()),
        (Verdict::Passes, _, None) => ("passes", "✓ passes Theorem 1".into()),
        (Verdict::Passes, _, Some(end)) => ("muted", format!("holds below l = {}", checked.time(end))),
    };
    html! { <span class={classes!("badge", class)}>{text}</span> }
}

#[component]
pub(super) fn PrefixTree(StepperProps { checked, dispatch, on_focus }: &StepperProps) -> Html {
    let tree = use_memo(checked.set.with_uniform_x(false), |set| {
        (set.tasks.len() <= MOST_TASKS).then(|| prefix_tree(set, &mut Budget::frame()).ok()).flatten()
    });
    // The chosen node, and whether those after it are still hidden.
    let chosen = use_state(|| None::<(usize, bool)>);
    let nodes = tree.as_deref().unwrap_or_default();
    let current = chosen.filter(|&(at, _)| nodes.get(at).is_some_and(|node| node.x == checked.set.x()));
    use_focus(
        on_focus,
        current.map(|(at, _)| &nodes[at]).map(|node| Focus {
            l: node.outcome.first_failure,
            band: node.band.1.map(|end| (node.band.0, end, "band")),
        }),
    );
    if nodes.is_empty() {
        let text = format!(
            "The tree is drawn for small sets of up to {MOST_TASKS} tasks. The Algorithm 2 button works for any."
        );
        return html! { <p>{text}</p> };
    }
    let go = callback!([chosen, dispatch, tree] move |(to, stepping): (usize, bool)| {
        tree.iter().for_each(|nodes| dispatch.dispatch(Action::SetX(nodes[to].x.clone())));
        chosen.set(Some((to, stepping)));
    });
    let order = checked.set.deadline_order();
    let shown = current.filter(|current| current.1).map_or(nodes.len(), |(at, _)| at + 1);
    let branches = nodes[..shown].iter().enumerate().map(|(at, node)| {
        let task = order[node.depth - 1];
        html! {
            <li style={format!("--depth:{}", node.depth - 1)}>
                <button aria-pressed={(current.map(|it| it.0) == Some(at)).to_string()} onclick={go.reform(move |_| (at, false))}>
                    {task_name(task, &checked.names[task])}{format!(": X = {}", u8::from(node.x[task]))}
                </button>
                {fate(checked, node)}
            </li>
        }
    });
    html! {
        <>
            <p>{"Each level settles X for the next deadline, and checks l up to the deadline after it. Choose a node to load its X."}</p>
            {step_buttons(current.map(|it| it.0), nodes.len() - 1, &go.reform(|to| (to, true)))}
            <ul class="tree">{for branches}</ul>
        </>
    }
}
