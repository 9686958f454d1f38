//! The work that a worker does for one hand-in.

use serde::{Deserialize, Serialize};

use crate::formats::link::Setup;
use crate::model::{Budget, Decimal, Document, Error};
use crate::policy::{Judgement, Mark, report};
use crate::search::{periodic, settle};
use crate::session::lesson::{Challenge, Progress, checked};
use crate::session::{Answer, Knowledge, Run, explain};

/// For the test, and again for the search: a class of hard sets must not take minutes.
const WORK: u64 = Budget::FULL / 100;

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
        let report = budget.at_most(WORK, |budget| report(set, valid.document.scheduler(), budget))?;
        let judgement = report.judgement();
        let found = budget.at_most(WORK, |budget| settle(set, &report, budget));
        let periodic = (judgement.mark() != Mark::Passes && valid.has_offsets())
            .then(|| budget.at_most(Budget::FRAME, |budget| periodic(set, report.rule(), budget)));
        let run = Run::new(&valid, &report.assessment, None);
        let known =
            Knowledge { report: &report, run: &run, found: Some(&found), periodic: periodic.as_ref() };
        let (answer, detail) = match known.headline(&valid) {
            Some(headline) if headline.answer != Answer::Unproved => (headline.answer, headline.detail),
            _ => (Answer::Unproved, "A short search found no miss. Open it for the full search.".into()),
        };
        let test = explain::test(&valid, &report);
        let caution = (judgement.mark() == Mark::Caution).then_some(test.reason);
        Ok(Marks { answer, detail, judgement, verdict: test.verdict, caution, progress })
    }
}
