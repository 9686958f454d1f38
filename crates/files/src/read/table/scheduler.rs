//! Gives a document the scheduler that its file names, and its tasks their priorities.

use cpedf_core::model::{Error, Policy, Priorities, Scheduler, Ties};

use super::contents::{Origin, Table};
use super::layout::Layout;
use super::priorities;
use super::unmodelled::is_nothing;
use crate::read::words::{Column, Feature, Highest, Meaning, SchedulerName, Setting};
use crate::read::{Ask, Choices, Doubt, Import, Stop, listed, packed, quoted};

pub fn read(table: &Table, layout: &Layout, choices: &Choices, import: &mut Import) -> Result<(), Stop> {
    let orders = layout.setting_values(table, Setting::Priorities);
    let policies = layout.setting_values(table, Setting::Policy);
    let priority_column = layout.index_of(Column::PRIORITY);
    // A file with the key `priorities` is taken for one of ours, which has the keys of our links.
    let named = if orders.is_empty() {
        if let Some(column) = priority_column {
            let is_posix = policies.iter().any(|name| SchedulerName::of(name).is_posix());
            let implied = (is_posix || table.origin == Origin::Tool).then_some(Highest::Largest);
            priorities::read_foreign(table, column, implied, choices, import)?;
        }
        foreign_scheduler(table, &policies, choices, import)?
    } else {
        if let Some(column) = priority_column {
            priorities::read_own(table, column, &mut import.document.tasks)?;
        }
        Some(Scheduler { priorities: own_order(&orders)?, policy: own_policy(&policies)? })
    };
    import.names_scheduler = named.is_some() || layout.is_ours(table) || layout.has(Column::Preempts);
    let scheduler = named.unwrap_or_default().valid()?;
    import.document.priorities = scheduler.priorities;
    import.document.policy = scheduler.policy;
    import.document.ties = own_ties(&layout.setting_values(table, Setting::Ties))?;
    import.warnings.extend(choices.confirm(Doubt::Preemption, unread_preemption(table, layout))?);
    Ok(())
}

/// A column such as "preemptible" says who can be stopped, whereas our X says who may stop others.
fn unread_preemption(table: &Table, layout: &Layout) -> Option<String> {
    let is_unread = |&column: &usize| {
        let heading = packed(&table.header[column]);
        let is_about_preemption =
            heading.contains("preempti") || heading.contains("preempta") || heading == "np";
        let is_negative = heading.starts_with('n');
        let has_exception = table.values(column).any(|value| is_nothing(value) != is_negative);
        layout.meanings[column] == Meaning::Unknown && is_about_preemption && has_exception
    };
    let column = (0..table.width()).find(is_unread)?;
    Some(format!("{} is about preemption, and is not understood.", table.label(column)))
}

fn own_order(names: &[&str]) -> Result<Priorities, Error> {
    if let [name] = names
        && let Some(scheduler) = SchedulerName::of(name).scheduler()
    {
        return Ok(scheduler.priorities);
    }
    Err(not_one_of("priorities", names, Priorities::ALL))
}

fn own_policy(names: &[&str]) -> Result<Policy, Error> {
    if names.is_empty() {
        return Ok(Policy::Own);
    }
    if let [name] = names {
        if let Some(policy) = Policy::from_key(&name.to_lowercase()) {
            return Ok(policy);
        }
        if let Some(scheduler) = SchedulerName::of(name).scheduler() {
            return Ok(scheduler.policy);
        }
    }
    Err(not_one_of("policy", names, Policy::ALL))
}

fn own_ties(names: &[&str]) -> Result<Ties, Error> {
    let ties = match names {
        [] => Some(Ties::default()),
        [name] => Ties::from_key(&name.to_lowercase()),
        _ => None,
    };
    ties.ok_or_else(|| not_one_of("ties", names, Ties::ALL))
}

fn not_one_of(key: &str, given: &[&str], variants: &[impl Copy + Into<&'static str>]) -> Error {
    let allowed: Vec<&str> = variants.iter().map(|&variant| variant.into()).collect();
    let given = quoted_list(given);
    Error::new(format!("“{key}” is {given}, but must be one of {} for all tasks.", allowed.join(", ")))
}

/// The one scheduler that all the `names` stand for. `None` if the file says nothing of one.
fn foreign_scheduler(
    table: &Table,
    names: &[&str],
    choices: &Choices,
    import: &mut Import,
) -> Result<Option<Scheduler>, Stop> {
    let tasks = &import.document.tasks;
    let has_priorities = tasks.iter().any(|task| task.priority.is_some());
    let lacks_priorities = tasks.iter().any(|task| task.priority.is_none());
    let default_order = if has_priorities { Priorities::Given } else { Priorities::Edf };
    let scheduler_name = SchedulerName::of(&names.join(", "));
    let wanted = match names {
        _ if choices.scheduler.is_some() => choices.scheduler,
        [] if !has_priorities => return Ok(None),
        // Beside priorities, "fp" is "fixed priority" and not our "fully preemptive".
        [name]
            if !(has_priorities && *name == "fp")
                && let Some(policy) = Policy::from_key(name) =>
        {
            let priorities = if policy.suits(default_order) { default_order } else { Priorities::Edf };
            Some(Scheduler { priorities, policy })
        }
        _ if scheduler_name.orders().is_empty() => {
            SchedulerName::of(&format!("{}, {}", default_order.key(), names.join(", "))).scheduler()
        }
        _ => scheduler_name.scheduler(),
    };
    let warning = match wanted {
        Some(Scheduler { priorities: Priorities::Given, policy }) if lacks_priorities => {
            import
                .warnings
                .push("Fixed priorities need a priority for every task, so EDF takes their place.".into());
            return Ok(Some(Scheduler::edf(policy)));
        }
        Some(scheduler) => return Ok(Some(scheduler)),
        None if table.origin != Origin::Tool && !scheduler_name.only_names_schedulers() => {
            let cause = format!("The policy {} is not understood. Choose a scheduler.", quoted_list(names));
            return Err(table.ask(cause, Ask::OneOf(answers(lacks_priorities, choices))));
        }
        None if names.len() > 1 => format!(
            "The file names more than one scheduling policy: {}. All tasks are scheduled by EDF.",
            quoted_list(names)
        ),
        None => Feature::Policy.warning(&quoted_list(names)),
    };
    import.warnings.push(warning);
    Ok(Some(Scheduler::default()))
}

fn answers(lacks_priorities: bool, choices: &Choices) -> Vec<(String, Choices)> {
    let mut answers = Vec::new();
    for &priorities in
        Priorities::ALL.iter().filter(|order| !(lacks_priorities && order.needs_priority_field()))
    {
        for (policy, word) in [(Policy::Own, "preemptive"), (Policy::Np, "non-preemptive")] {
            let scheduler = Some(Scheduler { priorities, policy });
            answers.push((
                format!("{}, {word}", priorities.definition().choice),
                Choices { scheduler, ..choices.clone() },
            ));
        }
    }
    answers
}

fn quoted_list(names: &[&str]) -> String {
    listed(names.iter().map(|name| quoted(name)))
}
