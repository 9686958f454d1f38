//! The buttons that download exports, with the choices for their pictures.

use cpedf_charts::{PrintStyle, Printed};
use cpedf_files::write::RTSCHED_NOTE;
use yew::prelude::*;

use super::export::{Export, Exports, Slot};
use crate::web::widgets::checkbox;

/// All that the panels on show offer.
#[component]
pub fn AllExports() -> Html {
    let exports = use_context::<Exports>().unwrap_or_default();
    let all = exports.all();
    let list = use_export_list(&all);
    html! {
        if !all.is_empty() {
            <h3>{"Export"}</h3>
            {list}
            if exports.has(Slot::Schedule) {
                <p class="muted">{"Pictures and LaTeX show the range that is on screen. "}{RTSCHED_NOTE}</p>
            }
        }
    }
}

#[hook]
pub fn use_export_list(exports: &[Export]) -> Html {
    let news = use_state(Vec::new);
    let on_news = callback!([news] move |messages| news.set(messages));
    let style = use_state(PrintStyle::default);
    let now = *style;
    let on_wide = callback!([style] move |is_wide| style.set(PrintStyle { is_wide, ..now }));
    let on_titles = callback!([style] move |has_titles| style.set(PrintStyle { has_titles, ..now }));
    let on_gap_marks = callback!([style] move |has_gap_marks| style.set(PrintStyle { has_gap_marks, ..now }));
    let pictures: Vec<&Printed> = exports.iter().filter_map(|export| export.printed.as_ref()).collect();
    html! {
        <>
            {for exports.iter().map(|export| export.view(now, &on_news))}
            if !pictures.is_empty() {
                <div class="bar export" role="group" aria-label="Pictures">
                    <span>{"Pictures"}</span>
                    {checkbox("Two columns wide", now.is_wide, on_wide)}
                    {checkbox("Titles", now.has_titles, on_titles)}
                    if pictures.iter().any(|picture| picture.has_gap_marks()) {
                        {checkbox("Gap marks", now.has_gap_marks, on_gap_marks)}
                    }
                </div>
            }
            <div role="status">for text in &*news { <p class="notice">{text}</p> }</div>
        </>
    }
}
