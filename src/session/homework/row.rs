//! A row of the teacher's table, and the table as CSV.

use super::{HandIn, Marks};
use crate::formats::write::text_csv;
use crate::model::Error;
use crate::session::lesson::Progress;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: String,
    /// `None` until it has had its turn.
    pub outcome: Option<Result<(HandIn, Marks), Error>>,
}

impl Row {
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

pub fn csv(rows: &[Row]) -> String {
    let cells = |row: &Row| {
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
