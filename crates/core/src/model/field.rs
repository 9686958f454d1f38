//! The numeric fields of a task, each declared once. The document, the draft, links, storage, CSV and the
//! table all work from these declarations.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::{Decimal, Problem, Scale, Task, Ticks};

/// Links and storage of version 1 list their fields in this order, so a new field goes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, VariantArray)]
pub enum Field {
    Period,
    Wcet,
    Deadline,
    Offset,
    Delay,
    Priority,
    Chunk,
}

pub struct FieldDefinition {
    /// Its name in JSON, in storage and in the heading of a CSV column.
    pub key: &'static str,
    /// Its name in a sentence, as in "The period T of τ1 is empty".
    pub label: &'static str,
    /// Its symbol or short name, as in the heading of a column.
    pub heading: &'static str,
    pub kind: ValueKind,
    pub if_absent: IfAbsent,
    /// The first format version that has it.
    pub version: u64,
    /// The link key that lists it for all tasks. The fields of version 1 have none: they are part of `tasks`.
    pub link_key: Option<&'static str>,
    get: fn(&Task) -> Option<Decimal>,
    set: fn(&mut Task, Decimal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// A time greater than 0.
    PositiveTime,
    /// A time that may be 0.
    Time,
    /// A whole number, with 1 the highest.
    Priority,
}

/// What it means if a task does not give the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfAbsent {
    Error,
    SameAsPeriod,
    Zero,
    /// The task has no value. The field is written, and shown in the table, only where it is used.
    Unused,
}

const PERIOD: FieldDefinition = FieldDefinition {
    key: "period",
    label: "period T",
    heading: "T",
    kind: ValueKind::PositiveTime,
    if_absent: IfAbsent::Error,
    version: 1,
    link_key: None,
    get: |task| Some(task.period),
    set: |task, value| task.period = value,
};

const WCET: FieldDefinition = FieldDefinition {
    key: "wcet",
    label: "WCET C",
    heading: "C",
    get: |task| Some(task.wcet),
    set: |task, value| task.wcet = value,
    ..PERIOD
};

const DEADLINE: FieldDefinition = FieldDefinition {
    key: "deadline",
    label: "deadline D",
    heading: "D",
    if_absent: IfAbsent::SameAsPeriod,
    get: |task| Some(task.deadline),
    set: |task, value| task.deadline = value,
    ..PERIOD
};

const OFFSET: FieldDefinition = FieldDefinition {
    key: "offset",
    label: "offset",
    heading: "Offset",
    kind: ValueKind::Time,
    if_absent: IfAbsent::Zero,
    get: |task| Some(task.offset),
    set: |task, value| task.offset = value,
    ..PERIOD
};

const DELAY: FieldDefinition = FieldDefinition {
    key: "delay",
    label: "delay",
    heading: "Delay",
    kind: ValueKind::Time,
    if_absent: IfAbsent::Unused,
    version: 1,
    link_key: None,
    get: |task| task.delay,
    set: |task, value| task.delay = Some(value),
};

const PRIORITY: FieldDefinition = FieldDefinition {
    key: "priority",
    label: "priority",
    heading: "Prio",
    kind: ValueKind::Priority,
    if_absent: IfAbsent::Unused,
    version: 2,
    link_key: Some("priority"),
    get: |task| task.priority.map(|priority| u64::from(priority).into()),
    set: |task, value| task.priority = value.to_u32(),
};

const CHUNK: FieldDefinition = FieldDefinition {
    key: "chunk",
    label: "chunk length q",
    heading: "q",
    kind: ValueKind::PositiveTime,
    if_absent: IfAbsent::Unused,
    version: 3,
    link_key: Some("chunks"),
    get: |task| task.chunk,
    set: |task, value| task.chunk = Some(value),
};

impl Field {
    pub const COUNT: usize = Self::VARIANTS.len();
    pub const ALL: [Self; Self::COUNT] = *Self::VARIANTS.as_array().unwrap();
    /// In links and in JSON, a task's X follows this many fields.
    pub const BEFORE_X: usize = 3;

