//! The `?` sheet.

use yew::prelude::*;

use crate::web::browser::keys::SINGLE_KEYS;
use crate::web::widgets::{Dialog, checkbox, maths};

const KEYS: [(&str, &str); 17] = [
    ("L and G", "Go to the test's chart, and to the Gantt chart"),
    ("Space", "Play or pause"),
    (", and .", "Previous and next event"),
    ("0 and M", "Back to the start; to the first miss"),
    ("[ and ]", "Lower and raise α"),
    ("W, S, Ctrl+wheel", "Zoom the focused chart, or else the Gantt chart"),
    ("A and D; F", "Pan; fit. A drag pans the Gantt chart too."),
    ("← →, Enter, drag", "On the demand chart, choose an l and open its window"),
    ("Arrows", "On the Gantt chart, choose a job"),
    ("Shift+← →", "Move its release"),
    ("Shift+↑ ↓", "Let it take longer, or finish early"),
    ("Enter, ↑ ↓", "In the table, go to another row"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("B and N", "In a lesson, back and next"),
    ("P", "Presentation mode"),
    ("PageDown, PageUp", "When presenting, step a stepper, a lesson or the schedule"),
    ("1 to 6", "When presenting, show or hide a panel"),
];

const SYMBOLS: [(&str, &str); 12] = [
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
        "Fails, misses, safe",
        "A test that fails proves nothing by itself. A search then finds releases that miss, or shows that none do.",
    ),
    (
        "q, p",
        "Under lp-EDF and the combined policy: a task's longest chunk, and how many chunks make a job. \
        Each chunk but the first keeps α free for resuming, and does q − α of work.",
    ),
    ("DBF", "The demand bound function: a task's work that is both released and due within a window"),
    ("R", "A response time: from a job's release to its finish"),
    ("RM, DM", "Rate monotonic and deadline monotonic: fixed priorities by T and by D, the shortest first"),
    ("fp, np, cp, lp", "Fully preemptive, non-preemptive, controlled-preemption and limited-preemption EDF"),
];

const NOT_MODELLED: &str = "shared resources and locks, release jitter, servers, and several processors. \
                            Every answer is for independent tasks on one processor.";

pub fn keys_dialog(on_close: Callback<()>) -> Html {
    let list = |entries: &[(&str, &str)]| {
        html! { <dl>for (term, meaning) in entries { <dt>{maths(term)}</dt><dd>{*meaning}</dd> }</dl> }
    };
    html! {
        <Dialog title="Keys and symbols" {on_close}>
            <p><b>{"Not modelled: "}</b>{NOT_MODELLED}</p>
            {list(&SYMBOLS)}
            <h3>{"Keys"}</h3>
            {list(&KEYS)}
            {checkbox("Single-key shortcuts", SINGLE_KEYS.get(), Callback::from(|on| SINGLE_KEYS.set(on)))}
            <p class="muted">
                {"Equations, algorithms and examples are numbered as in Lee and Shin, “Preempt a Job or Not in EDF \
                  Scheduling of Uniprocessor Systems”, IEEE Transactions on Computers 63(5), 2014."}
            </p>
        </Dialog>
    }
}
