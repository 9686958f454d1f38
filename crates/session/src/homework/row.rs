//! A row of the teacher's table, and the table as CSV.

use cpedf_core::model::Error;
use cpedf_files::write::text_csv;

use super::{HandIn, Marks};
use crate::lesson::Progress;

#[derive(Clone, Debug, PartialEq)]
pub struct HandInRow {
    pub name: String,
    /// `None` until it has had its turn.
    pub outcome: Option<Result<(HandIn, Marks), Error>>,
}

impl HandInRow {
    pub fn marked(&self) -> Option<&(HandIn, Marks)> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    /// Why it has no marks.
    pub fn problem(&self) -> Option<String> {
        match &self.outcome {
            Some(outcome) => outcome.as_ref().err().map(Error::to_string),
            None => Some("Not checked yet.".into()),
        }
    }
}

impl Marks {
    /// Empty if it has no challenge.
    pub fn solved(&self) -> &'static str {
        match self.progress {
            Some(Progress::Solved) => "solved",
            Some(Progress::NotYet) => "not solved",
            Some(Progress::OutOfBounds) => "not solved: changes what is fixed",
            None => "",
        }
    }
}

const HEADINGS: [&str; 10] =
    ["hand-in", "answer", "detail", "test", "caution", "challenge", "result", "warnings", "problem", "link"];

pub fn csv(rows: &[HandInRow]) -> String {
    let cells = |row: &HandInRow| {
        let link = row.marked().map(|(hand_in, _)| format!("#{}", hand_in.link)).unwrap_or_default();
        let marked = row.marked().map(|(hand_in, marks)| {
            [
                marks.answer.words().into(),
                marks.detail.clone(),
                marks.verdict.clone(),
                marks.caution.clone().unwrap_or_default(),
                hand_in.exercise.as_ref().map(|it| it.place.clone()).unwrap_or_default(),
                marks.solved().into(),
                hand_in.warnings.join(" "),
            ]
        });
        [&[row.name.clone()][..], &marked.unwrap_or_default(), &[row.problem().unwrap_or_default(), link]]
            .concat()
    };
    text_csv(&HEADINGS, rows.iter().map(cells))
}
