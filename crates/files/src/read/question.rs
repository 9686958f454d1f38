//! What a file leaves open, and the user's answers.

use cpedf_core::model::Error;
use serde::{Deserialize, Serialize};

use super::table::{Column, Highest, Mark, Unit};
use super::{Import, listed, quoted};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub cause: String,
    /// The first rows, all of one width. Empty if the question is which part of the file to read.
    pub preview: Vec<Vec<String>>,
    pub ask: Ask,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ask {
    /// Read again with the same choices and [`Choices::columns`] set, one for each column of the preview.
    /// These are our best guess.
    Columns(Vec<Column>),
    /// Labels, each with the choices to read again with.
    OneOf(Vec<(String, Choices)>),
}

/// A question that we answered by a guess. The user may still answer it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Export {
    pub label: String,
    pub question: Question,
}

/// The answers so far. One file may raise several questions in turn.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub columns: Option<Vec<Column>>,
    pub decimal_mark: Option<Mark>,
    /// The unit of the times that name none.
    pub unit: Option<Unit>,
    /// Which of the file's sheets, tables or task sets.
    pub part: Option<usize>,
    /// The name of an encoding, for text that does not mark its own.
    pub code_page: Option<String>,
    pub highest: Option<Highest>,
}

/// Why reading ends without a document.
pub enum Stop {
    Refused(Error),
    Open(Question),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl Stop {
    pub fn refused(message: impl Into<String>) -> Self {
        Self::Refused(Error::new(message))
    }
}

/// A sheet, a table or a list that looks like tasks.
pub struct Part<T> {
    pub label: String,
    /// Whether it names the period and the WCET.
    pub is_named: bool,
    pub rows: usize,
    pub content: T,
}

impl Choices {
    /// Reads the part that holds the tasks and names the others, or asks which.
    pub(super) fn read_one<T>(
        &self,
        mut parts: Vec<Part<T>>,
        read: impl FnOnce(T) -> Result<Import, Stop>,
    ) -> Result<Import, Stop> {
        let chosen = self.part.filter(|&part| part < parts.len()).or((parts.len() == 1).then_some(0));
        if let Some(part) = chosen {
            return read(parts.swap_remove(part).content);
        }
        if parts.is_empty() {
            return Err(Stop::refused("The file holds no tasks."));
        }
        let question = self.which(&parts);
        let named: Vec<usize> = (0..parts.len()).filter(|&index| parts[index].is_named).collect();
        // An exercise mostly stands above its solution, and is no shorter.
        let has_rival =
            |index: usize| parts[..index].iter().any(|part| part.rows >= parts[index].rows.max(1));
        let part = match named[..] {
            [index] if !has_rival(index) => parts.remove(index),
            _ => return Err(Stop::Open(question)),
        };
        let others = listed(parts.iter().map(|part| quoted(&part.label)));
        let warning = format!(
            "The tasks come from {}. Left out, with no known period and WCET: {others}.",
            quoted(&part.label)
        );
        let mut import = read(part.content)?.warn([warning]);
        import.offer("Choose another table", question);
        Ok(import)
    }

    fn which<T>(&self, parts: &[Part<T>]) -> Question {
        let labels = listed(parts.iter().map(|part| quoted(&part.label)));
        let cause = format!("The file holds {} task sets: {labels}. Choose one.", parts.len());
        // The answers about one part say nothing of another.
        let option = |(index, part): (usize, &Part<T>)| {
            (
                part.label.clone(),
                Self { part: Some(index), code_page: self.code_page.clone(), ..Self::default() },
            )
        };
        Question {
            cause,
            preview: Vec::new(),
            ask: Ask::OneOf(parts.iter().enumerate().map(option).collect()),
        }
    }
}
