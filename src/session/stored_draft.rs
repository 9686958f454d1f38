//! A draft as JSON. A new field is optional and is left out while it is empty, so that old entries open
//! and a draft that version 1 can hold is still written as version 1 wrote it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Draft, DraftRow};
use crate::formats::link::Setup;
use crate::model::{Decimal, Error, Field, Pattern, Policy, Priorities, Scheduler, Unit, limits::MAX_TASKS};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredDraft {
    alpha: String,
    rows: Vec<StoredRow>,
    pattern: Pattern,
    policy: Policy,
    versus: Option<Versus>,
    until: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priorities: Option<Priorities>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<Unit>,
}

#[derive(Serialize, Deserialize)]
struct StoredRow {
    id: u32,
    name: String,
    /// In the order of [`Field::ALL`]. Missing ones are empty.
    cells: Vec<String>,
    preempts: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    priority: String,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Versus {
    /// Version 1: one policy, under EDF.
    One(Policy),
    Several(Vec<Scheduler>),
}

impl Draft {
    pub(super) fn storage_version(&self) -> u64 {
        let is_version_1 = Setup::is_version_1(self.scheduler, &self.versus)
            && self.unit.is_none()
            && self.rows.iter().all(|row| row.priority.is_empty());
        if is_version_1 { 1 } else { 2 }
    }
}

impl From<Draft> for StoredDraft {
    fn from(draft: Draft) -> Self {
        let rows = draft.rows.iter().map(|row| StoredRow {
            id: row.id,
            name: row.name.clone(),
            cells: row.cells.to_vec(),
            preempts: row.preempts,
            priority: row.priority.clone(),
        });
        Self {
            alpha: draft.alpha,
            rows: rows.collect(),
            pattern: draft.pattern,
            policy: draft.scheduler.policy,
            versus: match draft.versus[..] {
                [] => None,
                [Scheduler { priorities: Priorities::Edf, policy }] => Some(Versus::One(policy)),
                _ => Some(Versus::Several(draft.versus)),
            },
            until: draft.until,
            priorities: Some(draft.scheduler.priorities).filter(|&order| order != Priorities::Edf),
            unit: draft.unit,
        }
    }
}

impl TryFrom<StoredDraft> for Draft {
    type Error = Error;

    fn try_from(stored: StoredDraft) -> Result<Self, Error> {
        if stored.rows.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        // The table relies on distinct ids, and storage is not to be trusted with that.
        let rows = (0..).zip(stored.rows).map(|(id, StoredRow { name, cells, preempts, priority, .. })| {
            let mut given = cells.into_iter();
            let cells = Field::ALL.map(|_| given.next().unwrap_or_default());
            let deadline_follows = cells[Field::Period as usize] == cells[Field::Deadline as usize];
            Rc::new(DraftRow { id, name, cells, priority, preempts, deadline_follows })
        });
        let scheduler =
            Scheduler { priorities: stored.priorities.unwrap_or_default(), policy: stored.policy };
        Ok(Self {
            alpha: stored.alpha,
            rows: rows.collect(),
            pattern: stored.pattern,
            unit: stored.unit,
            scheduler: scheduler.valid()?,
            versus: match stored.versus {
                None => Vec::new(),
                Some(Versus::One(policy)) => vec![Scheduler::edf(policy)],
                Some(Versus::Several(rivals)) => Setup::rivals(rivals)?,
            },
            until: stored.until,
            generation: 0,
            worth_keeping: false,
        })
    }
}
