//! The teacher's view: many files and links in, one table out.

mod checking;
mod inbox;
mod results;

use std::rc::Rc;

use cpedf_session::homework::{Exercise, csv};
use cpedf_session::lesson::Listing;
use futures::future::join_all;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use self::checking::{Pile, use_rows};
pub use self::inbox::{Collector, Delivery, Inbox};
use super::browser::files::download_text;
use super::browser::{dom, notices};
use super::dialogs::Source;
use super::lessons::files::{INDEX, fetch};
use super::widgets::{Select, pager};
use super::workers::use_task;

const ROWS_PER_PAGE: usize = 250;

/// The challenges of every lesson that can be read.
async fn exercises() -> Rc<[Rc<Exercise>]> {
    let listings: Vec<Listing> =
        fetch(INDEX).await.inspect_err(|error| notices::complain(error)).unwrap_or_default();
    let lessons = join_all(listings.iter().map(|listing| fetch(&listing.id))).await;
    let exercises = listings.iter().zip(lessons).zip(1..).flat_map(|((listing, steps), number)| {
        Exercise::all_in(
            number,
            listing,
            steps.inspect_err(|error| notices::complain(error)).unwrap_or_default(),
        )
    });
    exercises.map(Rc::new).collect()
}

#[derive(PartialEq, Properties)]
pub struct HomeworkProps {
    pub inbox: UseReducerHandle<Inbox>,
    pub hidden: bool,
}

#[component]
pub fn Homework(HomeworkProps { inbox, hidden }: &HomeworkProps) -> Html {
    let (task, loaded) = (use_task(), use_state(|| None));
    let on_loaded = loaded.setter();
    use_effect_with((), move |()| task.run(async move { on_loaded.set(Some(exercises().await)) }));
    let exercises = (*loaded).clone().unwrap_or_default();
    let (chosen, cancelled, page) = (use_state(|| 0_usize), use_state(|| None), use_state(|| 0));
    let exercise = chosen.checked_sub(1).and_then(|index| exercises.get(index)).cloned();
    let pile = Pile { hand_ins: inbox.hand_ins.clone(), exercises: exercises.clone(), exercise };
    // More hand-ins, or another challenge, start the work again.
    let asked = (inbox.hand_ins.clone(), *chosen);
    let is_cancelled = cancelled.as_ref() == Some(&asked);
    let table = use_rows(pile, loaded.is_some() && !is_cancelled);
    let toggle = callback!([cancelled] move |_| cancelled.set((!is_cancelled).then(|| asked.clone())));
    let download = callback!([table] move |_| {
        download_text("homework.csv", &csv(&table.borrow())).unwrap_or_else(notices::complain);
    });

    let rows = table.borrow();
    let checked = rows.iter().filter(|row| row.outcome.is_some()).count();
    let (shown, pager) = pager("hand-ins", rows.len(), ROWS_PER_PAGE, &page);
    let titles = exercises.iter().map(|exercise| format!("{}: {}", exercise.place, exercise.title));
    let options: Vec<_> = ["The one that each link answers".to_owned()].into_iter().chain(titles).collect();
    html! {
        <section class="homework stack" aria-label="Homework" hidden={*hidden}>
            <h2>{"Check homework"}</h2>
            <p>{"Drop the students' files anywhere on this page, or paste their links. Nothing leaves this browser."}</p>
            <HandInForm dispatch={inbox.dispatcher()} />
            <Select<String> label="Challenge" {options} chosen={*chosen} on_choose={callback!([chosen] move |index| chosen.set(index))} />
            if !rows.is_empty() {
                <div class="bar">
                    <b role="status">{results::summary(&rows)}</b>
                    if checked < rows.len() {
                        <progress aria-label="Hand-ins checked" max={rows.len().to_string()} value={checked.to_string()} />
                        <button onclick={toggle}>{if is_cancelled { "Go on" } else { "Cancel" }}</button>
                    }
                    <button class="end primary" onclick={download}>{"Download CSV"}</button>
                    <button onclick={callback!([inbox] move |_| inbox.dispatch(Delivery::Clear))}>{"Clear the table"}</button>
                </div>
                {results::results(&rows[shown])}
                {pager}
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct FormProps {
    dispatch: UseReducerDispatcher<Inbox>,
}

#[component]
fn HandInForm(FormProps { dispatch }: &FormProps) -> Html {
    let text = use_state(String::new);
    let onchange = callback!([dispatch] move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        dispatch.dispatch(Delivery::Add(Source::files(picker.files())));
        picker.set_value("");
    });
    let add_links = callback!([dispatch, text] move |_| {
        dispatch.dispatch(Delivery::Add(vec![Source::Text((*text).clone())]));
        text.set(String::new());
    });
    html! {
        <div class="hand-in">
            <textarea aria-label="Links" rows="3" placeholder="One link on each line, with the student's name beside it"
                value={(*text).clone()} oninput={callback!([text] move |event: InputEvent| text.set(dom::value(&event)))} />
            <div class="stack">
                <div class="bar"><button onclick={add_links}>{"Add the links"}</button></div>
                <input type="file" multiple=true aria-label="Files to check" {onchange} />
            </div>
        </div>
    }
}
