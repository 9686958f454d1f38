//! Numbers that can hardly be meant. A set may be overloaded, but not in these ways.

use std::collections::BTreeSet;

use cpedf_core::model::{Decimal, Task};

use super::contents::{Origin, Table};
use super::guess::guess_columns;
use super::layout::Layout;
use crate::read::words::Meaning;
use crate::read::{Ask, Choices, Doubt, Stop, quoted};

/// Asks about such numbers. Once the user has accepted them, it gives a warning.
pub fn check(
    table: &Table,
    layout: &Layout,
    tasks: &[Task],
    choices: &Choices,
) -> Result<Option<String>, Stop> {
    if layout.is_ours(table) || table.origin == Origin::Tool || choices.columns.is_some() {
        return Ok(None);
    }
    let overruns = tasks.iter().filter(|task| task.wcet > task.period && task.period > Decimal::ZERO).count();
    let late = tasks.iter().filter(|task| task.wcet > task.deadline).count();
    let is_most = |count: usize| count > 1 && 2 * count > tasks.len();
    let utilization = utilization(tasks);
    if table.legend.is_some() && (overruns > 0 || is_most(late)) {
        let order =
            table.header.iter().filter(|heading| *heading != "name").cloned().collect::<Vec<_>>().join(", ");
        let cause = format!(
            "In the order ({order}), C is above T or D for {} of {} tasks. Say which column is which.",
            overruns.max(late),
            tasks.len()
        );
        let only_names =
            |&meaning: &Meaning| if meaning == Meaning::NAME { meaning } else { Meaning::Unknown };
        let meanings: Vec<Meaning> = layout.meanings.iter().map(only_names).collect();
        return Err(table.ask(cause, Ask::Columns(guess_columns(table, &meanings))));
    }
    let mut names = BTreeSet::new();
    let cause = if is_most(overruns) {
        Some(format!(
            "C is above T for {overruns} of {} tasks. Check the columns and their units.",
            tasks.len()
        ))
    } else if utilization > 1.0 {
        let repeated = tasks.iter().find(|task| !names.insert(&task.name));
        repeated.map(|task| {
            format!(
                "The name {} comes twice, and U is {utilization:.2}. The table may hold several sets.",
                quoted(&task.name)
            )
        })
    } else {
        None
    };
    choices.confirm(Doubt::Numbers, cause)
}

pub fn utilization(tasks: &[Task]) -> f64 {
    tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).filter(|share| share.is_finite()).sum()
}
