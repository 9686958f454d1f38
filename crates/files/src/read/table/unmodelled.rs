//! Warnings about what a file holds and the model does not.

use std::collections::BTreeSet;

use cpedf_core::model::Scheduler;

use super::contents::Table;
use super::layout::Layout;
use crate::read::quoted;
use crate::read::words::number::split_unit;
use crate::read::words::{Feature, Heading, Meaning, SchedulerName};

/// The warning for a file with this many processors, if it needs one.
pub fn processors(count: usize) -> Option<String> {
    (count > 1).then(|| Feature::Processors.warning(&count.to_string()))
}

/// The warning for tasks that open under EDF, if their file names another scheduler.
pub fn policy(name: &str) -> Option<String> {
    let is_edf = name.is_empty() || SchedulerName::of(name).scheduler() == Some(Scheduler::default());
    (!is_edf).then(|| Feature::Policy.warning(&quoted(name)))
}

/// Whether a value asks for nothing: 0, 0.0 ms, none, an empty list.
pub fn is_nothing(value: &str) -> bool {
    let (number, _unit) = split_unit(value.trim());
    let is_zero_or_empty = number.chars().all(|character| "0.,-[]{} ".contains(character));
    is_zero_or_empty || matches!(value.to_lowercase().as_str(), "none" | "no" | "false")
}

/// The warning for a key that stands beside the tasks.
pub fn setting(key: &str, value: &str) -> Option<String> {
    match Heading::new(key).meaning {
        Meaning::Unmodelled(Feature::Processors) => processors(value.parse().ok()?),
        // A lone letter may just as well be the name of a task.
        Meaning::Unmodelled(feature) if !is_nothing(value) && key.len() > 1 => {
            Some(feature.warning(&quoted(key)))
        }
        _ => None,
    }
}

/// The warnings for the columns that hold something which is not modelled.
pub(super) fn features(table: &Table, layout: &Layout) -> Vec<String> {
    let mut warnings = Vec::new();
    for (index, &meaning) in layout.meanings.iter().enumerate() {
        if let Meaning::Unmodelled(feature) = meaning {
            warnings.extend(feature_column(table, index, feature));
        }
    }
    warnings
}

/// There is no warning where nothing is lost, as with a jitter of 0 or a single processor.
fn feature_column(table: &Table, index: usize, feature: Feature) -> Option<String> {
    if feature == Feature::Processors {
        processors(count_processors(table, index))
    } else if table.values(index).all(is_nothing) {
        None
    } else {
        Some(feature.warning(&table.label(index)))
    }
}

/// Under a plural such as "CPUs" a number counts processors. Any other value names one.
fn count_processors(table: &Table, index: usize) -> usize {
    let values: BTreeSet<&str> = table.values(index).collect();
    let is_plural = table.label(index).to_lowercase().ends_with("s”");
    match values.iter().filter_map(|value| value.parse().ok()).max() {
        Some(largest) if is_plural => largest,
        _ => values.len(),
    }
}
