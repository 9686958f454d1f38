//! What a file leaves open, and the user's answers.

use serde::{Deserialize, Serialize};

use super::table::{Column, Mark, Unit};
use super::{listed, quoted};
use crate::model::Error;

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
    Columns,
    /// Labels, each with the choices to read again with.
    OneOf(Vec<(String, Choices)>),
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

impl Choices {
    /// The only one of `parts`, or the one that the user chose by its label.
    pub(super) fn pick<T>(&self, mut parts: Vec<(String, T)>) -> Result<T, Stop> {
        match self.part {
            _ if parts.is_empty() => Err(Stop::refused("The file holds no tasks.")),
            _ if parts.len() == 1 => Ok(parts.swap_remove(0).1),
            Some(part) if part < parts.len() => Ok(parts.swap_remove(part).1),
            _ => {
                let labels = listed(parts.iter().map(|(label, _)| quoted(label)));
                let cause = format!("The file holds {} task sets: {labels}. Choose one.", parts.len());
                let options = (parts.into_iter().enumerate())
                    .map(|(part, (label, _))| (label, Self { part: Some(part), ..self.clone() }));
                Err(Stop::Open(Question { cause, preview: Vec::new(), ask: Ask::OneOf(options.collect()) }))
            }
        }
    }
}
