//! The document as JSON, in which most fields may be left out.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use strum::VariantArray;

use super::limits::MAX_TASKS;
use super::{
    Decimal, Document, Error, Field, Format, IfAbsent, Pattern, Policy, Priorities, Task, Ties, Unit,
    default_name,
};

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a document such as {alpha: 1, tasks: [{period: 7, wcet: 1}]}")]
pub(super) struct Stored {
    #[serde(default, deserialize_with = "known_version")]
    version: u64,
    #[serde(default)]
    alpha: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priorities: Option<Priorities>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ties: Option<Ties>,
    #[serde(skip_serializing_if = "Option::is_none")]
    policy: Option<Policy>,
    tasks: Vec<StoredTask>,
    #[serde(skip_serializing_if = "Option::is_none")]
    releases: Option<Pattern>,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    let version = u64::deserialize(deserializer)?;
    Format::FILE.check(version).map_err(de::Error::custom)?;
    Ok(version)
}

impl TryFrom<Stored> for Document {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        if stored.tasks.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        let tasks = stored.tasks.into_iter().enumerate().map(|(index, stored)| {
            let StoredTask { mut task, is_named } = stored;
            if !is_named {
                task.name = default_name(index);
            }
            task
        });
        Ok(Self {
            alpha: stored.alpha,
            tasks: tasks.collect(),
            pattern: stored.releases.unwrap_or_default(),
            priorities: stored.priorities.unwrap_or_default(),
            ties: stored.ties.unwrap_or_default(),
            policy: stored.policy.unwrap_or_default(),
            unit: stored.unit,
        })
    }
}

impl From<Document> for Stored {
    fn from(document: Document) -> Self {
        // Files of version 1 had no policy at all.
        let policy_version =
            if document.policy == Policy::Own { 1 } else { document.policy.version().max(2) };
        let version = document.version_apart_from_policy().max(policy_version);
        let tasks = document.tasks.into_iter().map(|task| StoredTask { task, is_named: true });
        Self {
            version,
            alpha: document.alpha,
            unit: document.unit,
            priorities: unless_default(document.priorities),
            ties: unless_default(document.ties),
            policy: unless_default(document.policy),
            tasks: tasks.collect(),
            releases: unless_default(document.pattern),
        }
    }
}

/// A default is left out of the file.
fn unless_default<T: Default + PartialEq>(value: T) -> Option<T> {
    if value == T::default() { None } else { Some(value) }
}

const NAME: &str = "name";
const PREEMPTS: &str = "preempts";

/// Every key that a task can have.
pub const TASK_KEYS: [&str; Field::COUNT + 2] = {
    let mut keys = [NAME; Field::COUNT + 2];
    keys[1] = PREEMPTS;
    let mut index = 0;
    while index < Field::COUNT {
        keys[index + 2] = Field::VARIANTS[index].definition().key;
        index += 1;
    }
    keys
};

/// One task as JSON: its name, its X, and each field under its key.
struct StoredTask {
    task: Task,
    /// If not, the document names it after its row.
    is_named: bool,
}

impl Serialize for StoredTask {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let task = &self.task;
        let values = Field::all().filter_map(|field| field.get(task)).count();
        let mut object = serializer.serialize_struct("Task", values + 2)?;
        object.serialize_field(NAME, &task.name)?;
        for (index, field) in Field::all().enumerate() {
            if index == Field::BEFORE_X {
                object.serialize_field(PREEMPTS, &task.preempts)?;
            }
            if let Some(value) = field.get(task) {
                object.serialize_field(field.key(), &value)?;
            }
        }
        object.end()
    }
}

impl<'de> Deserialize<'de> for StoredTask {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Task", &TASK_KEYS, TaskVisitor)
    }
}

struct TaskVisitor;

impl<'de> de::Visitor<'de> for TaskVisitor {
    type Value = StoredTask;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a task such as {period: 7, wcet: 1}")
    }

    fn visit_map<Map: de::MapAccess<'de>>(self, mut map: Map) -> Result<StoredTask, Map::Error> {
        let mut name: Option<String> = None;
        let mut preempts: Option<Flag> = None;
        let mut values = [None; Field::COUNT];
        let mut seen_keys = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            if let Some(&known) = TASK_KEYS.iter().find(|&&known| known == key) {
                if seen_keys.contains(&known) {
                    return Err(de::Error::duplicate_field(known));
                }
                seen_keys.push(known);
            }
            match (key.as_str(), Field::from_key(&key)) {
                (NAME, _) => name = map.next_value()?,
                (PREEMPTS, _) => preempts = map.next_value()?,
                (_, Some(field)) => values[field as usize] = next_value(&mut map, field)?,
                (_, None) => _ = map.next_value::<de::IgnoredAny>()?,
            }
        }
        let is_named = name.is_some();
        let mut task = Task::from_fields(name.unwrap_or_default(), |field| match values[field as usize] {
            None if field.definition().if_absent == IfAbsent::Error => {
                Err(de::Error::missing_field(field.key()))
            }
            value => Ok(value),
        })?;
        task.preempts = preempts.is_none_or(|Flag(preempts)| preempts);
        Ok(StoredTask { task, is_named })
    }
}

/// A field that has a default may also be null.
fn next_value<'de, Map: de::MapAccess<'de>>(
    map: &mut Map,
    field: Field,
) -> Result<Option<Decimal>, Map::Error> {
    if !field.is_time() {
        let whole: Option<u32> = map.next_value()?;
        return Ok(whole.map(|whole| u64::from(whole).into()));
    }
    if field.definition().if_absent == IfAbsent::Error {
        map.next_value().map(Some)
    } else {
        map.next_value()
    }
}

/// X as a boolean, or as the 0 or 1 that `assign` returns.
struct Flag(bool);

impl<'de> Deserialize<'de> for Flag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(FlagVisitor)
    }
}

struct FlagVisitor;

impl de::Visitor<'_> for FlagVisitor {
    type Value = Flag;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("`preempts` to be true, false, 1 or 0")
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Flag, E> {
        Ok(Flag(flag))
    }

    fn visit_i64<E: de::Error>(self, bit: i64) -> Result<Flag, E> {
        match bit {
            0 | 1 => Ok(Flag(bit == 1)),
            _ => Err(E::invalid_value(de::Unexpected::Signed(bit), &self)),
        }
    }

    fn visit_u64<E: de::Error>(self, bit: u64) -> Result<Flag, E> {
        self.visit_i64(bit.try_into().unwrap_or(i64::MAX))
    }
}
