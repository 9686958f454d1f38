//! SimSo, in its older dialect (`className`, `periodic`) and its newer one (`class`, `task_type`).
//!
//! The `cpedf_` fields are those that our writer adds. Whatever was edited in SimSo since wins over them.

mod scheduler;
mod task;
#[cfg(test)]
mod tests;

use cpedf_core::model::{Decimal, Document, Error, Scale, Unit};

use super::super::table::Table;
use super::super::table::unmodelled::{self, Feature};
use super::super::{Choices, Import, Stop, listed, quoted};
use super::{Element, recurring, setting, speed};

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let (all_tasks, processors, schedulers) = (root.all("task"), root.all("processor"), root.all("sched"));
    let (tasks, left_out) = recurring(&all_tasks, task::is_aperiodic)?;
    let mut import = Table::from_records(tasks.iter().map(|task| task::record(task)))?.import(choices)?;
    restore_times(root, &mut import.document)?;
    let about_scheduler = scheduler::read(root, &tasks, &mut import.document)?;
    let warnings = [
        left_out,
        unmodelled::processors(processors.len()),
        overheads(root, &schedulers, &processors, &tasks),
        speed(&processors),
        (!root.all("cache").is_empty()).then(|| "Caches are not modelled.".to_owned()),
        setting(&tasks, "followed_by").map(|detail| Feature::Dependencies.warning(&detail)),
    ];
    Ok(import
        .warn(warnings.into_iter().flatten())
        .warn(task::sporadic_warnings(&tasks))
        .warn(about_scheduler))
}

fn field<'a>(root: &'a Element, name: &str) -> Option<&'a Element> {
    root.all("field").into_iter().find(|field| field.value("name") == Some(name))
}

/// One of our fields of the scheduler, which hold what belongs to no task.
fn our_setting<T>(root: &Element, name: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>, Error> {
    let Some(field) = field(root, name) else { return Ok(None) };
    let value = field.value("value").unwrap_or_default();
    let unknown = || Error::new(format!("Line {}: {name} cannot be {}.", field.line, quoted(value)));
    read(value).map(Some).ok_or_else(unknown)
}

/// SimSo's times are milliseconds, unless our writer has let them stand for something else.
fn restore_times(root: &Element, document: &mut Document) -> Result<(), Error> {
    let is_ours = field(root, "cpedf_alpha").is_some();
    document.unit = our_setting(root, "cpedf_unit", Unit::from_key)?.or((!is_ours).then_some(Unit::Ms));
    let decimals = |tick: &str| Scale::all().position(|scale| Decimal::read(tick) == Ok(scale.tick()));
    let Some(decimals) = our_setting(root, "cpedf_tick", decimals)? else { return Ok(()) };
    let of_tasks = document.tasks.iter_mut().flat_map(|task| {
        [&mut task.period, &mut task.wcet, &mut task.deadline, &mut task.offset]
            .into_iter()
            .chain(&mut task.delay)
    });
    for time in of_tasks.chain([&mut document.alpha]) {
        *time = Decimal::read_shifted(&time.to_string(), -(decimals as i32))
            .map_err(|problem| problem.of(format_args!("The time {time}, multiplied by cpedf_tick,")))?;
    }
    Ok(())
}

fn overheads(
    root: &Element,
    schedulers: &[&Element],
    processors: &[&Element],
    tasks: &[&Element],
) -> Option<String> {
    let penalty = (root.value("etm") == Some("fixedpenalty")).then(|| "etm = fixedpenalty".to_owned());
    let overheads: Vec<String> = [
        (schedulers, "overhead"),
        (schedulers, "overhead_activate"),
        (schedulers, "overhead_terminate"),
        (processors, "cs_overhead"),
        (processors, "cl_overhead"),
        (tasks, "preemption_cost"),
    ]
    .into_iter()
    .filter_map(|(elements, key)| setting(elements, key))
    .chain(penalty)
    .collect();
    (!overheads.is_empty()).then(|| {
        format!(
            "SimSo's overheads, in cycles, are left out ({}): they are not charged as alpha is. \
             Set alpha to stand for them.",
            listed(overheads)
        )
    })
}
