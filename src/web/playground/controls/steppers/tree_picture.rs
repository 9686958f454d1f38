//! The part of Algorithm 2's tree that has grown so far. Each level is a row, and each leaf has a column.

use std::ops::Range;

use cpedf_core::analysis::{PrefixNode, Verdict};
use cpedf_core::model::shortened;
use cpedf_editor::ValidDraft;
use yew::prelude::*;

use crate::web::widgets::task_name;

/// Of a wider tree, only so many columns around the marked node are shown.
const MOST_COLUMNS: usize = 7;
const LONGEST_NAME: usize = 8;

/// `nodes` come level by level, and `marked` is the place of one. `go` takes the place of a node that is clicked.
pub fn tree_picture(
    valid: &ValidDraft,
    nodes: &[PrefixNode],
    marked: Option<usize>,
    go: &Callback<usize>,
) -> Html {
    let order = valid.set.deadline_order();
    let path_of =
        |node: &PrefixNode| -> Vec<bool> { order[..node.depth].iter().map(|&task| node.x[task]).collect() };
    let paths: Vec<Vec<bool>> = nodes.iter().map(path_of).collect();
    let spans = column_spans(&paths);
    let column_count = spans.iter().map(|span| span.end).max().unwrap_or(0);
    let middle_column = marked.map_or(0, |place| spans[place].start);
    let first = middle_column.saturating_sub(MOST_COLUMNS / 2).min(column_count.saturating_sub(MOST_COLUMNS));
    let end = column_count.min(first + MOST_COLUMNS);

    let depth = nodes.last().map_or(0, |node| node.depth);
    let names = order[..depth].iter().zip(1..).map(|(&task, row)| {
        html! { <span style={format!("grid-area:{row}/1")}>{task_name(task, &shortened(&valid.names[task], LONGEST_NAME))}</span> }
    });
    let in_view = (0..nodes.len()).filter(|&place| spans[place].start < end && spans[place].end > first);
    let cells = in_view.map(|place| {
        let node = &nodes[place];
        // The grid counts from 1, and its first column holds the names.
        let grid_line = |column: usize| column.clamp(first, end) - first + 2;
        let style = format!("grid-row:{};grid-column:{}/{}", node.depth, grid_line(spans[place].start), grid_line(spans[place].end));
        let preempts = paths[place][node.depth - 1];
        let has_sibling = preempts || place + 1 < nodes.len();
        let side = has_sibling.then_some(if preempts { "right" } else { "left" });
        html! { <div class={classes!("node", side)} {style}>{node_button(node, preempts, marked == Some(place), go.reform(move |_| place))}</div> }
    });
    html! {
        <>
            <div class="tree" role="group" aria-label="Tree of choices">{for names}{for cells}</div>
            if column_count > MOST_COLUMNS { <p class="muted">{format!("Branches {} to {end} of {column_count}", first + 1)}</p> }
        </>
    }
}

fn node_button(node: &PrefixNode, preempts: bool, is_current: bool, onclick: Callback<MouseEvent>) -> Html {
    let result = match (node.outcome.verdict, node.guarded) {
        (Verdict::Fails, _) => html! { <span class="badge fails">{"✕"}</span> },
        (Verdict::Undecided, _) => html! { <span class="badge">{"?"}</span> },
        (Verdict::Passes, Some(Verdict::Passes)) => html! { <span class="badge passes">{"✓"}</span> },
        (Verdict::Passes, Some(_)) => html! { <span class="badge caution">{"!"}</span> },
        (Verdict::Passes, None) => Html::default(),
    };
    html! { <button aria-pressed={is_current.to_string()} {onclick}>{u8::from(preempts)}{result}</button> }
}

/// A node spans the columns of the leaves below it. Its path is its X, in deadline order.
fn column_spans(paths: &[Vec<bool>]) -> Vec<Range<usize>> {
    let is_leaf =
        |path: &&Vec<bool>| !paths.iter().any(|other| other.len() > path.len() && other.starts_with(path));
    let mut leaves: Vec<&Vec<bool>> = paths.iter().filter(is_leaf).collect();
    leaves.sort();
    let span_of = |path: &Vec<bool>| {
        let start = leaves.partition_point(|leaf| *leaf < path);
        start..start + leaves[start..].iter().take_while(|leaf| leaf.starts_with(path)).count()
    };
    paths.iter().map(span_of).collect()
}
