//! A scheduler's rule for one task set, and its test's verdict on it.

use serde::{Deserialize, Serialize};

use crate::analysis::{Demand, Responses, Verdict};
use crate::model::{Budget, Control, Error, Order, Priorities, Rule, Scheduler, TaskSet};

/// For each task, the work of copying and sorting a set.
const SETUP_WORK: u64 = 20;

/// A verdict with its caution. Whatever shows a verdict takes one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Judgement {
    /// Of the test as it is published.
    pub verdict: Verdict,
    /// Of the test that is safe: the same, except where Theorem 1 is optimistic.
    pub guarded: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Passes,
    /// Theorem 1 passes, and the guarded test does not.
    Caution,
    Fails,
    Undecided,
}

impl Judgement {
    /// Of a test that is safe as it stands.
    pub fn safe(verdict: Verdict) -> Self {
        Self { verdict, guarded: verdict }
    }

    /// Of Theorem 1 on the set's own X, given what Eq. (9) as published says.
    pub fn of_theorem1(set: &TaskSet, verdict: Verdict, budget: &mut Budget) -> Self {
        match verdict {
            Verdict::Passes => Self { verdict, guarded: Demand::guarded(set).verdict(budget) },
            _ => Self::safe(verdict),
        }
    }

    pub fn mark(self) -> Mark {
        match (self.verdict, self.guarded) {
            (Verdict::Passes, Verdict::Passes) => Mark::Passes,
            (Verdict::Passes, _) => Mark::Caution,
            (Verdict::Fails, _) => Mark::Fails,
            (Verdict::Undecided, _) => Mark::Undecided,
        }
    }
}

impl std::fmt::Display for Judgement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.mark() {
            Mark::Caution => f.write_str("passes Theorem 1 but not the guarded test, so a job may miss"),
            _ => self.verdict.fmt(f),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assessment {
    pub scheduler: Scheduler,
    pub rule: Rule,
    /// False if the policy's search ended with nothing. `rule` then rests on the table's X.
    pub is_chosen: bool,
    pub judgement: Judgement,
}

impl Assessment {
    /// The rule, not yet tested. The judgement is final only if nothing was chosen.
    pub(super) fn untested(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Self, Error> {
        let order = Order::new(set, scheduler.valid()?.priorities)?;
        let definition = scheduler.policy.definition();
        let chosen = budget.share(2, |budget| (definition.choose)(set, budget));
        let verdict = if chosen == Ok(None) { Verdict::Fails } else { Verdict::Undecided };
        let chosen = chosen.ok().flatten();
        let is_chosen = chosen.is_some();
        let control = chosen.or_else(|| budget.share(2, |budget| (definition.fallback)(set, budget)).ok());
        let rule = Rule { order, control: control.unwrap_or_else(|| Control::by_x(set.x())) };
        Ok(Self { scheduler, rule, is_chosen, judgement: Judgement::safe(verdict) })
    }

    /// The name of the result that the verdict rests on.
    pub fn test(&self) -> &'static str {
        match self.rule.order {
            Order::Deadline => self.scheduler.policy.definition().test,
            Order::Fixed(_) => "response-time analysis",
        }
    }
}

/// Fails if the scheduler's two parts do not go together, or a priority is missing.
pub fn assess(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Assessment, Error> {
    let mut assessment = Assessment::untested(set, scheduler, budget)?;
    if assessment.is_chosen && budget.spend(SETUP_WORK * set.tasks.len() as u64).is_ok() {
        assessment.judgement = judge(set, &assessment.rule, budget);
    }
    Ok(assessment)
}

/// What the dispatcher runs under this scheduler, with no test made.
pub fn rule(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Rule, Error> {
    Ok(Assessment::untested(set, scheduler, budget)?.rule)
}

fn judge(set: &TaskSet, Rule { order, control }: &Rule, budget: &mut Budget) -> Judgement {
    if let Order::Fixed(_) = order {
        return Judgement::safe(Responses::new(set, &control.x, &order.tasks(set), budget).verdict());
    }
    let verdict = Demand::under(set, control).verdict(budget);
    match control.chunking {
        Some(_) => Judgement::safe(verdict),
        None => Judgement::of_theorem1(&set.with_x(&control.x), verdict, budget),
    }
}

/// Every policy that goes with one order.
pub fn compare(set: &TaskSet, priorities: Priorities, budget: &mut Budget) -> Result<Vec<Assessment>, Error> {
    Scheduler::under(priorities).map(|it| budget.share(3, |budget| assess(set, it, budget))).collect()
}
