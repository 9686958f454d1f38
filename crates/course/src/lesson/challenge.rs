//! A challenge, and whether a student's set solves it.
//!
//! A challenge does not hold the set that it starts from. That is in the link of its step, `start_link` here.

use cpedf_core::model::{Error, Policy, Scheduler};
use cpedf_editor::ValidDraft;
use cpedf_sentences::naming;
use serde::{Deserialize, Serialize};

use super::StepLink;
use super::facts::Fact;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    /// Facts that must all hold.
    pub goal: Vec<String>,
    /// `alpha`, `X`, `offsets`, `policy`, `priorities`, or a cell such as `C2`.
    pub may_change: Vec<String>,
    pub hint: String,
    /// A link that meets the goal.
    pub solution: String,
    /// The text that the student sees on solving it.
    pub success: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ChallengeStatus {
    NotYet,
    /// Something that the challenge holds fixed has changed.
    OutOfBounds,
    Solved,
}

impl Challenge {
    /// A lesson's challenge has a hint and a solution. One that comes in a link has neither.
    pub fn offers_help(&self) -> bool {
        !self.solution.is_empty()
    }

    pub fn status(&self, start_link: &str, attempt: &ValidDraft) -> Result<ChallengeStatus, Error> {
        let start = StepLink::read(start_link)?.setup.document;
        if self.forbidden_change(&start, &attempt.document).is_some() {
            return Ok(ChallengeStatus::OutOfBounds);
        }
        let judged = self.as_judged(start_link, attempt)?;
        for fact in &self.goal {
            if !Fact::read(fact)?.holds(&judged)? {
                return Ok(ChallengeStatus::NotYet);
            }
        }
        Ok(ChallengeStatus::Solved)
    }

    /// The attempt under the scheduler that the challenge goes by, so that a look at another scheduler neither
    /// spoils nor solves it.
    pub fn as_judged(&self, start_link: &str, attempt: &ValidDraft) -> Result<ValidDraft, Error> {
        let start = StepLink::read(start_link)?.setup;
        let given = start.document.scheduler();
        let chosen = attempt.document.scheduler();
        let priorities = if self.allows("priorities") { chosen.priorities } else { given.priorities };
        let mut policy = if self.allows("policy") { chosen.policy } else { given.policy };
        if !policy.suits(priorities) {
            policy = Policy::Own;
        }
        let mut judged = attempt.setup();
        judged.document = judged.document.under(Scheduler { priorities, policy });
        if !self.allows("priorities") {
            judged.document.ties = start.document.ties;
        }
        // Any miss can be hidden by ending the run early, or by leaving jobs out.
        if self.asks_for_no_miss() {
            judged.until = start.until;
            if !self.may_change.is_empty() {
                judged.document.pattern = start.document.pattern;
            }
        }
        ValidDraft::from_setup(judged)
    }

    fn asks_for_no_miss(&self) -> bool {
        let mut facts = self.goal.iter().filter_map(|fact| Fact::read(fact).ok());
        facts.any(|fact| {
            matches!((fact.quantity, fact.stated), ("schedule", "meets") | ("first-miss", "none"))
        })
    }

    /// A sentence for a student who is looking at another scheduler or run than the one that counts.
    pub fn reminder(&self, start_link: &str, attempt: &ValidDraft) -> Option<String> {
        let judged = self.as_judged(start_link, attempt).ok()?.setup();
        let shown = attempt.setup();
        let standard = if judged.document.scheduler() != shown.document.scheduler() {
            naming::label(judged.document.scheduler())
        } else if judged.until != shown.until || judged.document.pattern != shown.document.pattern {
            "the releases and the length of run that it began with"
        } else {
            return None;
        };
        Some(format!("The challenge goes by {standard}, not by what is on show."))
    }
}
