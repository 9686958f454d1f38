//! Folds, dialogs, tables and pages.

use std::ops::Range;

use cpedf_charts::{css, task_colour};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::maths;

#[derive(PartialEq, Properties)]
pub struct FoldProps {
    pub title: AttrValue,
    pub children: Html,
}

/// A section that opens at a click on its title. Components inside cost nothing while it is closed.
#[component]
pub fn Fold(FoldProps { title, children }: &FoldProps) -> Html {
    let open = use_state(|| false);
    let onclick = callback!([open] move |_| open.set(!*open));
    html! {
        <div class={classes!("fold", open.then_some("open"))}>
            <button class="fold-title" aria-expanded={open.to_string()} {onclick}>{title}</button>
            if *open { <div class="fold-body">{children.clone()}</div> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Dialog(DialogProps { title, on_close, children }: &DialogProps) -> Html {
    let node = use_node_ref();
    use_modal(&node);
    // A file picker that is cancelled sends an event of the same name, which bubbles up to here.
    let oncancel = callback!([node, on_close] move |event: Event| {
        if event.target() == node.get().map(Into::into) {
            on_close.emit(());
        }
    });
    html! {
        <dialog ref={node} aria-label={title} {oncancel}>
            <div class="bar">
                <h2>{title}</h2>
                <button class="end" onclick={on_close.reform(|_| ())}>{"Close"}</button>
            </div>
            {children.clone()}
        </dialog>
    }
}

/// Keeps a `<dialog>` open, in front of the page, for as long as the component lasts.
#[hook]
fn use_modal(node: &NodeRef) {
    use_effect_with(node.clone(), |node| {
        let dialog = node.cast::<HtmlDialogElement>();
        if let Some(dialog) = &dialog {
            let _ = dialog.show_modal();
        }
        move || {
            // Closing, unlike mere removal, gives the focus back to where it was.
            if let Some(dialog) = dialog {
                dialog.close();
            }
        }
    });
}

/// The first cell of each row is its heading.
pub fn table(label: &'static str, headings: &[&str], rows: Vec<Vec<Html>>) -> Html {
    let headings = headings.iter().map(|text| html! { <th scope="col">{maths(text)}</th> });
    html! {
        <div class="scrolls" role="group" aria-label={label} tabindex="0">
            <table class="data">
                <thead><tr>{for headings}</tr></thead>
                <tbody>{for rows.into_iter().map(table_row)}</tbody>
            </table>
        </div>
    }
}

fn table_row(cells: Vec<Html>) -> Html {
    let cells = cells.into_iter().enumerate().map(|(column, cell)| match column {
        0 => html! { <th scope="row">{cell}</th> },
        _ => html! { <td>{cell}</td> },
    });
    html! { <tr>{for cells}</tr> }
}

/// The name, after a chip in the task's colour.
pub fn task_name(task: usize, name: &str) -> Html {
    let style = format!("background:{}", css(task_colour(task)));
    html! { <><span class="chip" {style} />{name}</> }
}

/// Returns the rows of the wanted page, and buttons to turn it if there are other pages.
/// `what` names the rows, such as "tasks".
pub fn pager(
    what: &str,
    total: usize,
    per_page: usize,
    page: usize,
    on_page: Callback<usize>,
) -> (Range<usize>, Html) {
    let last_page = total.saturating_sub(1) / per_page;
    let current = last_page.min(page);
    let first_row = current * per_page;
    let rows = first_row..total.min(first_row + per_page);
    let turn_button = |face: &str, to: usize| {
        let label = format!("{face} {what}");
        let is_disabled = to == current;
        let onclick = on_page.reform(move |_| to);
        html! { <button aria-label={label} aria-disabled={is_disabled.to_string()} {onclick}>{face}</button> }
    };
    let buttons = html! {
        if last_page > 0 {
            <div class="bar">
                {turn_button("Previous", current.saturating_sub(1))}
                {turn_button("Next", last_page.min(current + 1))}
                <span class="muted">{format!("{what} {}–{} of {total}", rows.start + 1, rows.end)}</span>
            </div>
        }
    };
    (rows, buttons)
}

/// A [`pager`] that keeps its own page.
#[hook]
pub fn use_pager(what: &str, total: usize, per_page: usize) -> (Range<usize>, Html) {
    let page = use_state_eq(|| 0);
    pager(what, total, per_page, *page, Callback::from(move |to| page.set(to)))
}
