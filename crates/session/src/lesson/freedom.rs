//! What a challenge lets the student change, and what it holds fixed.

use cpedf_core::model::{Document, Field, IfAbsent, Task};

use super::{Challenge, Scene};

impl Challenge {
    /// Whether `may_change` lists this word.
    pub(crate) fn allows(&self, word: &str) -> bool {
        self.may_change.iter().any(|allowed| allowed == word)
    }

    /// The first thing that differs from `start` and may not, such as "α" or "the C of task 2".
    pub(crate) fn forbidden_change(&self, start: &Document, attempt: &Document) -> Option<String> {
        if start.tasks.len() != attempt.tasks.len() {
            return Some("the number of tasks".into());
        }
        if start.alpha != attempt.alpha && !self.allows("alpha") {
            return Some("α".into());
        }
        for (index, before) in start.tasks.iter().enumerate() {
            let number = index + 1;
            if let Some(column) = self.forbidden_column(number, before, &attempt.tasks[index]) {
                return Some(format!("the {column} of task {number}"));
            }
        }
        None
    }

    /// The first column in which task `number`, counted from 1, has changed and may not.
    fn forbidden_column(&self, number: usize, before: &Task, after: &Task) -> Option<&'static str> {
        for field in Field::all() {
            let has_changed = field.get(before) != field.get(after);
            if has_changed && !self.allows_change(field, number, before, after) {
                return Some(column_name(field));
            }
        }
        if before.preempts != after.preempts && !self.allows("X") {
            return Some("X");
        }
        None
    }

    fn allows_change(&self, field: Field, number: usize, before: &Task, after: &Task) -> bool {
        let allows_cell = |field: Field| self.allows(&format!("{}{number}", field.definition().heading));
        match field {
            // In the table, D follows a T that it began equal to.
            Field::Deadline if before.deadline == before.period && after.deadline == after.period => {
                allows_cell(Field::Deadline) || allows_cell(Field::Period)
            }
            Field::Offset => self.allows("offsets"),
            // A mere look at given priorities fills in those that were empty.
            Field::Priority => before.priority.is_none() || self.allows("priorities"),
            _ => allows_cell(field),
        }
    }

    /// What may change, in the page's words: "α", or "the X boxes and the C of τ2".
    pub fn freedom(&self, start_link: &str) -> String {
        if self.may_change.is_empty() {
            return "the releases".into();
        }
        let tasks = Scene::read(start_link).unwrap_or_default().setup.document.tasks;
        let phrases: Vec<String> = self.may_change.iter().map(|word| phrase(word, &tasks)).collect();
        phrases.join(" and ")
    }
}

/// T, C and D go by their symbols, and the other fields by a word.
fn column_name(field: Field) -> &'static str {
    match field.definition().if_absent {
        IfAbsent::Error | IfAbsent::SameAsPeriod => field.definition().heading,
        IfAbsent::Zero | IfAbsent::Unused => field.label(),
    }
}

/// What the page calls one word of `may_change`.
fn phrase(word: &str, tasks: &[Task]) -> String {
    match word {
        "alpha" => "α".into(),
        "X" => "the X boxes".into(),
        "priorities" => "who runs first".into(),
        _ => cell_phrase(word, tasks).unwrap_or_else(|| format!("the {word}")),
    }
}

/// "the C of τ2" for `C2`, or `None` if the word names no cell.
fn cell_phrase(word: &str, tasks: &[Task]) -> Option<String> {
    let (column, number) = word.split_at_checked(1)?;
    let number: usize = number.parse().ok()?;
    let task = tasks.get(number.checked_sub(1)?)?;
    Some(format!("the {column} of {}", task.name))
}
