//! A scheduler's rule for one task set, and its test's verdict on it.

use serde::{Deserialize, Serialize};

use crate::analysis::{Demand, Judgement, Responses, Verdict};
use crate::model::{Budget, Control, Error, Order, OutOfWork, Policy, Rule, Scheduler, Search, TaskSet};

/// For each task, the work of copying and sorting a set.
const SETUP_WORK: u64 = 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assessment {
    pub scheduler: Scheduler,
    pub rule: Rule,
    /// False if the policy's search ended with nothing. `rule` is then the policy's fallback.
    pub is_chosen: bool,
    pub judgement: Judgement,
}

/// The test that a rule's order calls for.
pub(super) enum Test {
    Demand(Demand),
    Responses(Responses),
}

impl Test {
    pub(super) fn new(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Self {
        match rule.order {
            Order::Deadline => Self::Demand(Demand::under(set, &rule.control)),
            Order::Fixed(_) => Self::Responses(Responses::new(set, rule, budget)),
        }
    }

    pub(super) fn judge(&self, budget: &mut Budget) -> Judgement {
        match self {
            Self::Demand(demand) => demand.judge(budget),
            Self::Responses(responses) => Judgement::safe(responses.verdict()),
        }
    }
}

impl Assessment {
    /// The rule, not yet tested. The judgement is final only if nothing was chosen.
    pub(super) fn untested(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Self, Error> {
        let order = Order::new(set, scheduler.valid()?.priorities)?;
        let definition = scheduler.policy.definition();
        let choice = budget.share(2, |budget| (definition.choose)(set, budget));
        let is_chosen = matches!(choice, Ok(Some(_)));
        let verdict = if choice == Ok(None) { Verdict::Fails } else { Verdict::Undecided };
        let control = match choice {
            Ok(Some(control)) => control,
            Ok(None) | Err(OutOfWork) => {
                let fallback = budget.share(2, |budget| (definition.fallback)(set, budget));
                fallback.unwrap_or_else(|_| Control::by_x(set.x()))
            }
        };
        Ok(Self { scheduler, rule: Rule { order, control }, is_chosen, judgement: Judgement::safe(verdict) })
    }

    /// The task whose own chunks leave no time for work, if the policy has chunks. Then nothing is chosen,
    /// and no schedule says anything about those chunks.
    pub fn unworkable_chunk(&self, set: &TaskSet) -> Option<usize> {
        if self.scheduler.policy.definition().has_chunks { set.unworkable_chunk() } else { None }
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
        assessment.judgement = Test::new(set, &assessment.rule, budget).judge(budget);
    }
    Ok(assessment)
}

/// What the dispatcher runs under this scheduler, with no test made.
pub fn rule(set: &TaskSet, scheduler: Scheduler, budget: &mut Budget) -> Result<Rule, Error> {
    Ok(Assessment::untested(set, scheduler, budget)?.rule)
}

/// The verdict that [`assess`] gives under EDF, and nothing else. It is for counting millions of sets.
pub fn edf_verdict(set: &TaskSet, policy: Policy, budget: &mut Budget) -> Verdict {
    Verdict::of(passes_under_edf(set, policy, budget))
}

fn passes_under_edf(set: &TaskSet, policy: Policy, budget: &mut Budget) -> Search<bool> {
    budget.spend(SETUP_WORK * set.tasks.len() as u64)?;
    let definition = policy.definition();
    if let Some(shortcut) = definition.shortcut {
        return shortcut(set, budget);
    }
    let Some(control) = (definition.choose)(set, budget)? else { return Ok(false) };
    Ok(control.chunks_fit() && Demand::under(set, &control).holds_from(0, budget)?)
}
