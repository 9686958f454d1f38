//! Reads task files, recognised by their content.
//!
//! A reader accounts for everything that could bear on a value, or it asks. What it guesses or leaves out, it says in
//! a warning, and the page then shows the tasks before it opens them.
//!
//! Every kind of file becomes a [`table::Table`], so names, units, limits and warnings are handled once.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. Text: `scan`, `wording`, `tex`, `xml_tree`, `words`.
//! 2. What all the readers share: `question`, `encoding`, `table`.
//! 3. The kinds of file: `tuples`, `remarks`, `grid`, `nested`, `xml`, and `text`, which tells them apart.

mod encoding;
mod grid;
mod nested;
mod question;
mod remarks;
mod scan;
mod table;
#[cfg(test)]
mod tests;
mod tex;
mod text;
mod tuples;
mod wording;
mod words;
mod xml;
mod xml_tree;

use cpedf_core::model::limits::MAX_FILE_BYTES;
use cpedf_core::model::{Document, Error, Order, Priorities, Scheduler, TaskSet, Ties};
use grid::{markdown, workbook};
pub use question::{Ask, Choices, Guess, Question};
use question::{Doubt, Stop};
use scan::{is_among, numbered_lines, packed};
use serde::{Deserialize, Serialize};
use wording::{list_warning, listed, quoted, shortened, too_large};
pub use words::Column;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reading {
    Ready(Import),
    /// The file cannot be read until the user has answered.
    Open(Question),
}

/// A file's task set, and what the user should know about how it was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    pub document: Document,
    pub warnings: Vec<String>,
    // These two are for the page's preview. `parse` leaves them at their defaults, so they are not in its JSON.
    /// The warnings that the user can overrule.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guesses: Vec<Guess>,
    /// If it is false, the document is under EDF only for want of a word on that.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub names_scheduler: bool,
}

impl Import {
    fn of(document: Document) -> Self {
        Self { document, warnings: Vec::new(), guesses: Vec::new(), names_scheduler: false }
    }

    /// Puts the tasks under `scheduler`, unless the file names one.
    #[doc(hidden)]
    pub fn fall_back_on(&mut self, scheduler: Scheduler) {
        if self.names_scheduler {
            return;
        }
        let mut priorities = scheduler.priorities;
        if priorities.needs_priority_field() {
            self.warnings.push("The file gives no priorities, so EDF takes the place of your own.".into());
            priorities = Priorities::Edf;
        }
        self.document.priorities = priorities;
        self.document.policy = scheduler.policy;
    }

    fn add_guesses(&mut self, guesses: impl IntoIterator<Item = Guess>) {
        for guess in guesses {
            self.warnings.push(guess.warning.clone());
            self.guesses.push(guess);
        }
    }

    /// For the files of tools that never let a task preempt one of its own priority.
    fn serve_equals_by_arrival(&mut self) {
        let document = &mut self.document;
        if TaskSet::new(document).is_ok_and(|set| Order::has_ties(&set, document.priorities)) {
            document.ties = Ties::Arrival;
        }
    }

    fn warn(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}

/// Reads a file, or asks what it leaves open. `file_name` serves only in messages.
pub fn read(bytes: &[u8], file_name: &str, choices: &Choices) -> Result<Reading, Error> {
    match read_bytes(bytes, choices) {
        Ok(import) => Ok(Reading::Ready(import)),
        Err(Stop::Open(question)) => Ok(Reading::Open(question)),
        Err(Stop::Refused(error)) => Err(in_file(file_name, error)),
    }
}

/// Reads a task set from a table, a workbook, JSON, YAML, Python, tuples, a link, or another tool's file.
///
/// A file whose meaning is open, such as a table with no header, is an error that names the cause.
pub fn parse(bytes: &[u8], file_name: &str) -> Result<Import, Error> {
    match read(bytes, file_name, &Choices::default())? {
        Reading::Ready(Import { document, warnings, .. }) => Ok(Import::of(document).warn(warnings)),
        Reading::Open(question) => Err(in_file(file_name, question.cause)),
    }
}

fn read_bytes(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large("The file").into());
    }
    let import = if workbook::recognises(bytes) {
        workbook::read(bytes, choices)?
    } else {
        read_text(bytes, choices)?
    };
    let left_out = remarks::in_names(&import.document);
    Ok(import.warn(left_out))
}

fn read_text(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    let decoded = encoding::decode(bytes, choices)?;
    let text = markdown::without_fence(&decoded.text);
    let mut import = text::read(&text, choices)?;
    import.warnings.extend(text::unread_policy(&text, &import));
    import.warnings.extend(decoded.warning);
    import.add_guesses(decoded.guess);
    Ok(import)
}

fn in_file(file_name: &str, message: impl std::fmt::Display) -> Error {
    Error::new(if file_name.is_empty() { message.to_string() } else { format!("{file_name}: {message}") })
}
