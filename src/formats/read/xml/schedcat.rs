//! SchedCAT: one `taskset`, or several in a `testpoint`.

use super::super::table::unmodelled::Feature;
use super::super::{Choices, Import, Stop};
use super::Element;

const KEYS: [(&str, &str); 8] = [
    ("id", "id"),
    ("name", "name"),
    ("period", "period"),
    ("wcet", "wcet"),
    ("deadline", "deadline"),
    ("phase", "phase"),
    ("jitter", "jitter"),
    ("partition", "partition"),
];

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let sets = root.all("taskset").into_iter().map(|set| (set.line, set.all("task")));
    let sets = (1..).zip(sets.filter(|(_, tasks)| !tasks.is_empty()));
    let tasks = choices.pick(
        sets.map(|(number, (line, tasks))| (format!("Set {number}, on line {line}"), tasks)).collect(),
    )?;
    let import = super::import(&tasks, &KEYS, choices)?;
    let shares = tasks.iter().any(|task| !task.members("resources").is_empty());
    let load: f64 = import.document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
    let warnings = [
        shares.then(|| Feature::Resources.warning("resources")),
        (load.is_finite() && load > 1.01)
            .then(|| format!("A utilization of {load:.2} needs several processors. Only one is modelled.")),
    ];
    Ok(import.warn(warnings.into_iter().flatten()))
}
