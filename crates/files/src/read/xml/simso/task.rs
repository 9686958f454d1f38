//! One of SimSo's tasks as a row of the table.

use cpedf_core::model::{Decimal, Error, Problem, Scale};

use crate::read::list_warning;
use crate::read::table::Record;
use crate::read::xml::{Element, quoted_name};
use crate::simso_terms;

/// The attributes that become cells as they stand. The heading of one of our own is its name without `cpedf_`.
const KEYS: [&str; 7] =
    ["WCET", "deadline", "activationDate", "cpedf_preempts", "cpedf_delay", "cpedf_alpha", "cpedf_chunk"];

pub fn is_aperiodic(task: &Element) -> bool {
    match task.value("task_type") {
        Some(kind) => kind.eq_ignore_ascii_case("aperiodic"),
        None => task.value("periodic") == Some("no"),
    }
}

/// The value of `key`, unless it is blank or says `None`.
/// A task that was added in SimSo has Python's `None` in every custom field.
pub fn filled<'a>(task: &'a Element, key: &str) -> Option<&'a str> {
    task.value(key).filter(|value| !matches!(value.trim(), "" | "None"))
}

pub fn record(task: &Element) -> Result<Record, Error> {
    let mut record = Record::new(format!("Line {}", task.line));
    record.add("name", name(task));
    let gap = gap_as_period(task)?.map(|gap| gap.to_string());
    record.add("period", gap.as_deref().or(task.value("period")));
    for key in KEYS {
        record.add(key.trim_start_matches("cpedf_"), filled(task, key));
    }
    Ok(record)
}

/// Our name for the task, unless it has been renamed in SimSo.
fn name(task: &Element) -> Option<&str> {
    let shown = task.value("name")?;
    let id = task.value("id").unwrap_or_default();
    match task.value("cpedf_name") {
        Some(ours) if simso_terms::name(ours, id) == shown => Some(ours),
        _ => Some(shown),
    }
}

fn is_sporadic(task: &Element) -> bool {
    task.value("task_type") == Some("Sporadic")
}

/// SimSo ignores the period of a sporadic task, so the least gap between its dates takes its place.
/// A period that our writer put there stays, unless two dates are closer than that.
fn gap_as_period(task: &Element) -> Result<Option<Decimal>, Error> {
    if !is_sporadic(task) {
        return Ok(None);
    }
    let Some(dates) = filled(task, "list_activation_dates") else { return Ok(None) };
    let gap = least_gap(dates)
        .map_err(|problem| problem.of(format_args!("Line {}: an activation date", task.line)))?;
    match (gap, exported_period(task)) {
        (Some(gap), Some(period)) if gap >= period => Ok(None),
        _ => Ok(gap),
    }
}

/// There is none if the list holds a single date.
fn least_gap(list: &str) -> Result<Option<Decimal>, Problem> {
    let dates: Vec<Decimal> = list.split(',').map(Decimal::read).collect::<Result<_, _>>()?;
    let scale = Scale::fitting(dates.iter().copied());
    let mut ticks: Vec<_> = dates.into_iter().map(|date| scale.ticks(date)).collect::<Result<_, _>>()?;
    ticks.sort_unstable();
    Ok(ticks.windows(2).map(|pair| scale.decimal(pair[1] - pair[0])).min())
}

/// The period of a task that came from our writer, which always fills in `cpedf_alpha`.
fn exported_period(task: &Element) -> Option<Decimal> {
    let is_ours = filled(task, "cpedf_alpha").is_some();
    if is_ours { Decimal::read(task.value("period")?).ok() } else { None }
}

pub fn sporadic_warnings(tasks: &[&Element]) -> Vec<String> {
    let sporadic = tasks.iter().copied().filter(|task| is_sporadic(task));
    let (by_gap, by_period): (Vec<_>, Vec<_>) =
        sporadic.partition(|task| matches!(gap_as_period(task), Ok(Some(_))));
    let warning = |tasks: Vec<&Element>, source_of_period: &str| {
        let lead = "The listed release times of these sporadic tasks are not replayed";
        let not_replayed = list_warning(lead, tasks.into_iter().map(quoted_name))?;
        Some(format!("{not_replayed} T is {source_of_period}."))
    };
    let gap = "the least gap between them, since SimSo ignores their period";
    let period = "their period, which SimSo ignores: check that it is the least time between releases";
    warning(by_gap, gap).into_iter().chain(warning(by_period, period)).collect()
}
