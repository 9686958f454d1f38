//! What a file leaves open, and the user's answers.

use cpedf_core::model::{Error, Scheduler, bail};
use serde::{Deserialize, Serialize};

use super::words::{Column, DecimalMark, Highest, Unit};
use super::{Import, listed, quoted};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub cause: String,
    /// The first rows, all of one width. Empty if the question is not about one table.
    pub preview: Vec<Vec<String>>,
    pub ask: Ask,
}

impl Question {
    /// A question that is not about one table.
    pub(super) fn one_of(cause: String, answers: Vec<(String, Choices)>) -> Self {
        Self { cause, preview: Vec::new(), ask: Ask::OneOf(answers) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ask {
    /// Asks what each column of the preview means, and holds our best guess.
    /// To answer, read again with the same choices and [`Choices::columns`] set.
    Columns(Vec<Column>),
    /// Asks for one of these answers. Each is a label, and the choices to read again with.
    OneOf(Vec<(String, Choices)>),
}

/// A question that we have answered ourselves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Guess {
    /// Says what our answer is.
    pub warning: String,
    /// Offers the other answers.
    pub question: Question,
}

impl Guess {
    /// Each alternative is a label, and the choices to read again with.
    pub(super) fn beside(warning: String, alternatives: Vec<(String, Choices)>) -> Self {
        Self { question: Question::one_of(warning.clone(), alternatives), warning }
    }
}

/// A kind of thing in a file that may make its values other than they seem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Doubt {
    /// Code, markup or a key that we do not follow.
    Unread,
    /// Numbers that can hardly be meant.
    Numbers,
    /// A word on preemption that we do not understand.
    Preemption,
}

/// The answers so far. One file may raise several questions in turn.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub columns: Option<Vec<Column>>,
    pub decimal_mark: Option<DecimalMark>,
    /// The unit of the times that name none.
    pub unit: Option<Unit>,
    /// Which of the file's sheets, tables or task sets.
    pub part: Option<usize>,
    /// The name of an encoding, for text that does not show its own.
    pub code_page: Option<String>,
    pub highest: Option<Highest>,
    pub scheduler: Option<Scheduler>,
    /// The doubts in spite of which the user wants the file read.
    pub overruled: Vec<Doubt>,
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
    /// Adds a sentence to the cause.
    pub fn with(self, sentence: &str) -> Self {
        match self {
            Self::Refused(cause) => Self::refused(format!("{cause} {sentence}")),
            Self::Open(question) => {
                Self::Open(Question { cause: format!("{} {sentence}", question.cause), ..question })
            }
        }
    }

    pub fn refused(message: impl Into<String>) -> Self {
        Self::Refused(Error::new(message))
    }
}

/// A sheet, a table or a list that looks like tasks.
pub struct Part<T> {
    pub label: String,
    /// Whether it names the period and the WCET.
    pub is_named: bool,
    /// How many rows of numbers it has that could be tasks.
    pub rows: usize,
    pub content: T,
}

impl Choices {
    /// Asks whether to go on in spite of a doubt. Once the user has said so, its cause comes back as a warning.
    pub(super) fn confirm(&self, doubt: Doubt, cause: Option<String>) -> Result<Option<String>, Stop> {
        match cause {
            Some(cause) if !self.overruled.contains(&doubt) => {
                let mut choices = self.clone();
                choices.overruled.push(doubt);
                let answers = vec![("Show the tasks as they are written".into(), choices)];
                Err(Stop::Open(Question::one_of(cause, answers)))
            }
            warning => Ok(warning),
        }
    }

    /// Reads the part that holds the tasks and names the others, or asks which.
    pub(super) fn read_one<T>(
        &self,
        mut parts: Vec<Part<T>>,
        read: impl FnOnce(T) -> Result<Import, Stop>,
    ) -> Result<Import, Stop> {
        if parts.is_empty() {
            bail!("The file holds no tasks.");
        }
        if let Some(index) = self.chosen_part(parts.len()) {
            return read(parts.swap_remove(index).content);
        }
        let question = self.ask_which(&parts);
        let Some(index) = obvious_part(&parts) else { return Err(Stop::Open(question)) };
        let part = parts.remove(index);
        let mut import = read(part.content)?;
        let warning = format!(
            "The tasks come from {}. Left out, with no known period and WCET: {}.",
            quoted(&part.label),
            labels(&parts)
        );
        import.add_guesses([Guess { warning, question }]);
        Ok(import)
    }

    /// The part that the user chose, or else the only one.
    fn chosen_part(&self, part_count: usize) -> Option<usize> {
        match self.part {
            Some(index) if index < part_count => Some(index),
            _ if part_count == 1 => Some(0),
            _ => None,
        }
    }

    fn ask_which<T>(&self, parts: &[Part<T>]) -> Question {
        let cause = format!("The file holds several task sets: {}. Choose one.", labels(parts));
        let mut overruled = self.overruled.clone();
        overruled.retain(|&doubt| doubt == Doubt::Unread);
        let mut answers = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            // The answers about one part say nothing of another, so only those about the whole file are kept.
            let choices = Self {
                part: Some(index),
                code_page: self.code_page.clone(),
                overruled: overruled.clone(),
                ..Self::default()
            };
            answers.push((part.label.clone(), choices));
        }
        Question::one_of(cause, answers)
    }
}

/// The one part that names the period and the WCET, unless a part above it has as many rows.
/// That one could be an exercise with headings that we do not know, and the named one its solution.
fn obvious_part<T>(parts: &[Part<T>]) -> Option<usize> {
    let named: Vec<usize> = (0..parts.len()).filter(|&index| parts[index].is_named).collect();
    let [index] = named[..] else { return None };
    let rows = parts[index].rows.max(1);
    let has_rival = parts[..index].iter().any(|above| above.rows >= rows);
    if has_rival { None } else { Some(index) }
}

fn labels<T>(parts: &[Part<T>]) -> String {
    listed(parts.iter().map(|part| quoted(&part.label)))
}
