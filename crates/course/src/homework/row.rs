//! A row of the teacher's table, and the table as CSV.

use std::collections::BTreeMap;

use cpedf_core::model::Error;
use cpedf_files::write::text_csv;
use cpedf_scene::link::Link;
use cpedf_sentences::{headline, naming};

use super::{HandIn, Marks};
use crate::lesson::ChallengeStatus;

#[derive(Clone, Debug, PartialEq)]
pub struct HandInRow {
    pub name: String,
    /// Whether another hand-in has the same name.
    pub has_namesake: bool,
    /// `None` until it has been checked.
    pub outcome: Option<Result<MarkedHandIn, Error>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarkedHandIn {
    pub hand_in: HandIn,
    pub marks: Marks,
}

impl MarkedHandIn {
    /// The fragment that was handed in. A file gets one that shows it as it was judged.
    fn link(&self) -> String {
        self.hand_in.link.clone().unwrap_or_else(|| self.link_as_judged())
    }

    /// The fragment that the table opens. A link with a goal of its own might say "Solved" where the marks do not.
    pub fn link_to_open(&self) -> String {
        if self.hand_in.has_own_goal { self.link_as_judged() } else { self.link() }
    }

    fn link_as_judged(&self) -> String {
        Link { setup: Some(self.marks.judged.clone().into()), ..Link::default() }.write()
    }

    /// Such as "1,1,0".
    pub fn x(&self) -> String {
        let x: Vec<bool> = self.marks.judged.tasks.iter().map(|task| task.preempts).collect();
        naming::x_digits(&x)
    }
}

/// Case, spacing and a file's extension do not tell two names apart.
fn plain_name(name: &str) -> String {
    let is_extension =
        |text: &str| (2..=4).contains(&text.len()) && text.chars().all(|letter| letter.is_ascii_lowercase());
    let stem = name.rsplit_once('.').filter(|(_, end)| is_extension(end)).map_or(name, |(stem, _)| stem);
    stem.to_lowercase().replace([' ', '_', '-'], "")
}

impl HandInRow {
    /// A row for each name.
    pub fn unchecked(names: &[&str]) -> Vec<Self> {
        let mut counts = BTreeMap::new();
        for name in names {
            *counts.entry(plain_name(name)).or_insert(0) += 1;
        }
        let has_namesake = |name: &str| counts[&plain_name(name)] > 1;
        let row = |&name: &&str| Self { name: name.into(), has_namesake: has_namesake(name), outcome: None };
        names.iter().map(row).collect()
    }

    /// What the teacher should know besides the marks.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.has_namesake {
            warnings.push("Another hand-in has the same name.".into());
        }
        if let Some(MarkedHandIn { hand_in, marks }) = self.marked() {
            let objection = |change| format!("It changes {change}, which the challenge holds fixed.");
            warnings.extend(marks.forbidden_change.as_ref().map(objection));
            warnings.extend(hand_in.warnings.iter().cloned());
        }
        warnings
    }

    /// Whether it has had its turn, which may have ended in an error.
    pub fn is_checked(&self) -> bool {
        self.outcome.is_some()
    }

    pub fn marked(&self) -> Option<&MarkedHandIn> {
        self.outcome.as_ref()?.as_ref().ok()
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

const HEADINGS: [&str; 13] = [
    "hand-in",
    "answer",
    "detail",
    "test",
    "caution",
    "challenge",
    "result",
    "warnings",
    "problem",
    "link",
    "alpha",
    "x",
    "changes",
];

/// `site` is the address of the page, up to and including the `#`.
pub fn csv(rows: &[HandInRow], site: &str) -> String {
    text_csv(&HEADINGS, rows.iter().map(|row| csv_cells(row, site)))
}

/// A cell for each of the [`HEADINGS`].
fn csv_cells(row: &HandInRow, site: &str) -> Vec<String> {
    let problem = row.problem().unwrap_or_default();
    let warnings = row.warnings().join(" ");
    let Some(marked @ MarkedHandIn { hand_in, marks }) = row.marked() else {
        let cell = |heading: &&str| match *heading {
            "hand-in" => row.name.clone(),
            "warnings" => warnings.clone(),
            "problem" => problem.clone(),
            _ => String::new(),
        };
        return HEADINGS.iter().map(cell).collect();
    };
    vec![
        row.name.clone(),
        headline::words(marks.answer).into(),
        marks.detail.clone(),
        marks.verdict.clone(),
        marks.caution.clone().unwrap_or_default(),
        hand_in.exercise.as_ref().map(|exercise| exercise.place.clone()).unwrap_or_default(),
        marks.challenge_result().into(),
        warnings,
        problem,
        format!("{site}{}", marked.link()),
        marks.judged.alpha.to_string(),
        // With spaces, no spreadsheet takes it for a number with a decimal comma.
        marked.x().replace(',', " "),
        marks.changes.join("; "),
    ]
}
