//! The list of lessons, and which of them this browser has been through.

use yew::prelude::*;

use crate::session::lesson::Listing;
use crate::web::browser::storage;

/// Holds one id on each line.
const DONE: &str = "lessons-done";

fn is_done(id: &str) -> bool {
    storage::preference(DONE).is_some_and(|done| done.lines().any(|line| line == id))
}

pub fn mark_as_done(id: &str) {
    if !is_done(id) {
        storage::set_preference(DONE, &format!("{}{id}\n", storage::preference(DONE).unwrap_or_default()));
    }
}

pub fn list(
    listings: &[Listing],
    fault: Option<String>,
    on_choose: Callback<String>,
    on_homework: Callback<()>,
) -> Html {
    let entries = listings.iter().map(|Listing { id, title }| {
        html! {
            <li>
                <button onclick={callback!([on_choose, id] move |_| on_choose.emit(id.clone()))}>
                    {title}
                    if is_done(id) { {" "}<span class="badge passes end">{"✓ done"}</span> }
                </button>
            </li>
        }
    });
    html! {
        <section class="lesson-list stack" aria-label="Lessons">
            <h2>{"Lessons"}</h2>
            <p>{"These take you from plain EDF through the paper, and a little beyond. Each asks for a prediction and \
                 sets a challenge, in a playground of its own. Your own task set stays as it is."}</p>
            if let Some(fault) = fault { <p class="notice problem" role="alert">{fault}</p> }
            <ol>{for entries}</ol>
            <p>{"For teachers: "}<button class="link" onclick={on_homework.reform(|_| ())}>{"Check homework"}</button></p>
        </section>
    }
}
