//! The teacher's view: many files and links in, one table out.

mod checking;
mod inbox;
mod results;
mod standard;

use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_course::homework::{Exercise, csv};
use cpedf_course::lesson::Listing;
use futures::future::join_all;
use yew::prelude::*;

use self::checking::{Pile, use_rows};
use self::inbox::HandInForm;
pub use self::inbox::{Collector, Inbox, deliver};
use self::standard::{Standard, use_standard};
use super::browser::files::download_text;
use super::browser::{dom, notices};
use super::lessons::files::{INDEX, fetch};
use super::widgets::use_pager;
use super::workers::use_task;

const ROWS_PER_PAGE: usize = 250;

#[derive(PartialEq, Properties)]
pub struct HomeworkProps {
    pub inbox: Inbox,
    pub hidden: bool,
}

#[component]
pub fn Homework(HomeworkProps { inbox, hidden }: &HomeworkProps) -> Html {
    let loaded_exercises = use_exercises();
    let cancelled_pile = use_state(|| None::<Pile>);

    let are_exercises_loaded = loaded_exercises.is_some();
    let exercises = loaded_exercises.unwrap_or_default();
    let Standard { exercise: chosen_exercise, form: standard_form } = use_standard(&exercises);
    // After "Cancel", more hand-ins or another challenge start the work again.
    let is_cancelled = cancelled_pile
        .as_ref()
        .is_some_and(|pile| pile.hand_ins == **inbox && pile.chosen_exercise == chosen_exercise);
    let pile = Pile { hand_ins: Rc::clone(inbox), exercises, chosen_exercise };
    let table = use_rows(pile.clone(), are_exercises_loaded && !is_cancelled);

    let cancel_or_go_on = move |_| cancelled_pile.set(if is_cancelled { None } else { Some(pile.clone()) });
    let download = callback!([table] move |_| {
        download_text("homework.csv", &csv(&table.borrow(), &dom::address_with(""))).unwrap_or_else(notices::complain);
    });
    let clear = callback!([inbox] move |_| inbox.set(Rc::default()));

    let rows = table.borrow();
    let checked = results::count_checked(&rows);
    let (shown, pager) = use_pager("hand-ins", rows.len(), ROWS_PER_PAGE);
    html! {
        <section class="homework stack" aria-label="Homework" hidden={*hidden}>
            <h2>{"Check homework"}</h2>
            <p>{"Drop the students' files anywhere on this page, or paste their links. Nothing leaves this browser."}</p>
            {standard_form}
            <HandInForm inbox={inbox.clone()} />
            if !rows.is_empty() {
                <div class="bar">
                    <b role="status">{results::summary(&rows)}</b>
                    if checked < rows.len() {
                        <progress aria-label="Hand-ins checked" max={rows.len().to_string()} value={checked.to_string()} />
                        <button onclick={cancel_or_go_on}>{if is_cancelled { "Go on" } else { "Cancel" }}</button>
                    }
                    <button class="end primary" onclick={download}>{"Download CSV"}</button>
                    <button onclick={clear}>{"Clear the table"}</button>
                </div>
                {results::results(&rows[shown])}
                {pager}
            }
        </section>
    }
}

/// `None` until the lessons have arrived.
#[hook]
fn use_exercises() -> Option<Rc<[Rc<Exercise>]>> {
    let task = use_task();
    let exercises = use_state(|| None);
    let set_exercises = exercises.setter();
    use_effect_with((), move |()| task.run(async move { set_exercises.set(Some(fetch_exercises().await)) }));
    (*exercises).clone()
}

/// The challenges of every lesson that can be read.
async fn fetch_exercises() -> Rc<[Rc<Exercise>]> {
    let listings: Vec<Listing> = entries_or_complain(fetch(INDEX).await);
    let lessons = join_all(listings.iter().map(|listing| fetch(&listing.id))).await;
    let mut exercises = Vec::new();
    for (index, lesson) in lessons.into_iter().enumerate() {
        let steps = entries_or_complain(lesson);
        exercises.extend(Exercise::all_in(index + 1, &listings[index], steps));
    }
    exercises.into_iter().map(Rc::new).collect()
}

fn entries_or_complain<T>(fetched: Result<Vec<T>, Error>) -> Vec<T> {
    fetched.unwrap_or_else(|error| {
        notices::complain(error);
        Vec::new()
    })
}
