//! Reads task files, recognised by their content.
//!
//! Every kind of file becomes a [`table::Table`], so names, units, limits and warnings are handled once.

mod encoding;
mod grid;
mod nested;
mod question;
mod table;
#[cfg(test)]
mod tests;
mod tex;
mod text;
mod tuples;
mod xml;

use cpedf_core::model::limits::MAX_FILE_BYTES;
use cpedf_core::model::{Document, Error};
use grid::{markdown, workbook};
use question::Stop;
pub use question::{Ask, Choices, Export, Question};
use serde::{Deserialize, Serialize};
pub use table::Column;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reading {
    Ready(Import, Vec<Export>),
    Open(Question),
}

/// A file's task set, and what the user should know about how it was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    pub document: Document,
    pub warnings: Vec<String>,
    #[serde(skip)]
    offers: Vec<Export>,
}

impl Import {
    fn offer(&mut self, label: &str, question: Question) {
        self.offers.push(Export { label: label.to_owned(), question });
    }

    fn warn(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}

/// Reads a file, or asks what it leaves open. `file_name` serves only in messages.
pub fn read(bytes: &[u8], file_name: &str, choices: &Choices) -> Result<Reading, Error> {
    match read_bytes(bytes, choices) {
        Ok(mut import) => {
            let offers = std::mem::take(&mut import.offers);
            Ok(Reading::Ready(import, offers))
        }
        Err(Stop::Open(question)) => Ok(Reading::Open(question)),
        Err(Stop::Refused(error)) => Err(in_file(file_name, error)),
    }
}

/// Reads a task set from a table, a workbook, JSON, YAML, Python, tuples, a link, or another tool's file.
///
/// A file whose meaning is open, such as a table with no header, is an error that names the cause.
pub fn parse(bytes: &[u8], file_name: &str) -> Result<Import, Error> {
    match read(bytes, file_name, &Choices::default())? {
        Reading::Ready(import, _) => Ok(import),
        Reading::Open(question) => Err(in_file(file_name, question.cause)),
    }
}

fn read_bytes(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large("The file").into());
    }
    if workbook::recognises(bytes) {
        return workbook::read(bytes, choices);
    }
    let decoded = encoding::decode(bytes, choices)?;
    let mut import = text::read(&markdown::without_fence(&decoded.text), choices)?.warn(decoded.warning);
    import.offers.extend(decoded.offer);
    Ok(import)
}

fn in_file(file_name: &str, message: impl std::fmt::Display) -> Error {
    Error::new(if file_name.is_empty() { message.to_string() } else { format!("{file_name}: {message}") })
}

fn too_large(subject: &str) -> Error {
    Error::new(format!("{subject} is larger than {} MB, which is the limit.", MAX_FILE_BYTES / 1_000_000))
}

/// A piece of the user's file, short enough for a message.
fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

fn shortened(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(48).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// "a, b, c", cut short if there are many.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(8).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// Whether `word` is in a list that is set off by spaces.
fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The byte that ends lines. Counting only one kind keeps CR LF and CR CR LF to one line each.
fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.split(line_end(text)).map(str::trim))
}
