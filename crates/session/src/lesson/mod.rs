//! Lessons: data files whose every stated number the engine can check. See docs/lessons.md.

mod challenge;
mod facts;
mod prose;
#[cfg(test)]
mod tests;

use cpedf_core::model::{Decimal, Error};
use cpedf_files::link::{Link, Panel, Setup};
use serde::Deserialize;

pub use self::challenge::{Challenge, Progress};
use self::facts::Fact;
pub use self::prose::{Piece, prose};
use super::{Draft, ValidDraft};

/// An entry of index.json.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Listing {
    pub id: String,
    pub title: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    /// A link's fragment: the task set, and with `embed` the panels to show.
    pub link: String,
    /// The l to select.
    pub l: Option<Decimal>,
    pub text: Vec<String>,
    pub predict: Option<Prediction>,
    pub challenge: Option<Challenge>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    /// What each choice says, and the fact that makes it right.
    pub choices: Vec<(String, String)>,
    /// Opened once the student has chosen; the facts are about it.
    pub reveal: String,
    pub because: String,
}

pub fn open(link: &str) -> Result<(Setup, Vec<Panel>), Error> {
    let Link { setup, page } = Link::read(link)?;
    Ok((setup.ok_or_else(|| Error::new("A lesson's link needs “tasks”."))?, page.embed))
}

pub fn checked(setup: Setup) -> Result<ValidDraft, Error> {
    ValidDraft::new(&Draft::from(setup)).map_err(|faults| Error::new(&faults[0].message))
}

fn valid(link: &str) -> Result<ValidDraft, Error> {
    checked(open(link)?.0)
}

impl LessonStep {
    /// What the teacher has to mend, apart from the facts in its texts.
    pub fn check(&self) -> Result<(), Error> {
        valid(&self.link)?;
        if let Some(prediction) = &self.predict
            && !prediction.right_choices()?.contains(&true)
        {
            return Err(Error::new("None of the prediction's choices is right."));
        }
        if let Some(challenge) = &self.challenge
            && challenge.progress(&self.link, &valid(&challenge.solution)?)? != Progress::Solved
        {
            return Err(Error::new("The challenge's own solution does not solve it."));
        }
        Ok(())
    }
}

impl Prediction {
    /// For each choice, whether it is right.
    pub fn right_choices(&self) -> Result<Vec<bool>, Error> {
        let revealed = valid(&self.reveal)?;
        self.choices.iter().map(|(_, fact)| Fact::read(fact)?.holds(&revealed)).collect()
    }
}
