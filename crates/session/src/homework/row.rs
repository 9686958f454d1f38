//! A row of the teacher's table, and the table as CSV.

use cpedf_core::model::Error;
use cpedf_files::write::text_csv;

use super::{HandIn, Marks};
use crate::lesson::ChallengeStatus;

#[derive(Clone, Debug, PartialEq)]
pub struct HandInRow {
    pub name: String,
    /// `None` until it has been checked.
    pub outcome: Option<Result<MarkedHandIn, Error>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarkedHandIn {
    pub hand_in: HandIn,
    pub marks: Marks,
}

impl HandInRow {
    /// Whether it has had its turn, which may have ended in an error.
    pub fn is_checked(&self) -> bool {
        self.outcome.is_some()
    }

    pub fn marked(&self) -> Option<&MarkedHandIn> {
        match &self.outcome {
            Some(Ok(marked)) => Some(marked),
            Some(Err(_)) | None => None,
        }
    }

    /// Why it has no marks.
    pub fn problem(&self) -> Option<String> {
        match &self.outcome {
            Some(Ok(_)) => None,
            Some(Err(error)) => Some(error.to_string()),
            None => Some("Not checked yet.".into()),
        }
    }
}

impl Marks {
    /// Whether the challenge is solved, in words. It is empty if there is no challenge.
    pub fn challenge_result(&self) -> &'static str {
        match self.challenge_status {
            Some(ChallengeStatus::Solved) => "solved",
            Some(ChallengeStatus::NotYet) => "not solved",
            Some(ChallengeStatus::OutOfBounds) => "not solved: changes what is fixed",
            None => "",
        }
    }
}

const HEADINGS: [&str; 10] =
    ["hand-in", "answer", "detail", "test", "caution", "challenge", "result", "warnings", "problem", "link"];

pub fn csv(rows: &[HandInRow]) -> String {
    text_csv(&HEADINGS, rows.iter().map(csv_cells))
}

/// A cell for each of the [`HEADINGS`].
fn csv_cells(row: &HandInRow) -> Vec<String> {
    let problem = row.problem().unwrap_or_default();
    let Some(MarkedHandIn { hand_in, marks }) = row.marked() else {
        let cell = |heading: &&str| match *heading {
            "hand-in" => row.name.clone(),
            "problem" => problem.clone(),
            _ => String::new(),
        };
        return HEADINGS.iter().map(cell).collect();
    };
    vec![
        row.name.clone(),
        marks.answer.words().into(),
        marks.detail.clone(),
        marks.verdict.clone(),
        marks.caution.clone().unwrap_or_default(),
        hand_in.exercise.as_ref().map(|exercise| exercise.place.clone()).unwrap_or_default(),
        marks.challenge_result().into(),
        hand_in.warnings.join(" "),
        problem,
        format!("#{}", hand_in.link),
    ]
}
