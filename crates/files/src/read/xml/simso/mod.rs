//! SimSo, in its older dialect (`className`, `periodic`) and its newer one (`class`, `task_type`).
//!
//! The `cpedf_` fields are those that our writer adds. Whatever was edited in SimSo since wins over them.

mod scheduler;
mod task;

use cpedf_core::model::{Decimal, Document, Error, Field, Scale, Unit, bail};

use super::{APERIODIC_TASKS, Element, first_setting, quoted_name, speed_warning};
use crate::read::table::{Origin, Table, unmodelled};
use crate::read::words::Feature;
use crate::read::{Choices, Import, Stop, list_warning, listed, quoted};

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let (aperiodic, tasks): (Vec<_>, Vec<_>) =
        root.all("task").into_iter().partition(|task| task::is_aperiodic(task));
    if tasks.is_empty() && !aperiodic.is_empty() {
        bail!("All the tasks are aperiodic. The analysis needs a period for each task.");
    }
    let mut table = Table::from_records(tasks.iter().map(|task| task::record(task)))?;
    table.origin = Origin::Tool;
    let mut import = table.import(choices)?;
    restore_times(root, &mut import.document)?;
    let scheduler_warnings = scheduler::read(root, &tasks, &mut import)?;

    import.names_scheduler = true;
    let warnings = &mut import.warnings;
    warnings.extend(list_warning(APERIODIC_TASKS, aperiodic.into_iter().map(quoted_name)));
    let processors = root.all("processor");
    warnings.extend(unmodelled::processors(processors.len()));
    warnings.extend(overhead_warning(root, &processors, &tasks));
    warnings.extend(speed_warning(&processors));
    if !root.all("cache").is_empty() {
        warnings.push("Caches are not modelled.".to_owned());
    }
    if let Some(follower) = first_setting(&tasks, "followed_by") {
        warnings.push(Feature::Dependencies.warning(&follower));
    }
    warnings.extend(task::sporadic_warnings(&tasks));
    warnings.extend(scheduler_warnings);
    Ok(import)
}

fn field<'a>(root: &'a Element, name: &str) -> Option<&'a Element> {
    root.all("field").into_iter().find(|field| field.value("name") == Some(name))
}

/// Whether our writer made the file.
fn is_ours(root: &Element) -> bool {
    field(root, "cpedf_alpha").is_some()
}

/// One of our fields of the scheduler, which hold what belongs to no task.
fn our_setting<T>(root: &Element, name: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>, Error> {
    let Some(field) = field(root, name) else { return Ok(None) };
    let value = field.value("value").unwrap_or_default();
    match read(value) {
        Some(setting) => Ok(Some(setting)),
        None => Err(Error::new(format!("Line {}: {name} cannot be {}.", field.line, quoted(value)))),
    }
}

/// SimSo's times are milliseconds, unless our writer has let them stand for something else.
fn restore_times(root: &Element, document: &mut Document) -> Result<(), Error> {
    document.unit = our_setting(root, "cpedf_unit", Unit::from_key)?;
    if document.unit.is_none() && !is_ours(root) {
        document.unit = Some(Unit::Ms);
    }
    let Some(decimals) = our_setting(root, "cpedf_tick", decimals_of_tick)? else { return Ok(()) };
    for task in &mut document.tasks {
        for field in Field::all().filter(|field| field.is_time()) {
            if let Some(time) = field.get(task) {
                field.set(task, multiplied_by_tick(time, decimals)?);
            }
        }
    }
    document.alpha = multiplied_by_tick(document.alpha, decimals)?;
    Ok(())
}

/// 2 for "0.01".
fn decimals_of_tick(text: &str) -> Option<usize> {
    let tick = Decimal::read(text).ok()?;
    Scale::all().position(|scale| scale.tick() == tick)
}

fn multiplied_by_tick(time: Decimal, decimals: usize) -> Result<Decimal, Error> {
    Decimal::read_shifted(&time.to_string(), -(decimals as i32))
        .map_err(|problem| problem.of(format_args!("The time {time}, multiplied by cpedf_tick,")))
}

fn overhead_warning(root: &Element, processors: &[&Element], tasks: &[&Element]) -> Option<String> {
    let schedulers = root.all("sched");
    let mut overheads = Vec::new();
    for key in ["overhead", "overhead_activate", "overhead_terminate"] {
        overheads.extend(first_setting(&schedulers, key));
    }
    for key in ["cs_overhead", "cl_overhead"] {
        overheads.extend(first_setting(processors, key));
    }
    overheads.extend(first_setting(tasks, "preemption_cost"));
    if root.value("etm") == Some("fixedpenalty") {
        overheads.push("etm = fixedpenalty".to_owned());
    }
    if overheads.is_empty() {
        return None;
    }
    Some(format!(
        "SimSo's overheads, in cycles, are left out ({}): they are not charged as alpha is. \
         Set alpha to stand for them.",
        listed(overheads)
    ))
}
