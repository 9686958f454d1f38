//! Warnings about what a file holds and the model does not.

use std::collections::BTreeSet;

use cpedf_core::model::Scheduler;

use super::super::{listed, quoted};
use super::layout::Layout;
use super::{Basis, Column, Heading, Meaning, Table, scheduler};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Jitter,
    Processors,
    Resources,
    Dependencies,
    Policy,
}

impl Feature {
    /// The warning for a file that has this feature. `detail` is its value, or where it stands.
    pub fn warning(self, detail: &str) -> String {
        match self {
            Self::Jitter => format!("Release jitter ({detail}) is not modelled: it is taken as 0."),
            Self::Processors => {
                format!("The file has {detail} processors. Only one is modelled, and all tasks run on it.")
            }
            Self::Resources => format!("Shared resources and their blocking ({detail}) are not modelled."),
            Self::Dependencies => format!("Dependencies between tasks ({detail}) are not modelled."),
            Self::Policy => {
                format!("The file names another scheduling policy, {detail}. The tasks are scheduled by EDF.")
            }
        }
    }
}

pub fn processors(count: usize) -> Option<String> {
    (count > 1).then(|| Feature::Processors.warning(&count.to_string()))
}

/// The warning for tasks that open under EDF, if their file names another scheduler.
pub fn policy(name: &str) -> Option<String> {
    let is_edf = name.is_empty() || scheduler::named(name) == Some(Scheduler::default());
    (!is_edf).then(|| Feature::Policy.warning(&quoted(name)))
}

/// Whether a value asks for nothing: 0, 0.0 ms, none, an empty list.
pub fn is_nothing(value: &str) -> bool {
    let (number, _) = super::number::split_unit(value.trim());
    number.chars().all(|c| "0.,-[]{} ".contains(c))
        || ["none", "no", "false"].contains(&&*value.to_lowercase())
}

/// The warning for a key that stands beside the tasks.
pub fn setting(key: &str, value: &str) -> Option<String> {
    match Heading::new(key).meaning {
        Meaning::Unmodelled(Feature::Processors) => processors(value.parse().ok()?),
        Meaning::Unmodelled(feature) if !is_nothing(value) => Some(feature.warning(&quoted(key))),
        _ => None,
    }
}

pub(super) fn columns(table: &Table, layout: &Layout) -> Vec<String> {
    let (mut warnings, mut unused) = (Vec::new(), Vec::new());
    for (column, &meaning) in layout.0.iter().enumerate() {
        let values: BTreeSet<&str> = table.filled(Some(column)).map(|(row, _)| row.cell(column)).collect();
        let label = table.label(column);
        let warning = match meaning {
            Meaning::Used(Column::Period) if label.eq_ignore_ascii_case("“P”") => {
                Some(format!("Column {label} is read as the period, not as a priority."))
            }
            Meaning::Used(used) if table.headings[column].basis == Basis::Symbol => {
                Some(format!("Column {label} is read as the {}.", used.label()))
            }
            Meaning::Used(_) | Meaning::Shared(_) => continue,
            Meaning::Unmodelled(Feature::Processors) if label.to_lowercase().ends_with("s”") => {
                processors(values.iter().filter_map(|count| count.parse().ok()).max().unwrap_or(values.len()))
            }
            Meaning::Unmodelled(Feature::Processors) => processors(values.len()),
            Meaning::Unmodelled(feature) if !values.iter().all(|value| is_nothing(value)) => {
                Some(feature.warning(&label))
            }
            _ => None,
        };
        match warning {
            Some(warning) => warnings.push(warning),
            // A jitter of 0 or a single processor loses nothing.
            None if !values.is_empty() && !matches!(meaning, Meaning::Unmodelled(_)) => unused.push(label),
            None => {}
        }
    }
    warnings.extend((!unused.is_empty()).then(|| format!("Not used: {}.", listed(unused))));
    warnings
}
