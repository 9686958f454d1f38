//! SimSo, in its older dialect (`className`, `periodic`) and its newer one (`class`, `task_type`).

use super::super::table::unmodelled::{self, Feature};
use super::super::{Choices, Import, Stop, listed};
use super::{Element, import_recurring, names, setting, speed};

/// The `cpedf_` fields are those that our writer adds.
const KEYS: [(&str, &str); 10] = [
    ("name", "name"),
    ("period", "period"),
    ("WCET", "WCET"),
    ("deadline", "deadline"),
    ("activationDate", "activationDate"),
    ("priority", "priority"),
    ("cpedf_name", "name"),
    ("cpedf_preempts", "preempts"),
    ("cpedf_delay", "delay"),
    ("cpedf_alpha", "alpha"),
];

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let (tasks, processors, schedulers) = (root.all("task"), root.all("processor"), root.all("sched"));
    let is_aperiodic = |task: &Element| match task.value("task_type") {
        Some(kind) => kind.eq_ignore_ascii_case("aperiodic"),
        None => task.value("periodic") == Some("no"),
    };
    let renamed = tasks.iter().all(|task| task.value("cpedf_name").is_some());
    let keys: Vec<_> =
        KEYS.into_iter().filter(|(key, _)| *key != if renamed { "name" } else { "cpedf_name" }).collect();
    let import = import_recurring(&tasks, is_aperiodic, &keys, choices)?;

    let sporadic: Vec<_> =
        tasks.iter().copied().filter(|task| task.value("task_type") == Some("Sporadic")).collect();
    let listed_releases = (!sporadic.is_empty()).then(|| {
        format!(
            "The listed release times of sporadic tasks are not used: {}. \
             Each period is taken as the least time between releases.",
            names(&sporadic)
        )
    });
    let penalty = (root.value("etm") == Some("fixedpenalty")).then(|| "etm = fixedpenalty".to_owned());
    let overheads: Vec<String> = [
        (&schedulers, "overhead"),
        (&schedulers, "overhead_activate"),
        (&schedulers, "overhead_terminate"),
        (&processors, "cs_overhead"),
        (&processors, "cl_overhead"),
        (&tasks, "preemption_cost"),
    ]
    .into_iter()
    .filter_map(|(elements, key)| setting(elements, key))
    .chain(penalty)
    .collect();
    let overheads = (!overheads.is_empty()).then(|| {
        format!(
            "SimSo's overheads, in cycles, are left out ({}): they are not charged as alpha is. \
             Set alpha to stand for them.",
            listed(overheads)
        )
    });
    let warnings = [
        unmodelled::processors(processors.len()),
        schedulers.first().and_then(|scheduler| unmodelled::policy(policy(scheduler))),
        overheads,
        listed_releases,
        speed(&processors),
        (!root.all("cache").is_empty()).then(|| "Caches are not modelled.".to_owned()),
        setting(&tasks, "followed_by").map(|detail| Feature::Dependencies.warning(&detail)),
    ];
    Ok(import.warn(warnings.into_iter().flatten()))
}

/// "RM" from `simso.schedulers.RM` or `../schedulers/RM.py`.
fn policy(scheduler: &Element) -> &str {
    let path = ["class", "className"]
        .into_iter()
        .filter_map(|key| scheduler.value(key))
        .find(|path| !path.is_empty());
    path.unwrap_or_default().trim_end_matches(".py").rsplit(['.', '/', '\\']).next().unwrap_or_default()
}
