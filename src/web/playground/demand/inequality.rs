//! The inequalities that the demand panel can show, and which terms each of them has.

use cpedf_core::model::Budget;
use cpedf_core::policy::{DemandEvidence, Report};
use cpedf_editor::ValidDraft;

#[derive(Clone, Copy, PartialEq)]
pub struct Inequality {
    pub kind: InequalityKind,
    pub name: &'static str,
    /// Whether tasks with X = 1 pay delays: DBF_P.
    pub preempting: bool,
    /// Whether jobs pay between chunks: DBF_lp.
    pub chunked: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum InequalityKind {
    /// The paper's inequality for the policy, such as Eq. (9).
    Published,
    /// Eq. (2) or Eq. (4), in which no job blocks.
    Textbook,
    /// Like the published one, but a job blocks for its delay too.
    Guarded,
}

impl Inequality {
    /// The one that the report's verdict rests on.
    pub fn published(report: &Report) -> Self {
        let control = &report.rule().control;
        let chunked = control.chunking.is_some();
        Self {
            kind: InequalityKind::Published,
            name: report.assessment.scheduler.policy.definition().equation,
            preempting: !chunked || control.x.contains(&true),
            chunked,
        }
    }

    /// If all tasks preempt, Eq. (9) comes down to the textbook's Eq. (4), or with no delays to Eq. (2) (Lemma 3).
    pub fn textbook(valid: &ValidDraft, report: &Report) -> Option<Self> {
        let control = &report.rule().control;
        if control.chunking.is_some() || control.x.contains(&false) {
            return None;
        }
        let has_delays = valid.set.has_delays();
        let name = if has_delays { "Eq. (4)" } else { "Eq. (2)" };
        Some(Self { kind: InequalityKind::Textbook, name, preempting: has_delays, chunked: false })
    }

    /// The guarded test, if it fails although Theorem 1 passes.
    pub fn guarded(report: &Report) -> Option<Self> {
        let fails = report.demand()?.guarded_failure.is_some();
        fails.then(|| Self { kind: InequalityKind::Guarded, name: "Guarded test", ..Self::published(report) })
    }

    /// Whether a job with a later deadline can block.
    pub fn has_blocking(self) -> bool {
        self.kind != InequalityKind::Textbook
    }

    /// Whether it takes a maximum over b.
    pub fn has_b(self) -> bool {
        self.has_blocking() && self.preempting
    }

    /// Its name for the middle of a sentence.
    pub fn name_in_sentence(self) -> &'static str {
        match self.kind {
            InequalityKind::Published | InequalityKind::Textbook => self.name,
            InequalityKind::Guarded => "guarded test",
        }
    }

    /// Its own demand and failures, given those of the published inequality.
    pub fn evidence(self, published: &DemandEvidence) -> DemandEvidence {
        match self.kind {
            InequalityKind::Published => published.clone(),
            InequalityKind::Textbook => published.without_blocking(&mut Budget::frame()),
            InequalityKind::Guarded => published.guarded(&mut Budget::frame()),
        }
    }
}
