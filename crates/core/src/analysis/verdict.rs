//! What a test answers. Beside Theorem 1 stands the guarded test, which says whether its pass can be relied on.

use serde::{Deserialize, Serialize};

use crate::model::{OutOfWork, Search};

/// The answer of a sufficient test. `Fails` does not by itself mean that a job can miss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Passes,
    Fails,
    /// The work budget ran out.
    Undecided,
}

impl Verdict {
    pub(crate) fn of(holds: Search<bool>) -> Self {
        match holds {
            Ok(true) => Self::Passes,
            Ok(false) => Self::Fails,
            Err(OutOfWork) => Self::Undecided,
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Passes => "passes",
            Self::Fails => "fails",
            Self::Undecided => "undecided",
        })
    }
}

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
