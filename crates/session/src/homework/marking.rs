//! The work that a worker does for one hand-in.

use cpedf_core::analysis::{Judgement, Mark};
use cpedf_core::model::{Budget, Decimal, Document, Error, allowance};
use cpedf_core::policy::{Report, report};
use cpedf_core::search::Finding;
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use crate::lesson::{Challenge, ChallengeStatus};
use crate::{Answer, Headline, Run, ValidDraft, explain};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkHandIn {
    pub(super) document: Document,
    pub(super) until: Option<Decimal>,
    pub(super) posed: Option<PosedChallenge>,
}

/// A challenge, with the link of the set that the student starts from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct PosedChallenge {
    pub start_link: String,
    pub challenge: Challenge,
}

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
}

impl MarkHandIn {
    pub fn marks(&self, budget: &mut Budget) -> Result<Marks, Error> {
        let setup = Setup { document: self.document.clone(), versus: Vec::new(), until: self.until };
        let mut valid = ValidDraft::from_setup(setup)?;
        let mut challenge_status = None;
        if let Some(PosedChallenge { start_link, challenge }) = &self.posed {
            let status = challenge.status(start_link, &valid)?;
            // A set that is out of bounds is no answer to the challenge, so it keeps its own scheduler.
            if status != ChallengeStatus::OutOfBounds {
                valid = challenge.as_judged(start_link, &valid)?;
            }
            challenge_status = Some(status);
        }

        let scheduler = valid.document.scheduler();
        let report = budget.at_most(allowance::HAND_IN, |budget| report(&valid.set, scheduler, budget))?;
        let Headline { answer, detail, .. } = headline_after_short_search(&valid, &report, budget);
        let judgement = report.judgement();
        let explanation = explain::test(&valid, &report);
        let caution = (judgement.mark() == Mark::Caution).then_some(explanation.reason);
        Ok(Marks { answer, detail, judgement, verdict: explanation.verdict, caution, challenge_status })
    }
}

fn headline_after_short_search(valid: &ValidDraft, report: &Report, budget: &mut Budget) -> Headline {
    let run = Run::new(valid, &report.assessment, None);
    let is_miss_known = run.has_real_miss(valid);
    let finding =
        budget.at_most(allowance::HAND_IN, |budget| Finding::new(&valid.set, report, is_miss_known, budget));
    match Headline::new(valid, report, &run, Some(&finding)) {
        Some(headline) if headline.answer != Answer::Unproved => headline,
        _ => Headline::saying(Answer::Unproved, "A short search found no miss. Open it for the full search."),
    }
}
