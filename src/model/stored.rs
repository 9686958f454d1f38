//! The document as JSON, in which most fields may be left out.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{
    Decimal, Document, Error, Format, Pattern, Policy, Priorities, Task, Unit, default_name,
    limits::MAX_TASKS,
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
    policy: Option<Policy>,
    tasks: Vec<StoredTask>,
    #[serde(skip_serializing_if = "Option::is_none")]
    releases: Option<Pattern>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a task such as {period: 7, wcet: 1}")]
struct StoredTask {
    name: Option<String>,
    period: Decimal,
    wcet: Decimal,
    deadline: Option<Decimal>,
    preempts: Option<Flag>,
    offset: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delay: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<u32>,
}

/// X as a boolean, or as the 0 or 1 that `assign` returns.
#[derive(Serialize)]
struct Flag(bool);

impl<'de> Deserialize<'de> for Flag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(true))
    }
}

impl de::Visitor<'_> for Flag {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("`preempts` to be true, false, 1 or 0")
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Self, E> {
        Ok(Self(flag))
    }

    fn visit_i64<E: de::Error>(self, bit: i64) -> Result<Self, E> {
        match bit {
            0 | 1 => Ok(Self(bit == 1)),
            _ => Err(E::invalid_value(de::Unexpected::Signed(bit), &self)),
        }
    }

    fn visit_u64<E: de::Error>(self, bit: u64) -> Result<Self, E> {
        self.visit_i64(bit.try_into().unwrap_or(i64::MAX))
    }
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    let version = u64::deserialize(deserializer)?;
    Format::FILE.check(version).map(|()| version).map_err(de::Error::custom)
}

impl TryFrom<Stored> for Document {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        if stored.tasks.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        let tasks = stored.tasks.into_iter().enumerate().map(|(index, task)| Task {
            name: task.name.unwrap_or_else(|| default_name(index)),
            period: task.period,
            wcet: task.wcet,
            deadline: task.deadline.unwrap_or(task.period),
            offset: task.offset.unwrap_or_default(),
            preempts: task.preempts.is_none_or(|flag| flag.0),
            delay: task.delay,
            priority: task.priority,
        });
        Ok(Self {
            alpha: stored.alpha,
            tasks: tasks.collect(),
            pattern: stored.releases.unwrap_or_default(),
            priorities: stored.priorities.unwrap_or_default(),
            policy: stored.policy.unwrap_or_default(),
            unit: stored.unit,
        })
    }
}

impl From<Document> for Stored {
    fn from(document: Document) -> Self {
        let version = if document.has_priorities_or_unit() || document.policy != Policy::Own { 2 } else { 1 };
        let tasks = document.tasks.into_iter().map(|task| StoredTask {
            name: Some(task.name),
            period: task.period,
            wcet: task.wcet,
            deadline: Some(task.deadline),
            preempts: Some(Flag(task.preempts)),
            offset: Some(task.offset),
            delay: task.delay,
            priority: task.priority,
        });
        let releases = Some(document.pattern).filter(|pattern| *pattern != Pattern::Periodic);
        Self {
            version,
            alpha: document.alpha,
            unit: document.unit,
            priorities: Some(document.priorities).filter(|&order| order != Priorities::Edf),
            policy: Some(document.policy).filter(|&policy| policy != Policy::Own),
            tasks: tasks.collect(),
            releases,
        }
    }
}
