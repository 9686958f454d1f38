//! Can a job miss its deadline, and how do we know?

use serde::{Deserialize, Serialize};

use super::{Evaluation, LateJob};
use crate::analysis::TestResult;
use crate::model::Ticks;
use crate::search::{Counterexample, Obstacle, Periodic, Sporadic};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Schedulable,
    CanMiss,
    NeverMisses,
    Unproved,
    CannotRun,
}

/// The strongest ground that there is for an answer. The first that holds is taken.
pub enum Conclusion<'a> {
    /// This task's own chunk leaves no time to execute, so there is no schedule to judge.
    UnworkableChunk(usize),
    MissInRun(&'a LateJob),
    Counterexample(&'a Counterexample),
    /// Periodic releases from the offsets miss after the end of the run.
    PeriodicMiss {
        task: usize,
        deadline: Ticks,
    },
    /// The utilization is above 100%.
    Overload,
    PassedTest,
    /// The search has found a miss that no pattern can hold.
    UnplayableMiss(Obstacle),
    NoPatternMisses,
    SearchGaveUp,
}

impl Conclusion<'_> {
    pub fn answer(&self) -> Answer {
        match self {
            Self::UnworkableChunk(_) => Answer::CannotRun,
            Self::MissInRun(_)
            | Self::Counterexample(_)
            | Self::PeriodicMiss { .. }
            | Self::Overload
            | Self::UnplayableMiss(_) => Answer::CanMiss,
            Self::PassedTest => Answer::Schedulable,
            Self::NoPatternMisses => Answer::NeverMisses,
            Self::SearchGaveUp => Answer::Unproved,
        }
    }
}

impl Evaluation {
    /// `None` until the open search has ended, if the answer depends on it.
    pub fn conclusion(&self) -> Option<Conclusion<'_>> {
        if let Some(task) = self.report.assessment.unworkable_chunk(&self.set) {
            return Some(Conclusion::UnworkableChunk(task));
        }
        if let Ok(Some(late)) = self.first_miss() {
            return Some(Conclusion::MissInRun(late));
        }
        let finding = self.finding.as_deref();
        let sporadic = finding.and_then(|finding| finding.sporadic.as_ref());
        let periodic = finding.and_then(|finding| finding.periodic);
        Some(match (sporadic, periodic) {
            (Some(Sporadic::Counterexample(found)), _) => Conclusion::Counterexample(found),
            (_, Some(Periodic::Misses { task, deadline })) => Conclusion::PeriodicMiss { task, deadline },
            _ if self.report.infeasible => Conclusion::Overload,
            _ if self.report.judgement().result() == TestResult::Passes => Conclusion::PassedTest,
            (Some(&Sporadic::Unplayable(obstacle)), _) => Conclusion::UnplayableMiss(obstacle),
            (Some(Sporadic::NoMiss), _) => Conclusion::NoPatternMisses,
            (Some(Sporadic::Undecided), _) => Conclusion::SearchGaveUp,
            (None, _) => return None,
        })
    }

    /// The answer as far as it is known.
    pub fn answer(&self) -> Answer {
        self.conclusion().map_or(Answer::Unproved, |conclusion| conclusion.answer())
    }
}
