//! Which lessons this browser has been through. One is done if its challenges were solved too.

use cpedf_course::lesson::LessonStep;

use crate::web::browser::storage;

/// Preferences that hold one lesson's id on each line.
const READ: &str = "lessons-read";
const DONE: &str = "lessons-done";
/// A preference that holds, on each line, the link of a step whose challenge has been solved.
const SOLVED: &str = "challenges-solved";

fn is_listed(list: &str, id: &str) -> bool {
    storage::preference(list).is_some_and(|ids| ids.lines().any(|line| line == id))
}

fn add_to(list: &str, id: &str) {
    if !is_listed(list, id) {
        let listed = storage::preference(list).unwrap_or_default();
        storage::set_preference(list, &format!("{listed}{id}\n"));
    }
}

pub fn is_read(id: &str) -> bool {
    is_listed(READ, id)
}

pub fn is_done(id: &str) -> bool {
    is_listed(DONE, id)
}

pub fn is_solved(link: &str) -> bool {
    is_listed(SOLVED, link)
}

pub fn note_solved(link: &str) {
    add_to(SOLVED, link);
}

/// Lists the lesson as done if all its challenges have been solved, and else as read.
pub fn finish(id: &str, steps: &[LessonStep]) {
    let mut challenges = steps.iter().filter(|step| step.challenge.is_some());
    add_to(if challenges.all(|step| is_solved(&step.link)) { DONE } else { READ }, id);
}
