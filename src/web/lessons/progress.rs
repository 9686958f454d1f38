//! Which lessons this browser has been through. One is done if its challenges were solved too.

use std::cell::RefCell;
use std::collections::BTreeSet;

use cpedf_session::lesson::LessonStep;

use crate::web::browser::storage;

/// Preferences that hold one lesson's id on each line.
const READ: &str = "lessons-read";
const DONE: &str = "lessons-done";

// The links of the steps whose challenges have been solved since the page was loaded.
thread_local!(static SOLVED: RefCell<BTreeSet<String>> = RefCell::default());

fn is_listed(list: &str, id: &str) -> bool {
    storage::preference(list).is_some_and(|ids| ids.lines().any(|line| line == id))
}

pub fn is_read(id: &str) -> bool {
    is_listed(READ, id)
}

pub fn is_done(id: &str) -> bool {
    is_listed(DONE, id)
}

pub fn note_solved(link: &str) {
    SOLVED.with_borrow_mut(|solved| solved.insert(link.into()));
}

/// Lists the lesson as done if all its challenges have been solved, and else as read.
pub fn finish(id: &str, steps: &[LessonStep]) {
    let is_solved = |step: &LessonStep| SOLVED.with_borrow(|solved| solved.contains(&step.link));
    let mut challenges = steps.iter().filter(|step| step.challenge.is_some());
    let list = if challenges.all(is_solved) { DONE } else { READ };
    if !is_listed(list, id) {
        let listed = storage::preference(list).unwrap_or_default();
        storage::set_preference(list, &format!("{listed}{id}\n"));
    }
}
