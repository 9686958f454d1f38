//! The work that a worker does for one hand-in.

use cpedf_core::analysis::{Judgement, Mark};
use cpedf_core::model::{Budget, Decimal, Document, Error, allowance};
use cpedf_core::policy::report;
use cpedf_core::search::Finding;
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use crate::lesson::{Challenge, Progress, checked};
use crate::{Answer, Headline, Run, explain};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MarkHandIn {
    pub(super) document: Document,
    pub(super) until: Option<Decimal>,
    /// After the link of its step.
    pub(super) challenge: Option<(String, Challenge)>,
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
    /// If it has a challenge.
    pub progress: Option<Progress>,
}

impl MarkHandIn {
    pub fn marks(&self, budget: &mut Budget) -> Result<Marks, Error> {
        let mut valid = checked(Setup { until: self.until, ..self.document.clone().into() })?;
        let progress = self.challenge.as_ref().map(|(start, it)| it.progress(start, &valid)).transpose()?;
        if let Some((start, challenge)) =
            self.challenge.as_ref().filter(|_| progress != Some(Progress::OutOfBounds))
        {
            valid = challenge.as_judged(start, &valid)?;
        }
        let set = &valid.set;
        let report =
            budget.at_most(allowance::HAND_IN, |budget| report(set, valid.document.scheduler(), budget))?;
        let judgement = report.judgement();
        let run = Run::new(&valid, &report.assessment, None);
        let is_miss_known = run.has_real_miss(&valid);
        let finding =
            budget.at_most(allowance::HAND_IN, |budget| Finding::new(set, &report, is_miss_known, budget));
        let (answer, detail) = match Headline::new(&valid, &report, &run, Some(&finding)) {
            Some(headline) if headline.answer != Answer::Unproved => (headline.answer, headline.detail),
            _ => (Answer::Unproved, "A short search found no miss. Open it for the full search.".into()),
        };
        let test = explain::test(&valid, &report);
        let caution = (judgement.mark() == Mark::Caution).then_some(test.reason);
        Ok(Marks { answer, detail, judgement, verdict: test.verdict, caution, progress })
    }
}
