//! The table as it was typed, right or wrong.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Field, Pattern, Scheduler, Task, Unit, default_name, shortened};
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use super::stored_draft::StoredDraft;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredDraft", into = "StoredDraft")]
pub struct Draft {
    pub alpha: String,
    pub rows: Vec<Rc<DraftRow>>,
    pub pattern: Pattern,
    pub unit: Option<Unit>,
    /// What the page shows. Choosing one changes no X. An order that needs priorities fills in the empty ones.
    pub scheduler: Scheduler,
    /// Schedules to show below it, on the same releases.
    pub versus: Vec<Scheduler>,
    pub until: Option<Decimal>,
    /// Changes when another task set is opened, and not when this one is edited.
    pub generation: u32,
    /// Whether it holds work that exists nowhere else, unlike an untouched example or link.
    pub worth_keeping: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DraftRow {
    /// Stays with the row while others come and go.
    pub id: u32,
    pub name: String,
    /// The text of each field, in the order of [`Field::all`].
    pub(super) cells: [String; Field::COUNT],
    pub preempts: bool,
    /// Whether typing T sets D too. It does where the two began equal, until D is edited.
    pub deadline_follows: bool,
}

impl DraftRow {
    pub(super) fn new(id: u32, task: Task) -> Self {
        let mut cells = <[String; Field::COUNT]>::default();
        for field in Field::all() {
            cells[field as usize] = field.get(&task).map(|value| value.to_string()).unwrap_or_default();
        }
        Self {
            id,
            cells,
            preempts: task.preempts,
            deadline_follows: task.deadline == task.period,
            name: task.name,
        }
    }

    pub fn text(&self, field: Field) -> &str {
        &self.cells[field as usize]
    }

    pub fn number(&self, field: Field) -> Option<Decimal> {
        field.read_typed(self.text(field)).ok()
    }

    /// C/T, if both can be read.
    pub fn utilization(&self) -> Option<f64> {
        let period = self.number(Field::Period).filter(|&period| period > Decimal::ZERO)?;
        Some(self.number(Field::Wcet)?.to_f64() / period.to_f64())
    }

    /// The name as sentences and charts show it: short, printable and never empty.
    pub fn label(&self, index: usize) -> String {
        let printable = |letter: char| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}');
        match shortened(self.name.trim(), 20) {
            label if label.is_empty() => default_name(index),
            label => label.chars().map(|letter| if printable(letter) { letter } else { ' ' }).collect(),
        }
    }
}

impl Draft {
    /// Whether the scheduler on show needs a value in this optional field for every task.
    pub fn needs(&self, field: Field) -> bool {
        field == Field::Priority && self.scheduler.priorities.needs_priority_field()
    }
}

impl From<Setup> for Draft {
    fn from(Setup { document, versus, until }: Setup) -> Self {
        Self {
            alpha: document.alpha.to_string(),
            scheduler: document.scheduler(),
            unit: document.unit,
            rows: (0..).zip(document.tasks).map(|(id, task)| DraftRow::new(id, task).into()).collect(),
            pattern: document.pattern,
            versus,
            until,
            generation: 0,
            worth_keeping: false,
        }
    }
}
