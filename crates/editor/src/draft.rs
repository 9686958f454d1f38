//! The table as it was typed, right or wrong.

use std::collections::BTreeSet;
use std::rc::Rc;

use cpedf_core::model::{
    Decimal, Field, Pattern, Scheduler, Task, Ties, Unit, default_name, distinct_names, shortened,
};
use cpedf_files::link::Setup;
use serde::{Deserialize, Serialize};

use super::stored_draft::StoredDraft;

const MOST_LETTERS_IN_A_LABEL: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredDraft", into = "StoredDraft")]
pub struct Draft {
    pub alpha: String,
    pub rows: Vec<Rc<DraftRow>>,
    /// No id is used twice, since the charts may still show a row that has been deleted.
    pub(super) next_row_id: u32,
    pub pattern: Pattern,
    pub unit: Option<Unit>,
    /// The scheduler on show. Choosing one changes no X. An order that needs priorities fills in the empty ones.
    pub scheduler: Scheduler,
    pub ties: Ties,
    /// Whether the user or the opened set has chosen `ties`. Until then it follows what is typed as priorities.
    pub are_ties_chosen: bool,
    /// Its rivals, whose schedules are shown below its own, on the same releases.
    pub versus: Vec<Scheduler>,
    /// Where the user wants the schedule to end.
    pub until: Option<Decimal>,
    /// Changes when another task set is opened, and not when this one is edited.
    pub generation: u32,
    /// Whether it has been edited or imported, unlike an untouched example or link.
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
        let cells =
            Field::ALL.map(|field| field.get(&task).map(|value| value.to_string()).unwrap_or_default());
        let deadline_follows = task.deadline == task.period;
        Self { id, name: task.name, cells, preempts: task.preempts, deadline_follows }
    }

    pub fn text(&self, field: Field) -> &str {
        &self.cells[field as usize]
    }

    pub(super) fn type_into(&mut self, field: Field, text: String) {
        match field {
            Field::Period if self.deadline_follows => self.cells[Field::Deadline as usize].clone_from(&text),
            Field::Deadline => self.deadline_follows = false,
            _ => {}
        }
        self.cells[field as usize] = text;
    }

    pub fn number(&self, field: Field) -> Option<Decimal> {
        field.read_typed(self.text(field)).ok()
    }

    /// T, if it can be read and is above 0.
    pub(super) fn period(&self) -> Option<Decimal> {
        self.number(Field::Period).filter(|&period| period > Decimal::ZERO)
    }

    /// C/T, if both can be read.
    pub fn utilization(&self) -> Option<f64> {
        let period = self.period()?;
        let wcet = self.number(Field::Wcet)?;
        Some(wcet.to_f64() / period.to_f64())
    }

    /// The name as sentences and charts show it: short, printable and never empty.
    pub fn label(&self, index: usize) -> String {
        as_label(&shortened(self.name.trim(), MOST_LETTERS_IN_A_LABEL), index)
    }
}

impl Draft {
    /// The label of each row. Long names that would get the same one are shortened in another way.
    pub(super) fn labels(&self) -> Vec<String> {
        let names: Vec<&str> = self.rows.iter().map(|row| row.name.trim()).collect();
        let short_names = distinct_names(&names, MOST_LETTERS_IN_A_LABEL);
        short_names.iter().enumerate().map(|(index, name)| as_label(name, index)).collect()
    }
}

fn as_label(short_name: &str, index: usize) -> String {
    if short_name.is_empty() {
        return default_name(index);
    }
    short_name.chars().map(|letter| if is_printable(letter) { letter } else { ' ' }).collect()
}

/// Charts are exported as SVG, and XML does not allow U+FFFE and U+FFFF.
fn is_printable(letter: char) -> bool {
    !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}')
}

impl Draft {
    /// Whether the scheduler on show needs a value in this optional field for every task.
    pub fn needs(&self, field: Field) -> bool {
        field == Field::Priority && self.scheduler.priorities.needs_priority_field()
    }

    pub(super) fn row_ids(&self) -> Vec<u32> {
        self.rows.iter().map(|row| row.id).collect()
    }

    /// The scheduler on show, and its rivals.
    pub fn schedulers(&self) -> impl Iterator<Item = &Scheduler> {
        self.versus.iter().chain([&self.scheduler])
    }

    pub(super) fn has_equal_priorities(&self) -> bool {
        let mut seen = BTreeSet::new();
        let mut priorities = self.rows.iter().filter_map(|row| row.number(Field::Priority));
        priorities.any(|priority| !seen.insert(priority))
    }

    /// Marks it as work that exists nowhere else.
    pub fn kept(self) -> Self {
        Self { worth_keeping: true, ..self }
    }

    /// A set that opens with equal priorities, or with ties by arrival, keeps its rule for them.
    pub(super) fn with_ties_as_opened(self) -> Self {
        Self { are_ties_chosen: self.ties != Ties::default() || self.has_equal_priorities(), ..self }
    }
}

impl From<Setup> for Draft {
    fn from(Setup { document, versus, until }: Setup) -> Self {
        Self {
            alpha: document.alpha.to_string(),
            scheduler: document.scheduler(),
            ties: document.ties,
            are_ties_chosen: false,
            unit: document.unit,
            next_row_id: document.tasks.len() as u32,
            rows: (0..).zip(document.tasks).map(|(id, task)| DraftRow::new(id, task).into()).collect(),
            pattern: document.pattern,
            versus,
            until,
            generation: 0,
            worth_keeping: false,
        }
        .with_ties_as_opened()
    }
}
