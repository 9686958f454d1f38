//! A challenge, and whether a student's set solves it.

use cpedf_core::model::{Document, Error, Field, IfAbsent, Policy, Scheduler, Task};
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use super::facts::Fact;
use super::{checked, open};
use crate::{ValidDraft, naming};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    /// Facts that must all hold.
    pub goal: Vec<String>,
    /// `alpha`, `X`, `offsets`, `policy`, `priorities`, or a cell such as `C2`.
    pub may_change: Vec<String>,
    pub hint: String,
    /// A link that meets the goal.
    pub solution: String,
    pub success: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Progress {
    NotYet,
    /// Something that the challenge holds fixed has changed.
    OutOfBounds,
    Solved,
}

impl Challenge {
    pub fn allows(&self, what: &str) -> bool {
        self.may_change.iter().any(|allowed| allowed == what)
    }

    /// `now` under the scheduler that the challenge goes by, so that a look at another neither spoils nor solves it.
    /// `start` is the link of its step.
    pub fn as_judged(&self, start: &str, now: &ValidDraft) -> Result<ValidDraft, Error> {
        let (given, chosen) = (open(start)?.0.document.scheduler(), now.document.scheduler());
        let priorities = if self.allows("priorities") { chosen.priorities } else { given.priorities };
        let policy = if self.allows("policy") { chosen.policy } else { given.policy };
        let scheduler =
            Scheduler { priorities, policy: if policy.suits(priorities) { policy } else { Policy::Own } };
        let setup = now.setup();
        checked(Setup { document: setup.document.under(scheduler), ..setup })
    }

    pub fn progress(&self, start: &str, now: &ValidDraft) -> Result<Progress, Error> {
        if self.forbidden_change(&open(start)?.0.document, &now.document).is_some() {
            return Ok(Progress::OutOfBounds);
        }
        let judged = self.as_judged(start, now)?;
        for fact in &self.goal {
            if !Fact::read(fact)?.holds(&judged)? {
                return Ok(Progress::NotYet);
            }
        }
        Ok(Progress::Solved)
    }

    /// The first thing that differs from `start` and may not, such as "α" or "the C of task 2".
    pub fn forbidden_change(&self, start: &Document, now: &Document) -> Option<String> {
        if start.tasks.len() != now.tasks.len() {
            return Some("the number of tasks".into());
        }
        if start.alpha != now.alpha && !self.allows("alpha") {
            return Some("α".into());
        }
        start.tasks.iter().zip(&now.tasks).zip(1..).find_map(|((was, is), number)| {
            let changed = |field: &Field| {
                field.get(was) != field.get(is) && !self.allows_change(*field, number, was, is)
            };
            let column = match Field::all().find(changed) {
                Some(field) if field.definition().if_absent == IfAbsent::Zero || field.is_optional() => {
                    field.label()
                }
                Some(field) => field.definition().heading,
                None if was.preempts != is.preempts && !self.allows("X") => "X",
                None => return None,
            };
            Some(format!("the {column} of task {number}"))
        })
    }

    /// Whether task `number` may change from `was` to `is` in this field.
    fn allows_change(&self, field: Field, number: usize, was: &Task, is: &Task) -> bool {
        let allows_cell = |field: Field| self.allows(&format!("{}{number}", field.definition().heading));
        match field {
            // In the table, D follows a T that it began equal to.
            Field::Deadline if was.deadline == was.period && is.deadline == is.period => {
                allows_cell(Field::Deadline) || allows_cell(Field::Period)
            }
            Field::Offset => self.allows("offsets"),
            Field::Priority => was.priority.is_none() || self.allows("priorities"),
            _ => allows_cell(field),
        }
    }

    /// What may change, in the page's words: "α", or "the X boxes and the C of τ2".
    pub fn freedom(&self, start: &str) -> String {
        let tasks = open(start).map(|opened| opened.0.document.tasks).unwrap_or_default();
        let cell = |what: &str| {
            let (column, number) = what.split_at_checked(1)?;
            Some(format!(
                "the {column} of {}",
                tasks.get(number.parse::<usize>().ok()?.checked_sub(1)?)?.name
            ))
        };
        let words = self.may_change.iter().map(|what| match what.as_str() {
            "alpha" => "α".into(),
            "X" => "the X boxes".into(),
            "priorities" => "who runs first".into(),
            _ => cell(what).unwrap_or_else(|| format!("the {what}")),
        });
        let words: Vec<String> = words.collect();
        if words.is_empty() { "the releases".into() } else { words.join(" and ") }
    }

    /// For a student who is looking at another scheduler than the one that counts.
    pub fn reminder(&self, start: &str, now: &ValidDraft) -> Option<String> {
        let judged = self.as_judged(start, now).ok()?.document.scheduler();
        (judged != now.document.scheduler())
            .then(|| format!("The challenge goes by {}, not by what is on show.", naming::label(judged)))
    }
}
