//! A verdict with the evidence for it. Panels match on the evidence, and never ask which policy it was.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::assessment::{Assessment, Test};
use crate::analysis::{Demand, Interval, Judgement, Responses, TestResult, Verdict, list_failing_intervals};
use crate::model::{Budget, Error, Rule, Scheduler, TaskSet, Ticks, work_limit};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    pub assessment: Assessment,
    pub evidence: Evidence,
    /// Σ C/T > 1, which no policy survives.
    pub infeasible: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Evidence {
    Demand(Rc<DemandEvidence>),
    Responses(Rc<Responses>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DemandEvidence {
    pub demand: Demand,
    /// `None` if nothing fails, or if the least failing l is too far away to find.
    pub first_failure: Option<Ticks>,
    /// The same for the guarded test, where Theorem 1 passes.
    pub guarded_failure: Option<Ticks>,
    /// U′ > 1. It counts every delay that the test charges, and those need not occur.
    pub overloaded: bool,
    pub intervals: Vec<Interval>,
    pub all_intervals_listed: bool,
}

/// Fails where [`assess`](super::assess) does.
pub fn report(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Report, Error> {
    let mut assessment = Assessment::untested(set, scheduler, budget)?;
    let test = Test::new(set, &assessment.rule, budget);
    let judgement = test.judge(budget);
    if assessment.is_chosen {
        assessment.judgement = judgement;
    }
    Ok(Report::with_evidence(set, assessment, test, judgement, budget))
}

impl DemandEvidence {
    /// `judgement` is that of `demand`.
    fn gather(demand: Demand, judgement: Judgement, tasks: usize, budget: &mut Budget) -> Self {
        let overloaded = demand.overloaded(budget) == Ok(true);
        let mut evidence = Self {
            demand,
            first_failure: None,
            guarded_failure: None,
            overloaded,
            intervals: Vec::new(),
            all_intervals_listed: judgement.verdict == Verdict::Passes,
        };
        let demand = &evidence.demand;
        match judgement.result() {
            TestResult::Fails => {
                evidence.first_failure = budget.share(2, |budget| demand.least_failure(budget))
            }
            TestResult::Caution => evidence.guarded_failure = demand.with_guard().least_failure(budget),
            TestResult::Passes | TestResult::Undecided => {}
        }
        let most_work = work_limit::FAILING_INTERVALS_PER_TASK * (tasks as u64 + 10);
        budget.share(2, |budget| budget.at_most(most_work, |budget| evidence.with_intervals(budget)))
    }

    fn with_intervals(mut self, budget: &mut Budget) -> Self {
        if let Some(first) = self.first_failure {
            let is_complete = list_failing_intervals(&self.demand, first, &mut self.intervals, budget);
            self.all_intervals_listed = is_complete == Ok(true);
        }
        self
    }

    /// The textbook's view of a set in which every task preempts. It first fails at the same l as Eq. (9).
    pub fn without_blocking(&self, budget: &mut Budget) -> Self {
        self.redrawn(self.demand.without_blocking(), self.first_failure, budget)
    }

    /// The guarded test's view of the same set and X.
    pub fn guarded(&self, budget: &mut Budget) -> Self {
        self.redrawn(self.demand.with_guard(), self.guarded_failure, budget)
    }

    fn redrawn(&self, demand: Demand, first_failure: Option<Ticks>, budget: &mut Budget) -> Self {
        Self { demand, first_failure, intervals: Vec::new(), ..*self }.with_intervals(budget)
    }
}

impl Report {
    /// For a rule that has been chosen already, as the one on show has.
    pub fn about(set: &TaskSet, assessment: Assessment, budget: &mut Budget) -> Self {
        let test = Test::new(set, &assessment.rule, budget);
        // If the policy chose nothing, its judgement is not that of the rule that stands in.
        let judgement = if assessment.is_chosen { assessment.judgement } else { test.judge(budget) };
        Self::with_evidence(set, assessment, test, judgement, budget)
    }

    fn with_evidence(
        set: &TaskSet,
        assessment: Assessment,
        test: Test,
        judgement: Judgement,
        budget: &mut Budget,
    ) -> Self {
        let infeasible = Demand::published(&set.with_uniform_x(false)).overloaded(budget) == Ok(true);
        let evidence = match test {
            Test::Demand(demand) => {
                Evidence::Demand(DemandEvidence::gather(demand, judgement, set.tasks.len(), budget).into())
            }
            Test::Responses(responses) => Evidence::Responses(responses.into()),
        };
        Self { assessment, evidence, infeasible }
    }

    pub fn rule(&self) -> &Rule {
        &self.assessment.rule
    }

    pub fn judgement(&self) -> Judgement {
        self.assessment.judgement
    }

    pub fn demand(&self) -> Option<&DemandEvidence> {
        if let Evidence::Demand(evidence) = &self.evidence { Some(evidence) } else { None }
    }

    pub fn responses(&self) -> Option<&Responses> {
        if let Evidence::Responses(responses) = &self.evidence { Some(responses) } else { None }
    }

    /// Whether more work could add detail only.
    pub fn is_decided(&self) -> bool {
        self.judgement().guarded != Verdict::Undecided
    }
}
