//! Lessons: data files whose every stated number the engine can check. See docs/lessons.md.

mod challenge;
mod facts;
mod freedom;
mod linked;
mod prose;
mod quantities;
#[cfg(test)]
mod tests;

use cpedf_core::model::{Decimal, Error, Policy, bail};
use cpedf_editor::ValidDraft;
use cpedf_files::link::Setup;
use cpedf_scene::link::Link;
use cpedf_scene::{Panel, StepStart};
use serde::Deserialize;

pub use self::challenge::{Challenge, ChallengeStatus};
use self::facts::Fact;
pub use self::freedom::cell_word;
pub(crate) use self::freedom::column_name;
pub use self::linked::{CELL_FIELDS, GOALS};
pub use self::prose::{Piece, prose};

/// An entry of index.json.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Listing {
    pub id: String,
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    /// A link's fragment: the task set, and with `embed` the panels to show.
    pub link: String,
    /// The l to select, and whose window to open.
    pub l: Option<Decimal>,
    /// The policies to list under the slider. If they are not given, the list is the playground's.
    pub policies: Option<Vec<Policy>>,
    pub text: Vec<String>,
    pub predict: Option<Prediction>,
    pub challenge: Option<Challenge>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub choices: Vec<PredictionChoice>,
    /// The link that opens once the student has chosen. The facts are about its task set.
    pub reveal: String,
    pub because: String,
}

/// A lesson file writes it as a pair.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(from = "(String, String)")]
pub struct PredictionChoice {
    pub text: String,
    /// The choice is right if this fact holds.
    pub fact: String,
}

impl From<(String, String)> for PredictionChoice {
    fn from((text, fact): (String, String)) -> Self {
        Self { text, fact }
    }
}

/// What a link in a lesson puts on show.
#[derive(Default)]
pub struct StepLink {
    pub setup: Setup,
    /// Empty if the link does not choose its panels.
    pub panels: Vec<Panel>,
}

impl StepLink {
    pub fn read(link: &str) -> Result<Self, Error> {
        let Link { setup, page } = Link::read(link)?;
        let setup = setup.ok_or_else(|| Error::new("A lesson's link needs “tasks”."))?;
        Ok(Self { setup, panels: page.embed })
    }
}

fn valid_draft(link: &str) -> Result<ValidDraft, Error> {
    ValidDraft::from_setup(StepLink::read(link)?.setup)
}

impl LessonStep {
    /// A link that cannot be read gives an empty table. [`Self::check`] says why.
    pub fn start(&self) -> StepStart {
        let StepLink { setup, panels } = StepLink::read(&self.link).unwrap_or_default();
        let revealed = self.predict.as_ref().and_then(|prediction| StepLink::read(&prediction.reveal).ok());
        StepStart {
            setup,
            panels,
            revealed_panels: revealed.unwrap_or_default().panels,
            l: self.l,
            is_challenge: self.challenge.is_some(),
            hides_solvers: self.challenge.as_ref().is_some_and(|challenge| !challenge.offers_help()),
        }
    }

    /// The error is what the teacher has to mend. The facts in the texts are not checked here, but by [`prose`].
    pub fn check(&self) -> Result<(), Error> {
        valid_draft(&self.link)?;
        if let Some(prediction) = &self.predict
            && !prediction.right_choices()?.contains(&true)
        {
            bail!("None of the prediction's choices is right.");
        }
        if let Some(challenge) = &self.challenge
            && challenge.offers_help()
        {
            let solution = valid_draft(&challenge.solution)?;
            if challenge.status(&self.link, &solution)? != ChallengeStatus::Solved {
                bail!("The challenge's own solution does not solve it.");
            }
        }
        Ok(())
    }
}

impl Prediction {
    /// For each choice, whether it is right.
    pub fn right_choices(&self) -> Result<Vec<bool>, Error> {
        let revealed = valid_draft(&self.reveal)?;
        self.choices.iter().map(|choice| Fact::read(&choice.fact)?.holds(&revealed)).collect()
    }
}
