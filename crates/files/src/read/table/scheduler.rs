//! Gives a document the scheduler that its file names, and its tasks their priorities.

use cpedf_core::model::{Error, Policy, Priorities, Scheduler, Task};

use super::column::{Column, Setting};
use super::contents::Table;
use super::feature::Feature;
use super::highest::Highest;
use super::layout::Layout;
use super::priorities;
use super::scheduler_names::{is_posix, scheduler_named};
use crate::read::{Choices, Import, listed, quoted};

pub fn read(table: &Table, layout: &Layout, choices: &Choices, import: &mut Import) -> Result<(), Error> {
    let orders = layout.setting_values(table, Setting::Priorities);
    let policies = layout.setting_values(table, Setting::Policy);
    let priority_column = layout.index_of(Column::PRIORITY);

    // A file with the key `priorities` is taken for one of ours, which has the keys of our links.
    let is_ours = !orders.is_empty();
    let scheduler = if is_ours {
        if let Some(column) = priority_column {
            priorities::read_own(table, column, &mut import.document.tasks)?;
        }
        Scheduler { priorities: own_order(&orders)?, policy: own_policy(&policies)? }
    } else {
        if let Some(column) = priority_column {
            priorities::read_foreign(table, column, implied_direction(table, &policies), choices, import);
        }
        foreign_scheduler(&policies, &import.document.tasks).unwrap_or_else(|warning| {
            import.warnings.push(warning);
            Scheduler::default()
        })
    };

    let scheduler = scheduler.valid()?;
    import.document.priorities = scheduler.priorities;
    import.document.policy = scheduler.policy;
    Ok(())
}

fn own_order(names: &[&str]) -> Result<Priorities, Error> {
    if let [name] = names
        && let Some(scheduler) = scheduler_named(name)
    {
        return Ok(scheduler.priorities);
    }
    let allowed: Vec<&str> = Priorities::ALL.iter().map(|order| order.key()).collect();
    Err(not_one_of("priorities", names, &allowed))
}

fn own_policy(names: &[&str]) -> Result<Policy, Error> {
    if names.is_empty() {
        return Ok(Policy::Own);
    }
    if let [name] = names {
        if let Some(policy) = Policy::from_key(&name.to_lowercase()) {
            return Ok(policy);
        }
        if let Some(scheduler) = scheduler_named(name) {
            return Ok(scheduler.policy);
        }
    }
    let allowed: Vec<&str> = Policy::ALL.iter().map(|policy| policy.key()).collect();
    Err(not_one_of("policy", names, &allowed))
}

fn not_one_of(key: &str, given: &[&str], allowed: &[&str]) -> Error {
    let given = quoted_list(given);
    Error::new(format!("“{key}” is {given}, but must be one of {} for all tasks.", allowed.join(", ")))
}

fn implied_direction(table: &Table, policies: &[&str]) -> Option<Highest> {
    if table.highest.is_none() && policies.iter().any(|name| is_posix(name)) {
        return Some(Highest::Largest);
    }
    table.highest
}

/// The one scheduler that all the `names` stand for, or else the warning that says why EDF takes its place.
fn foreign_scheduler(names: &[&str], tasks: &[Task]) -> Result<Scheduler, String> {
    let has_priorities = tasks.iter().any(|task| task.priority.is_some());
    let wanted = match names.first() {
        Some(name) => foreign_meaning(name, has_priorities),
        None if has_priorities => Some(Scheduler { priorities: Priorities::Given, policy: Policy::Own }),
        None => Some(Scheduler::default()),
    };
    if names.iter().any(|name| foreign_meaning(name, has_priorities) != wanted) {
        return Err(format!(
            "The file names more than one scheduling policy: {}. All tasks are scheduled by EDF.",
            quoted_list(names)
        ));
    }
    let Some(wanted) = wanted else { return Err(Feature::Policy.warning(&quoted_list(names))) };
    if wanted.priorities == Priorities::Given && tasks.iter().any(|task| task.priority.is_none()) {
        return Err(
            "Fixed priorities need a priority for every task, so the tasks are scheduled by EDF.".into()
        );
    }
    Ok(wanted)
}

/// The scheduler that `name` stands for in a file that does not give its order as ours do.
fn foreign_meaning(name: &str, has_priorities: bool) -> Option<Scheduler> {
    match Policy::from_key(name) {
        // Beside priorities, "fp" is "fixed priority" and not our "fully preemptive".
        Some(Policy::Fp) if has_priorities => scheduler_named(name),
        Some(policy) if has_priorities && policy.suits(Priorities::Given) => {
            Some(Scheduler { priorities: Priorities::Given, policy })
        }
        Some(policy) => Some(Scheduler::edf(policy)),
        None => scheduler_named(name),
    }
}

fn quoted_list(names: &[&str]) -> String {
    listed(names.iter().map(|name| quoted(name)))
}
