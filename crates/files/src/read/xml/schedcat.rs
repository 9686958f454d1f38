//! SchedCAT: one `taskset`, or several in a `testpoint`.

use super::super::question::Part;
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
    let part = |(number, (line, tasks)): (usize, (usize, _))| Part {
        label: format!("Set {number}, on line {line}"),
        is_named: true,
        rows: 0,
        content: tasks,
    };
    choices.read_one(sets.map(part).collect(), |tasks: Vec<&Element>| read_set(&tasks, choices))
}

fn read_set(tasks: &[&Element], choices: &Choices) -> Result<Import, Stop> {
    let import = super::table(tasks, &KEYS)?.import(choices)?;
    let has = |list| tasks.iter().any(|task| !task.members(list).is_empty());
    let load: f64 = import.document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
    let warnings = [
        has("resources").then(|| Feature::Resources.warning("resources")),
        has("critical_sections").then(|| Feature::Resources.warning("critical sections")),
        (has("affinity") || super::setting(tasks, "affinity").is_some())
            .then(|| "The tasks' processor affinity is not modelled: all run on one processor.".to_owned()),
        (load.is_finite() && load > 1.01)
            .then(|| format!("A utilization of {load:.2} needs several processors. Only one is modelled.")),
    ];
    Ok(import.warn(warnings.into_iter().flatten()))
}
