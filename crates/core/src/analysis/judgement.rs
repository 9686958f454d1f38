//! Theorem 1, and beside it the guarded test that says whether its pass can be relied on.

use serde::{Deserialize, Serialize};

use super::{Demand, Verdict};
use crate::model::Budget;

/// A verdict with its caution. Whatever shows a verdict takes one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Judgement {
    /// The verdict of the test as it is published.
    pub verdict: Verdict,
    /// The verdict of the test that is safe. It is the same, except where Theorem 1 is optimistic.
    pub guarded: Verdict,
}

/// A judgement in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::VariantArray)]
pub enum TestResult {
    Passes,
    /// Theorem 1 passes, and the guarded test does not.
    Caution,
    Fails,
    Undecided,
}

impl Demand {
    pub fn judge(&self, budget: &mut Budget) -> Judgement {
        if !self.is_optimistic() {
            return Judgement::safe(self.verdict(budget));
        }
        // The guarded test charges more, so its pass is a pass of Theorem 1 too, and saves that test.
        let guarded = budget.share(2, |budget| self.with_guard().verdict(budget));
        if guarded == Verdict::Passes {
            return Judgement::safe(Verdict::Passes);
        }
        match self.verdict(budget) {
            Verdict::Passes => Judgement { verdict: Verdict::Passes, guarded },
            other => Judgement::safe(other),
        }
    }
}

impl Judgement {
    /// The judgement of a test that needs no guard.
    pub fn safe(verdict: Verdict) -> Self {
        Self { verdict, guarded: verdict }
    }

    pub fn result(self) -> TestResult {
        match (self.verdict, self.guarded) {
            (Verdict::Passes, Verdict::Passes) => TestResult::Passes,
            (Verdict::Passes, _) => TestResult::Caution,
            (Verdict::Fails, _) => TestResult::Fails,
            (Verdict::Undecided, _) => TestResult::Undecided,
        }
    }
}

impl std::fmt::Display for Judgement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.result() {
            TestResult::Caution => {
                f.write_str("passes Theorem 1 but not the guarded test, so a job may miss")
            }
            _ => self.verdict.fmt(f),
        }
    }
}
