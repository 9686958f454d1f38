//! The list of lessons.

use cpedf_session::lesson::Listing;
use yew::prelude::*;

use super::progress;

pub fn list(
    listings: &[Listing],
    fault: Option<String>,
    on_choose: Callback<String>,
    on_homework: Callback<()>,
) -> Html {
    let entries = listings.iter().map(|listing| entry(listing, &on_choose));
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

fn entry(Listing { id, title }: &Listing, on_choose: &Callback<String>) -> Html {
    let onclick = callback!([on_choose, id] move |_| on_choose.emit(id.clone()));
    html! {
        <li>
            <button {onclick}>
                {title}
                if progress::is_done(id) { {" "}<span class="badge passes end">{"✓ done"}</span> }
                else if progress::is_read(id) { {" "}<span class="muted end">{"read; challenge open"}</span> }
            </button>
        </li>
    }
}
