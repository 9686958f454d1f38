//! The document as JSON, in which most fields may be left out.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::limits::MAX_TASKS;
use super::stored_task::StoredTask;
use super::{Decimal, Document, Error, Format, Pattern, Policy, Priorities, Ties, Unit, default_name};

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
