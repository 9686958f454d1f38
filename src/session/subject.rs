//! What the charts show: the table's cp-EDF, or lp-EDF, or another policy to compare with.

use super::Checked;
use crate::analysis::{Chunking, Demand, Findings, Policy, Standing};
use crate::model::{Control, Order, Rule, TaskSet, Ticks};
use crate::schedule::{Schedule, Timeline, arrivals, default_horizon};

/// A task set under one policy, ready to be tested and dispatched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    pub set: TaskSet,
    pub demand: Demand,
    pub rule: Rule,
}

impl Subject {
    fn new(set: TaskSet, chunking: Option<&Chunking>) -> Self {
        let x = if chunking.is_some() { vec![false; set.tasks.len()] } else { set.x() };
        let rule = Rule { order: Order::Deadline, control: Control { x, chunking: chunking.cloned() } };
        Self { demand: Demand::under(&set, &rule.control), set, rule }
    }

    /// `None` while lp-EDF's chunks are not known.
    pub fn shown(checked: &Checked, findings: Option<&Findings>) -> Option<Self> {
        let chunking = findings.and_then(|findings| findings.chunking.as_ref());
        (checked.policy != Policy::Limited || chunking.is_some())
            .then(|| Self::new(checked.set.clone(), chunking))
    }

    /// `None` if the policy found nothing to run.
    pub fn standing(checked: &Checked, standing: &Standing) -> Option<Self> {
        match (&standing.x, &standing.chunking) {
            (Some(x), _) => Some(Self::new(checked.set.with_x(x), None)),
            (None, chunking) => Some(Self::new(checked.set.clone(), Some(chunking.as_ref()?))),
        }
    }

    pub fn is_limited(&self) -> bool {
        self.rule.control.chunking.is_some()
    }

    pub fn name(&self) -> &'static str {
        let preempting = self.set.tasks.iter().filter(|task| task.preempts).count();
        match preempting {
            _ if self.is_limited() => "lp-EDF",
            0 => "np-EDF",
            all if all == self.set.tasks.len() => "fp-EDF",
            _ => "cp-EDF",
        }
    }
}

/// The schedule under the document's releases, reaching past `interest` if that is affordable.
pub fn timeline(checked: &Checked, subject: &Subject, interest: Option<Ticks>) -> Timeline {
    let pattern = &checked.document.pattern;
    let at_least = interest.map_or(0, |time| time.saturating_add(time / 2));
    let until = checked.until_ticks().unwrap_or_else(|| default_horizon(&checked.set, pattern, at_least));
    let schedule = Schedule::run(&subject.set, &subject.rule, arrivals(&checked.set, pattern), until);
    Timeline::new(schedule, checked.set.tasks.len())
}
