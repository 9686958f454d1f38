//! Folds, dialogs, tables and pages.

use std::ops::Range;

use cpedf_charts::{css, task_colour};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FoldProps {
    pub title: AttrValue,
    pub children: Html,
}

/// Components inside cost nothing while it is closed.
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
    use_effect_with(node.clone(), |node| {
        let dialog = node.cast::<HtmlDialogElement>().filter(|dialog| dialog.show_modal().is_ok());
        // Closing, unlike mere removal, gives the focus back to where it was.
        move || drop(dialog.inspect(HtmlDialogElement::close))
    });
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

/// The first cell of each row is its heading.
pub fn table(label: &'static str, headings: &[&str], rows: Vec<Vec<Html>>) -> Html {
    let row = |cells: Vec<Html>| {
        let cells = cells.into_iter().enumerate().map(|(column, cell)| match column {
            0 => html! { <th scope="row">{cell}</th> },
            _ => html! { <td>{cell}</td> },
        });
        html! { <tr>{for cells}</tr> }
    };
    html! {
        <div class="scrolls" role="group" aria-label={label} tabindex="0">
            <table class="data">
                <thead><tr>{for headings.iter().map(|text| html! { <th scope="col">{super::maths(text)}</th> })}</tr></thead>
                <tbody>{for rows.into_iter().map(row)}</tbody>
            </table>
        </div>
    }
}

pub fn task_name(task: usize, name: &str) -> Html {
    html! { <><span class="chip" style={format!("background:{}", css(task_colour(task)))} />{name}</> }
}

/// The rows of the wanted page, and buttons if there are other pages.
pub fn pager(
    what: &str,
    total: usize,
    per_page: usize,
    page: &UseStateHandle<usize>,
) -> (Range<usize>, Html) {
    let last = total.saturating_sub(1) / per_page;
    let current = last.min(**page);
    let rows = current * per_page..total.min((current + 1) * per_page);
    let turn = |face: &str, to: usize| {
        let onclick = callback!([page] move |_| page.set(to));
        html! { <button aria-label={format!("{face} {what}")} aria-disabled={(to == current).to_string()} {onclick}>{face}</button> }
    };
    let buttons = html! {
        if last > 0 {
            <div class="bar">
                {turn("Previous", current.saturating_sub(1))}
                {turn("Next", last.min(current + 1))}
                <span class="muted">{format!("{what} {}–{} of {total}", rows.start + 1, rows.end)}</span>
            </div>
        }
    };
    (rows, buttons)
}
