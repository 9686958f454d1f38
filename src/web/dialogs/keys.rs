//! The `?` sheet.

use yew::prelude::*;

use crate::web::browser::keys::SINGLE_KEYS;
use crate::web::widgets::{Dialog, checkbox, maths};

const KEYS: [(&str, &str); 14] = [
    ("Space", "Play or pause"),
    (", and .", "Previous and next event"),
    ("0 and M", "Back to the start; to the first miss"),
    ("[ and ]", "Lower and raise α"),
    ("W, S, Ctrl+wheel", "Zoom the focused chart, or else the Gantt chart"),
    ("A, D, drag; F", "Pan; fit"),
    ("← →", "On the demand chart, select an l"),
    ("Arrows", "On the Gantt chart, choose a release"),
    ("Shift+← →", "Move the chosen release"),
    ("Enter, ↑ ↓", "In the table, go to another row"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("B and N", "In a lesson, back and next"),
    ("P", "Presentation mode"),
    ("1 to 6", "When presenting, show or hide a panel"),
];

const SYMBOLS: [(&str, &str); 11] = [
    (
        "T, C, D",
        "A task's least time between releases, its work for each job, and its deadline after a release",
    ),
    ("X", "1 if the task's jobs may preempt a less urgent job, 0 if they always wait"),
    ("α", "The delay of one preemption"),
    ("l", "The length of a window of time"),
    ("b, B", "How long a job with a later deadline blocks at the window's start, and the most that it can"),
    (
        "Guarded test",
        "Theorem 1 lets a job block for C. Our guarded test allows for α + C, and is safe. A caution says that only Theorem 1 passes.",
    ),
    (
        "Real miss, no miss",
        "A test that fails proves nothing by itself. These say what the search of release patterns found.",
    ),
    ("DBF", "The demand bound function: a task's work that is both released and due within a window"),
    ("R", "A response time: from a job's release to its finish"),
    ("RM, DM", "Rate monotonic and deadline monotonic: fixed priorities by T and by D, the shortest first"),
    ("fp, np, cp, lp", "Fully preemptive, non-preemptive, controlled-preemption and limited-preemption EDF"),
];

#[derive(PartialEq, Properties)]
pub struct KeysProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn KeysDialog(KeysProps { on_close }: &KeysProps) -> Html {
    let list = |entries: &[(&str, &str)]| {
        html! { <dl>for (term, meaning) in entries { <dt>{maths(term)}</dt><dd>{*meaning}</dd> }</dl> }
    };
    html! {
        <Dialog title="Keys and symbols" {on_close}>
            {list(&KEYS)}
            {checkbox("Single-key shortcuts", SINGLE_KEYS.get(), Callback::from(|on| SINGLE_KEYS.set(on)))}
            {list(&SYMBOLS)}
            <p class="muted">
                {"Equations, algorithms and examples are numbered as in Lee and Shin, “Preempt a Job or Not in EDF \
                  Scheduling of Uniprocessor Systems”, IEEE Transactions on Computers 63(5), 2014."}
            </p>
        </Dialog>
    }
}