    pub const fn definition(self) -> &'static FieldDefinition {
        match self {
            Self::Period => &PERIOD,
            Self::Wcet => &WCET,
            Self::Deadline => &DEADLINE,
            Self::Offset => &OFFSET,
            Self::Delay => &DELAY,
            Self::Priority => &PRIORITY,
            Self::Chunk => &CHUNK,
        }
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::VARIANTS.iter().copied()
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::all().find(|field| field.key() == key)
    }

    pub fn key(self) -> &'static str {
        self.definition().key
    }

    pub fn label(self) -> &'static str {
        self.definition().label
    }

    pub fn is_time(self) -> bool {
        match self.definition().kind {
            ValueKind::PositiveTime | ValueKind::Time => true,
            ValueKind::Priority => false,
        }
    }

    pub fn is_optional(self) -> bool {
        self.definition().if_absent == IfAbsent::Unused
    }

    pub fn get(self, task: &Task) -> Option<Decimal> {
        (self.definition().get)(task)
    }

    pub fn set(self, task: &mut Task, value: Decimal) {
        (self.definition().set)(task, value);
    }

    /// Reads a value as a link writes it.
    pub fn read(self, text: &str) -> Result<Decimal, Problem> {
        if self.is_time() {
            return Decimal::read(text);
        }
        let whole: u32 = text.trim().parse().map_err(|_| Problem::NotAPriority)?;
        Ok(u64::from(whole).into())
    }

    /// Reads a value as a user types it into the table.
    pub fn read_typed(self, text: &str) -> Result<Decimal, Problem> {
        if self.is_time() {
            return Decimal::read_typed(text);
        }
        match self.read(text)? {
            priority if priority == Decimal::ZERO => Err(Problem::NotAPriority),
            priority => Ok(priority),
        }
    }

    /// A time of this field in ticks, if the field allows it.
    pub fn ticks(self, value: Decimal, scale: Scale) -> Result<Ticks, Problem> {
        match scale.ticks(value)? {
            0 if self.definition().kind == ValueKind::PositiveTime => Err(Problem::Zero),
            ticks => Ok(ticks),
        }
    }
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Task {
    /// A task that may preempt, with the values that `given` has for its fields and the defaults for the others.
    /// If a field that is needed is absent, it is left at 0, which no task set accepts.
    pub fn from_fields<E>(
        name: String,
        mut given: impl FnMut(Field) -> Result<Option<Decimal>, E>,
    ) -> Result<Self, E> {
        let mut task = Self::new(name, Decimal::ZERO, Decimal::ZERO, Decimal::ZERO);
        for field in Field::all() {
            let default = match field.definition().if_absent {
                IfAbsent::Error | IfAbsent::Zero => Some(Decimal::ZERO),
                IfAbsent::SameAsPeriod => Some(task.period),
                IfAbsent::Unused => None,
            };
            if let Some(value) = given(field)?.or(default) {
                field.set(&mut task, value);
            }
        }
        Ok(task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::limits::MAX_TICKS;
    use crate::model::{Document, TaskSet};

    /// Otherwise every document would use it, and none could be written as an earlier version.
    #[test]
    fn a_field_that_version_1_lacks_is_optional_and_has_a_link_key() {
        let later: Vec<_> = Field::all().skip_while(|field| field.definition().version == 1).collect();
        assert!(later.contains(&Field::Priority));
        for field in later {
            let definition = field.definition();
            assert!(
                definition.version > 1 && field.is_optional() && definition.link_key.is_some(),
                "{field:?}"
            );
        }
    }

    #[test]
    fn a_task_set_checks_every_time_and_names_it() {
        for field in Field::all().filter(|field| field.is_time()) {
            let mut document = Document::from_tuples(0, &[(7, 1, 2)]);
            field.set(&mut document.tasks[0], (MAX_TICKS + 1).into());
            let message = TaskSet::new(&document).unwrap_err().to_string();
            assert!(message.contains(field.label()), "{message}");
        }
    }
}
