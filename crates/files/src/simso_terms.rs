//! Names and priorities as SimSo has them. The reader compares a file with these to see what was edited there.

use cpedf_core::model::{Document, Error, Order, TaskSet};

/// Whether SimSo will run a task with this name.
pub fn allows(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c))
}

/// The name that SimSo shows for the task with this id.
pub fn name(ours: &str, id: &str) -> String {
    if allows(ours) { ours.to_owned() } else { format!("T{id}") }
}

/// Each task's priority for SimSo's `FP`, where the largest is the highest. There are none under EDF.
pub fn priorities(document: &Document) -> Result<Vec<usize>, Error> {
    let set = TaskSet::new(document)?;
    match Order::new(&set, document.priorities)? {
        Order::Fixed(levels) => Ok(levels.iter().map(|level| levels.len() - level).collect()),
        Order::Deadline => Ok(Vec::new()),
    }
}
