//! The work that a worker does for one hand-in.

use cpedf_core::analysis::{Judgement, TestResult};
use cpedf_core::evaluation::{Answer, evaluate};
use cpedf_core::model::{Budget, Document, Error, work_limit};
use cpedf_editor::ValidDraft;
use cpedf_files::link::Setup;
use cpedf_sentences::explain;
use cpedf_sentences::headline::Headline;
use serde::{Deserialize, Serialize};

use super::comparison::Comparison;
use super::{Exercise, HandIn};
use crate::lesson::{ChallengeStatus, StepLink};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    pub answer: Answer,
    /// Which job misses, or on what assumptions none does.
    pub detail: String,
    pub judgement: Judgement,
    /// Such as "cp-EDF fails Theorem 1".
    pub verdict: String,
    pub caution: Option<String>,
    /// `None` if the hand-in answers no challenge.
    pub challenge_status: Option<ChallengeStatus>,
    /// The first thing that it changes although the challenge holds it fixed.
    pub forbidden_change: Option<String>,
    /// All that differs from the challenge's set. It is empty if there is no challenge.
    pub changes: Vec<String>,
    /// The set as it was judged.
    pub judged: Document,
}

impl HandIn {
    pub fn marks(&self, budget: &mut Budget) -> Result<Marks, Error> {
        let valid_of = |document: Document| {
            ValidDraft::from_setup(Setup { document, versus: Vec::new(), until: self.until })
        };
        let Some(Exercise { start_link, challenge, .. }) = self.exercise.as_deref() else {
            return Marks::of(&valid_of(self.document.clone())?, budget);
        };
        let start = StepLink::read(start_link)?.setup.document;
        let mut comparison = Comparison::new(&start, &self.document, challenge);
        if self.link.is_none() {
            comparison.complete_file(challenge);
        }
        let attempt = valid_of(comparison.attempt.clone())?;
        // A hand-in that lacks the priorities cannot run under the challenge's scheduler, and keeps its own.
        let judged = challenge.as_judged(start_link, &attempt);
        Ok(Marks {
            challenge_status: Some(challenge.status(start_link, &attempt)?),
            forbidden_change: challenge.forbidden_change(&start, &attempt.document),
            changes: comparison.changes(),
            ..Marks::of(judged.as_ref().unwrap_or(&attempt), budget)?
        })
    }
}

impl Marks {
    /// The marks of a set that answers no challenge.
    fn of(valid: &ValidDraft, budget: &mut Budget) -> Result<Self, Error> {
        let test = |budget: &mut Budget| evaluate(valid.document.clone(), valid.until, budget);
        let evaluation = budget.at_most(work_limit::HAND_IN, test)?;
        let evaluation = budget.at_most(work_limit::HAND_IN, |budget| evaluation.searched(budget));
        let answer = evaluation.answer();
        let detail = match Headline::new(valid, &evaluation) {
            Some(headline) if answer != Answer::Unproved => headline.detail,
            _ => "A short search found no miss. Open it for the full search.".into(),
        };
        let report = &evaluation.report;
        let judgement = report.judgement();
        let caution = (judgement.result() == TestResult::Caution).then(|| explain::reason(valid, report));
        Ok(Self {
            answer,
            detail,
            judgement,
            verdict: explain::verdict(valid, report),
            caution,
            challenge_status: None,
            forbidden_change: None,
            changes: Vec::new(),
            judged: (*valid.document).clone(),
        })
    }
}
