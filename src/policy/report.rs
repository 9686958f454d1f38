//! A verdict with the evidence for it. Panels match on the evidence, and never ask which policy it was.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Assessment, Judgement};
use crate::analysis::{Demand, Interval, Responses, Verdict};
use crate::model::{Budget, Control, Error, Order, Rule, Scheduler, TaskSet, Ticks};

const LISTED_INTERVALS: usize = 8;
/// For each task. With a load of exactly 1 an interval may never be seen to end, and no verdict waits for that.
const LISTING_WORK: u64 = 10_000;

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
    /// U′ > 1: the load that the test charges, which need not occur.
    pub overloaded: bool,
    pub intervals: Vec<Interval>,
    pub all_intervals_listed: bool,
}

/// Fails where [`assess`](super::assess) does.
pub fn report(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Report, Error> {
    let infeasible = Demand::published(&set.with_uniform_x(false)).overloaded(budget) == Ok(true);
    let mut assessment = Assessment::untested(set, scheduler, budget)?;
    let Rule { order, control } = &assessment.rule;
    let (judgement, evidence) = match order {
        Order::Deadline => by_demand(set, control, budget),
        Order::Fixed(_) => {
            let responses = Responses::new(set, &control.x, &order.tasks(set), budget);
            (Judgement::safe(responses.verdict()), Evidence::Responses(responses.into()))
        }
    };
    if assessment.is_chosen {
        assessment.judgement = judgement;
    }
    Ok(Report { assessment, evidence, infeasible })
}

fn by_demand(set: &TaskSet, control: &Control, budget: &mut Budget) -> (Judgement, Evidence) {
    let demand = Demand::under(set, control);
    let overloaded = demand.overloaded(budget) == Ok(true);
    let test = budget.share(2, |budget| demand.outcome(budget));
    let passes = test.verdict == Verdict::Passes;
    let guarded = (passes && control.chunking.is_none())
        .then(|| Demand::guarded(&set.with_x(&control.x)).outcome(budget));
    let (intervals, all_intervals_listed) = match test.first_failure {
        Some(first) => budget.share(2, |budget| {
            budget.at_most(LISTING_WORK * (set.tasks.len() as u64 + 10), |budget| {
                demand.failing_intervals(first, LISTED_INTERVALS, budget)
            })
        }),
        None => (Vec::new(), passes),
    };
    let evidence = DemandEvidence {
        demand,
        first_failure: test.first_failure,
        guarded_failure: guarded.and_then(|guarded| guarded.first_failure),
        overloaded,
        intervals,
        all_intervals_listed,
    };
    (
        Judgement { verdict: test.verdict, guarded: guarded.unwrap_or(test).verdict },
        Evidence::Demand(evidence.into()),
    )
}

impl DemandEvidence {
    /// The textbook's view of a set in which every task preempts. It first fails at the same l as Eq. (9).
    pub fn without_blocking(&self, budget: &mut Budget) -> Self {
        self.redrawn(self.demand.without_blocking(), self.first_failure, budget)
    }

    /// The guarded test's view of the same set and X.
    pub fn guarded(&self, budget: &mut Budget) -> Self {
        self.redrawn(self.demand.with_guard(), self.guarded_failure, budget)
    }

    fn redrawn(&self, demand: Demand, first_failure: Option<Ticks>, budget: &mut Budget) -> Self {
        let listed = first_failure.map(|first| demand.failing_intervals(first, LISTED_INTERVALS, budget));
        let (intervals, all_intervals_listed) = listed.unwrap_or((Vec::new(), self.all_intervals_listed));
        Self { demand, first_failure, intervals, all_intervals_listed, ..*self }
    }
}

impl Report {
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
