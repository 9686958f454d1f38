//! A draft as JSON. A new field is optional and is left out while it is empty, so that old entries open
//! and a draft that version 1 can hold is still written as version 1 wrote it.

use std::collections::BTreeMap;
use std::rc::Rc;

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Decimal, Error, Field, Pattern, Policy, Priorities, Scheduler, Ties, Unit};
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use super::{Draft, DraftRow};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredDraft {
    alpha: String,
    rows: Vec<StoredRow>,
    pattern: Pattern,
    policy: Policy,
    versus: Option<StoredVersus>,
    until: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priorities: Option<Priorities>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ties: Option<Ties>,
}

#[derive(Serialize, Deserialize)]
struct StoredRow {
    id: u32,
    name: String,
    /// The fields of version 1, in order. Missing ones are empty.
    cells: Vec<String>,
    preempts: bool,
    /// Each later field that is not empty, under its key.
    #[serde(flatten)]
    later_cells: BTreeMap<String, String>,
}

impl StoredRow {
    fn new(row: &DraftRow) -> Self {
        let mut cells = Vec::new();
        let mut later_cells = BTreeMap::new();
        for field in Field::all() {
            let text = row.text(field).to_owned();
            if field.definition().version == 1 {
                cells.push(text);
            } else if !text.is_empty() {
                later_cells.insert(field.key().to_owned(), text);
            }
        }
        Self { id: row.id, name: row.name.clone(), cells, preempts: row.preempts, later_cells }
    }

    fn into_row(self, id: u32) -> DraftRow {
        let cells = Field::ALL.map(|field| {
            let text = if field.definition().version == 1 {
                self.cells.get(field as usize)
            } else {
                self.later_cells.get(field.key())
            };
            text.cloned().unwrap_or_default()
        });
        let deadline_follows = cells[Field::Period as usize] == cells[Field::Deadline as usize];
        DraftRow { id, name: self.name, cells, preempts: self.preempts, deadline_follows }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredVersus {
    /// Version 1: one policy, under EDF.
    One(Policy),
    Several(Vec<Scheduler>),
}

impl Draft {
    /// The oldest format version that can hold this draft.
    pub(super) fn storage_version(&self) -> u64 {
        let mut version = Setup::version_of(self.scheduler, &self.versus)
            .max(self.ties.version())
            .max(self.pattern.version());
        if self.unit.is_some() {
            version = version.max(Unit::VERSION);
        }
        for field in Field::all() {
            let is_used = self.rows.iter().any(|row| !row.text(field).is_empty());
            if is_used {
                version = version.max(field.definition().version);
            }
        }
        version
    }
}

impl From<Draft> for StoredDraft {
    fn from(draft: Draft) -> Self {
        let Scheduler { priorities, policy } = draft.scheduler;
        let rows = draft.rows.iter().map(|row| StoredRow::new(row));
        Self {
            alpha: draft.alpha,
            rows: rows.collect(),
            pattern: draft.pattern,
            policy,
            versus: match draft.versus[..] {
                [] => None,
                [Scheduler { priorities: Priorities::Edf, policy }] => Some(StoredVersus::One(policy)),
                _ => Some(StoredVersus::Several(draft.versus)),
            },
            until: draft.until,
            priorities: if priorities == Priorities::Edf { None } else { Some(priorities) },
            unit: draft.unit,
            ties: if draft.ties == Ties::Table { None } else { Some(draft.ties) },
        }
    }
}

impl TryFrom<StoredDraft> for Draft {
    type Error = Error;

    fn try_from(stored: StoredDraft) -> Result<Self, Error> {
        if stored.rows.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        let next_row_id = stored.rows.len() as u32;
        // The table relies on distinct ids. Stored ones might repeat, so the rows are numbered afresh.
        let rows = (0..).zip(stored.rows).map(|(id, row)| Rc::new(row.into_row(id)));
        let scheduler =
            Scheduler { priorities: stored.priorities.unwrap_or_default(), policy: stored.policy };
        let draft = Self {
            alpha: stored.alpha,
            rows: rows.collect(),
            next_row_id,
            pattern: stored.pattern,
            unit: stored.unit,
            ties: stored.ties.unwrap_or_default(),
            are_ties_chosen: false,
            scheduler: scheduler.valid()?,
            versus: match stored.versus {
                None => Vec::new(),
                Some(StoredVersus::One(policy)) => vec![Scheduler::edf(policy)],
                Some(StoredVersus::Several(rivals)) => Setup::rivals(rivals)?,
            },
            until: stored.until,
            generation: 0,
            worth_keeping: false,
        };
        Ok(draft.with_ties_as_opened())
    }
}
