//! Names and priorities as SimSo has them. The reader compares a file with these to see what was edited there.

use crate::model::{Document, Priorities};

/// SimSo refuses to run a task with any other name.
pub fn allows(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c))
}

/// The name that SimSo shows for the task with this id.
pub fn name(ours: &str, id: &str) -> String {
    if allows(ours) { ours.to_owned() } else { format!("T{id}") }
}

/// Each task's priority for SimSo's `FP`, where the largest is the highest. Ties go to the earlier row.
pub fn priorities(document: &Document) -> Vec<usize> {
    let tasks = &document.tasks;
    let mut highest_first: Vec<usize> = (0..tasks.len()).collect();
    match document.priorities {
        Priorities::Edf | Priorities::Dm => highest_first.sort_by_key(|&row| tasks[row].deadline),
        Priorities::Rm => highest_first.sort_by_key(|&row| tasks[row].period),
        Priorities::Given => highest_first.sort_by_key(|&row| tasks[row].priority.unwrap_or(u32::MAX)),
    }
    let mut priorities = vec![0; tasks.len()];
    for (place, row) in highest_first.into_iter().enumerate() {
        priorities[row] = tasks.len() - place;
    }
    priorities
}
