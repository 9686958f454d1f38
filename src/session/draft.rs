//! The table as it was typed, right or wrong.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::analysis::Policy;
use crate::formats::link::Setup;
use crate::model::{Decimal, Field, Pattern, Task, default_name, shortened};

/// Browser storage holds this as JSON: a change of shape needs a new version and a migration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub alpha: String,
    pub rows: Vec<Rc<DraftRow>>,
    pub pattern: Pattern,
    pub policy: Policy,
    pub versus: Option<Policy>,
    pub until: Option<Decimal>,
    /// Changes when another task set is opened, and not when this one is edited.
    #[serde(skip)]
    pub generation: u32,
    /// Whether it holds work that exists nowhere else, unlike an untouched example or link.
    #[serde(skip)]
    pub worth_keeping: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DraftRow {
    /// Stays with the row while others come and go.
    pub id: u32,
    pub name: String,
    /// In the order of [`Field::ALL`].
    pub cells: [String; Field::ALL.len()],
    pub preempts: bool,
}

fn text(time: Option<Decimal>) -> String {
    time.map(|time| time.to_string()).unwrap_or_default()
}

impl DraftRow {
    pub(super) fn new(id: u32, task: Task) -> Self {
        let cells = [Some(task.period), Some(task.wcet), Some(task.deadline), Some(task.offset), task.delay];
        Self { id, name: task.name, cells: cells.map(text), preempts: task.preempts }
    }

    /// C/T, if both can be read.
    pub fn utilization(&self) -> Option<f64> {
        let read = |field: Field| Decimal::read(&self.cells[field as usize]).ok().map(Decimal::to_f64);
        Some(read(Field::Wcet)? / read(Field::Period).filter(|&period| period > 0.0)?)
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

impl From<Setup> for Draft {
    fn from(Setup { document, policy, versus, until }: Setup) -> Self {
        Self {
            alpha: document.alpha.to_string(),
            rows: (0..).zip(document.tasks).map(|(id, task)| DraftRow::new(id, task).into()).collect(),
            pattern: document.pattern,
            policy,
            versus,
            until,
            generation: 0,
            worth_keeping: false,
        }
    }
}
