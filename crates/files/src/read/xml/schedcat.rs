//! SchedCAT: one `taskset`, or several in a `testpoint`.

use super::{Element, first_setting, task_table};
use crate::read::question::Part;
use crate::read::table::utilization;
use crate::read::words::Feature;
use crate::read::{Choices, Import, Stop};

const KEYS: [&str; 8] = ["id", "name", "period", "wcet", "deadline", "phase", "jitter", "partition"];

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let mut parts = Vec::new();
    for set in root.all("taskset") {
        let tasks = set.all("task");
        if !tasks.is_empty() {
            let label = format!("Set {}, on line {}", parts.len() + 1, set.line);
            parts.push(Part { label, is_named: true, rows: tasks.len(), content: tasks });
        }
    }
    choices.read_one(parts, |tasks| read_set(&tasks, choices))
}

fn read_set(tasks: &[&Element], choices: &Choices) -> Result<Import, Stop> {
    let mut import = task_table(tasks, &KEYS)?.import(choices)?;
    let warnings = &mut import.warnings;
    let any_task_has = |list| tasks.iter().any(|task| !task.members(list).is_empty());
    if any_task_has("resources") {
        warnings.push(Feature::Resources.warning("resources"));
    }
    if any_task_has("critical_sections") {
        warnings.push(Feature::Resources.warning("critical sections"));
    }
    if any_task_has("affinity") || first_setting(tasks, "affinity").is_some() {
        warnings.push("The tasks' processor affinity is not modelled: all run on one processor.".to_owned());
    }
    let utilization = utilization(&import.document.tasks);
    if utilization > 1.01 {
        warnings.push(format!(
            "A utilization of {utilization:.2} needs several processors. Only one is modelled."
        ));
    }
    Ok(import)
}
