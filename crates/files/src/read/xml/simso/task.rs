//! One of SimSo's tasks as a row of the table.

use cpedf_core::model::{Decimal, Error, Problem, Scale};

use super::super::{Element, names};
use crate::read::table::Record;
use crate::simso_terms;

/// SimSo's word or our field, and our heading.
const KEYS: [(&str, &str); 6] = [
    ("WCET", "WCET"),
    ("deadline", "deadline"),
    ("activationDate", "activationDate"),
    ("cpedf_preempts", "preempts"),
    ("cpedf_delay", "delay"),
    ("cpedf_alpha", "alpha"),
];

pub fn is_aperiodic(task: &Element) -> bool {
    match task.value("task_type") {
        Some(kind) => kind.eq_ignore_ascii_case("aperiodic"),
        None => task.value("periodic") == Some("no"),
    }
}

/// A task that was added in SimSo has Python's `None` in every custom field.
pub fn filled<'a>(task: &'a Element, key: &str) -> Option<&'a str> {
    task.value(key).filter(|value| !matches!(value.trim(), "" | "None"))
}

pub fn record(task: &Element) -> Result<Record, Error> {
    let period = least_gap(task)?.map(|gap| gap.to_string()).or(task.value("period").map(String::from));
    let others = KEYS.map(|(key, heading)| (heading, filled(task, key).map(String::from)));
    let fields = [("name", name(task).map(String::from)), ("period", period)].into_iter().chain(others);
    let fields = fields.filter_map(|(heading, value)| Some((heading.to_owned(), value?)));
    Ok(Record { place: format!("Line {}", task.line), fields: fields.collect() })
}

/// Our name for the task, unless SimSo shows another one than our writer gave it.
fn name(task: &Element) -> Option<&str> {
    let (shown, id) = (task.value("name"), task.value("id").unwrap_or_default());
    task.value("cpedf_name").filter(|ours| shown == Some(&simso_terms::name(ours, id))).or(shown)
}

fn is_sporadic(task: &Element) -> bool {
    task.value("task_type") == Some("Sporadic")
}

/// SimSo ignores the period of a sporadic task, so the least gap between its dates takes its place.
/// Only a period that our writer put there is meant, for as long as the dates keep to it.
fn least_gap(task: &Element) -> Result<Option<Decimal>, Error> {
    let Some(list) = filled(task, "list_activation_dates").filter(|_| is_sporadic(task)) else {
        return Ok(None);
    };
    let bad_date = |problem: Problem| problem.of(format_args!("Line {}: an activation date", task.line));
    let dates = list.split(',').map(Decimal::read).collect::<Result<Vec<_>, _>>().map_err(bad_date)?;
    let scale = Scale::fitting(dates.iter().copied());
    let mut ticks =
        dates.into_iter().map(|date| scale.ticks(date)).collect::<Result<Vec<_>, _>>().map_err(bad_date)?;
    ticks.sort_unstable();
    let gap = ticks.windows(2).map(|pair| scale.decimal(pair[1] - pair[0])).min();
    let our_period =
        filled(task, "cpedf_alpha").and(task.value("period")).and_then(|text| Decimal::read(text).ok());
    Ok(gap.filter(|&gap| our_period.is_none_or(|period| gap < period)))
}

pub fn sporadic_warnings(tasks: &[&Element]) -> Vec<String> {
    let sporadic = tasks.iter().copied().filter(|task| is_sporadic(task));
    let (by_gap, by_period): (Vec<_>, Vec<_>) =
        sporadic.partition(|task| matches!(least_gap(task), Ok(Some(_))));
    let warning = |tasks: &[&Element], source: &str| {
        (!tasks.is_empty()).then(|| {
            format!(
                "The listed release times of these sporadic tasks are not replayed: {}. T is {source}.",
                names(tasks)
            )
        })
    };
    let warnings = [
        warning(&by_gap, "the least gap between them, since SimSo ignores their period"),
        warning(
            &by_period,
            "their period, which SimSo ignores: check that it is the least time between releases",
        ),
    ];
    warnings.into_iter().flatten().collect()
}
