//! All that the page says about one task set under one policy.

use serde::{Deserialize, Serialize};

use super::{Chunking, Demand, Interval, Outcome, Verdict, limited};
use crate::model::{Budget, TaskSet};

const LISTED_INTERVALS: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub test: Outcome,
    /// Only where Theorem 1 passes: elsewhere there is nothing to caution about.
    pub guarded: Option<Outcome>,
    /// U′ > 1.
    pub overloaded: bool,
    /// Σ C/T > 1, which no policy survives.
    pub infeasible: bool,
    pub intervals: Vec<Interval>,
    pub all_intervals_listed: bool,
    /// Only under lp-EDF.
    pub chunking: Option<Chunking>,
}

impl Findings {
    /// Under cp-EDF with the set's own X.
    pub fn controlled(set: &TaskSet, budget: &mut Budget) -> Self {
        let findings = Self::of(set, &Demand::published(set), budget);
        let passes = findings.test.verdict == Verdict::Passes;
        Self { guarded: passes.then(|| Demand::guarded(set).outcome(budget)), ..findings }
    }

    /// `None` if the budget runs out before the chunks are known.
    pub fn limited(set: &TaskSet, budget: &mut Budget) -> Option<Self> {
        let chunking = budget.share(2, |budget| limited(set, budget)).ok()?;
        let findings = Self::of(set, &Demand::limited(set, &chunking), budget);
        Some(Self { chunking: Some(chunking), ..findings })
    }

    /// Whether more work could add detail only.
    pub fn is_decided(&self) -> bool {
        [Some(self.test), self.guarded]
            .into_iter()
            .flatten()
            .all(|outcome| outcome.verdict != Verdict::Undecided)
    }

    fn of(set: &TaskSet, demand: &Demand, budget: &mut Budget) -> Self {
        let overloaded = demand.overloaded(budget) == Ok(true);
        let infeasible =
            overloaded && Demand::published(&set.with_uniform_x(false)).overloaded(budget) == Ok(true);
        let test = budget.share(2, |budget| demand.outcome(budget));
        let (intervals, all_intervals_listed) = match test.first_failure {
            Some(first) => {
                budget.share(2, |budget| demand.failing_intervals(first, LISTED_INTERVALS, budget))
            }
            None => (Vec::new(), test.verdict == Verdict::Passes),
        };
        Self { test, guarded: None, overloaded, infeasible, intervals, all_intervals_listed, chunking: None }
    }
}

impl Demand {
    pub fn limited(set: &TaskSet, chunking: &Chunking) -> Self {
        Self::under(
            set,
            &crate::model::Control { x: vec![false; set.tasks.len()], chunking: Some(chunking.clone()) },
        )
    }
}
