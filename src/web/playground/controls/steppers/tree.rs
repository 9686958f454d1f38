//! Algorithm 2, one prefix of X at a time. Its tree grows level by level.

use cpedf_core::analysis::{Judgement, PrefixNode, Verdict, optimal, prefix_tree};
use cpedf_core::model::{Budget, TaskSet};
use cpedf_editor::ValidDraft;
use cpedf_scene::Look;
use yew::prelude::*;

use super::step::{AlgorithmStep, Band, Focus, Preview, algorithm, step_buttons};
use super::tree_picture::tree_picture;
use crate::web::store::sending;
use crate::web::widgets::{maths, verdict_badge};

const MOST_TASKS: usize = 7;

const START: AlgorithmStep = AlgorithmStep { lines: "1", text: "Start with every possible X." };
const CUT: AlgorithmStep =
    AlgorithmStep { lines: "2–3", text: "Deadline by deadline, cut what fails before the next one." };
const GIVE_UP: AlgorithmStep = AlgorithmStep { lines: "4–5", text: "If nothing is left, give up." };
const TEST: AlgorithmStep = AlgorithmStep { lines: "8", text: "Test the rest for every longer l." };
const END: AlgorithmStep = AlgorithmStep { lines: "9–11", text: "Take an X that passes, if any." };

#[derive(PartialEq)]
pub struct TreeTrace {
    /// In the order in which the paper visits them. There are none if the set is too large.
    nodes: Vec<PrefixNode>,
    found_x: Option<Vec<bool>>,
}

impl TreeTrace {
    pub fn of(set: &TaskSet) -> Self {
        let tree = (set.tasks.len() <= MOST_TASKS).then(|| prefix_tree(set, &mut Budget::frame()).ok());
        let mut nodes = tree.flatten().unwrap_or_default();
        nodes.sort_by_key(|node| node.depth);
        Self { nodes, found_x: optimal(set, &mut Budget::frame()).ok().flatten() }
    }

    /// One more step after the last node gives the result.
    pub fn preview(&self, position: usize) -> Option<Preview> {
        let Some(node) = self.nodes.get(position) else {
            return self.found_x.clone().map(|x| Preview { x, focus: Focus::default() });
        };
        let band = node.band_end.map(|to| Band { from: node.band_start, to });
        Some(Preview { x: node.x.clone(), focus: Focus { l: node.outcome.first_failure, band } })
    }

    pub fn view(&self, valid: &ValidDraft, position: usize) -> Html {
        let Self { nodes, found_x } = self;
        let at = nodes.len().min(position);
        let Some(last_node) = nodes.last() else {
            return html! { <p>{format!("The tree is drawn for sets of up to {MOST_TASKS} tasks.")}</p> };
        };

        let current = match nodes.get(at) {
            Some(node) if node.band_end.is_some() => CUT,
            Some(_) => TEST,
            None if last_node.band_end.is_some() => GIVE_UP,
            None => END,
        };
        let sentence = match nodes.get(at) {
            Some(node) => {
                let task = valid.set.deadline_order()[node.depth - 1];
                html! { <>{format!("{} with X = {}: ", valid.names[task], u8::from(node.x[task]))}{fate(valid, node)}</> }
            }
            None if found_x.is_some() => "It takes an X that has passed.".into(),
            None => "Every branch is cut, so no X passes.".into(),
        };
        // The last step marks the leaf that is taken.
        let is_taken = |node: &PrefixNode| Some(&node.x) == found_x.as_ref();
        let marked = if at < nodes.len() { Some(at) } else { nodes.iter().rposition(is_taken) };
        html! {
            <>
                {step_buttons(at, nodes.len())}
                {algorithm(&[START, CUT, GIVE_UP, TEST, END], current)}
                {tree_picture(valid, &nodes[..nodes.len().min(at + 1)], marked, &sending(|step: usize| Look::Stepper(Some(step as u32))))}
                <p class="fate" role="status">{sentence}</p>
            </>
        }
    }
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
