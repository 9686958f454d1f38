//! What a challenge lets the student change, and what it holds fixed.

use cpedf_core::model::{Document, Field, IfAbsent, Task};

use super::{Challenge, StepLink};

impl Challenge {
    /// Whether `may_change` lists this word.
    pub fn allows(&self, word: &str) -> bool {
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
    pub(crate) fn forbidden_column(
        &self,
        number: usize,
        before: &Task,
        after: &Task,
    ) -> Option<&'static str> {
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

    /// Whether the student may type into this cell of task `number`, which counts from 1.
    pub fn allows_cell(&self, field: Field, number: usize) -> bool {
        match field {
            Field::Offset => self.allows("offsets"),
            Field::Priority => self.allows("priorities"),
            _ => self.allows(&cell_word(field, number)),
        }
    }

    fn allows_change(&self, field: Field, number: usize, before: &Task, after: &Task) -> bool {
        // In the table, D follows a T that it began equal to.
        let follows_period =
            field == Field::Deadline && before.deadline == before.period && after.deadline == after.period;
        // A mere look at given priorities fills in those that were empty.
        let is_filled_in = field == Field::Priority && before.priority.is_none();
        self.allows_cell(field, number)
            || (follows_period && self.allows_cell(Field::Period, number))
            || is_filled_in
    }

    /// What may change, in the page's words: "α", or "the X boxes and the C of τ2".
    pub fn freedom(&self, start_link: &str) -> String {
        if self.may_change.is_empty() {
            return "the releases".into();
        }
        let tasks = StepLink::read(start_link).unwrap_or_default().setup.document.tasks;
        let phrases: Vec<String> = self.may_change.iter().map(|word| phrase(word, &tasks)).collect();
        match &phrases[..] {
            [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
            _ => phrases.concat(),
        }
    }
}

/// The word of `may_change` for a cell of task `number`, which counts from 1. It is `C2` for the C of the second task.
pub fn cell_word(field: Field, number: usize) -> String {
    format!("{}{number}", field.definition().heading)
}

/// T, C and D go by their symbols, and the other fields by a word.
pub(crate) fn column_name(field: Field) -> &'static str {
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
