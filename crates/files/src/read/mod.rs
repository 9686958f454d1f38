//! Reads task files, recognised by their content.
//!
//! Every kind of file becomes a [`table::Table`], so names, units, limits and warnings are handled once.

mod encoding;
mod grid;
mod nested;
mod question;
mod scan;
mod table;
#[cfg(test)]
mod tests;
mod tex;
mod text;
mod tuples;
mod wording;
mod xml;

use cpedf_core::model::limits::MAX_FILE_BYTES;
use cpedf_core::model::{Document, Error};
use grid::{markdown, workbook};
use question::Stop;
pub use question::{Ask, Choices, Offer, Question};
use scan::{is_among, numbered_lines};
use serde::{Deserialize, Serialize};
pub use table::Column;
use wording::{listed, quoted, shortened, too_large};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reading {
    /// The task set, and the guesses behind it that the user may overrule.
    Ready(Import, Vec<Offer>),
    /// The file cannot be read until the user has answered.
    Open(Question),
}

/// A file's task set, and what the user should know about how it was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    pub document: Document,
    pub warnings: Vec<String>,
    #[serde(skip)]
    offers: Vec<Offer>,
}

impl Import {
    fn offer(&mut self, label: &str, question: Question) {
        self.offers.push(Offer { label: label.to_owned(), question });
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
    let text = markdown::without_fence(&decoded.text);
    let mut import = text::read(&text, choices)?;
    import.warnings.extend(decoded.warning);
    import.offers.extend(decoded.offer);
    Ok(import)
}

fn in_file(file_name: &str, message: impl std::fmt::Display) -> Error {
    Error::new(if file_name.is_empty() { message.to_string() } else { format!("{file_name}: {message}") })
}
