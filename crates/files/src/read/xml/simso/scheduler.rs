//! SimSo's scheduler as our priorities and policy.

use std::cmp::Reverse;

use cpedf_core::model::{Document, Error, Policy, Priorities};

use super::super::{Element, names};
use super::our_setting;
use super::task::filled;
use crate::read::quoted;
use crate::read::table::unmodelled;
use crate::simso_terms;

/// Sets the priorities and the policy of `document`, whose tasks came from `tasks`, and returns warnings.
pub fn read(root: &Element, tasks: &[&Element], document: &mut Document) -> Result<Vec<String>, Error> {
    for (task, element) in document.tasks.iter_mut().zip(tasks) {
        task.priority = whole_number(element, "cpedf_priority")?;
    }
    let mut warnings = Vec::new();
    let class = root.all("sched").first().map_or("", |scheduler| class(scheduler));
    match class {
        "RM" | "RM_mono" | "P_RM" => document.priorities = Priorities::Rm,
        "DM" | "DM_mono" => document.priorities = Priorities::Dm,
        "FP" => {
            let exported = our_setting(root, "cpedf_priorities", Priorities::from_key)?;
            document.priorities = exported.unwrap_or(Priorities::Given);
            warnings = read_priorities(tasks, document)?;
        }
        _ => warnings.extend(unmodelled::policy(class)),
    }
    if class != "FP" && tasks.iter().any(|task| filled(task, "priority").is_some()) {
        warnings.push("Not used: “priority”. Of SimSo's schedulers, only FP looks at it.".into());
    }
    let policy = our_setting(root, "cpedf_policy", Policy::from_key)?.unwrap_or_default();
    if policy.suits(document.priorities) {
        document.policy = policy;
    } else {
        warnings.push(format!("The policy “{}” needs EDF, so the table's X is used instead.", policy.key()));
    }
    Ok(warnings)
}

/// "RM" from `simso.schedulers.RM` or `../schedulers/RM.py`.
fn class(scheduler: &Element) -> &str {
    let path = ["class", "className"].into_iter().find_map(|key| filled(scheduler, key));
    path.unwrap_or_default().trim_end_matches(".py").rsplit(['.', '/', '\\']).next().unwrap_or_default()
}

fn whole_number<T: std::str::FromStr>(task: &Element, key: &str) -> Result<Option<T>, Error> {
    let read = |text: &str| {
        text.trim().trim_end_matches(".0").parse().map_err(|_| {
            Error::new(format!(
                "Line {}: {key} is {}, which is no whole number in range.",
                task.line,
                quoted(text)
            ))
        })
    };
    filled(task, key).map(read).transpose()
}

/// Leaves `document` alone if the priorities are still those that our writer gives it.
fn read_priorities(tasks: &[&Element], document: &mut Document) -> Result<Vec<String>, Error> {
    let theirs: Vec<Option<i64>> =
        tasks.iter().map(|task| whole_number(task, "priority")).collect::<Result<_, _>>()?;
    let are_theirs = |ours: Vec<usize>| ours.into_iter().map(|it| Some(it as i64)).eq(theirs.iter().copied());
    if simso_terms::priorities(document).is_ok_and(are_theirs) {
        return Ok(Vec::new());
    }
    let mut levels: Vec<_> = theirs.iter().copied().map(Reverse).collect();
    levels.sort_unstable();
    levels.dedup();
    document.priorities = Priorities::Given;
    for (task, &priority) in document.tasks.iter_mut().zip(&theirs) {
        task.priority = Some(1 + levels.partition_point(|&level| level < Reverse(priority)) as u32);
    }
    let missing: Vec<_> = tasks.iter().copied().filter(|task| filled(task, "priority").is_none()).collect();
    let warnings = [
        Some("In SimSo the largest priority is the highest. They are renumbered here, with 1 the highest.".into()),
        (levels.len() < tasks.len())
            .then(|| "Tasks of equal priority rank in table order here, while SimSo lets neither preempt the other.".into()),
        (!missing.is_empty()).then(|| format!("These tasks have no priority, and get the lowest: {}.", names(&missing))),
    ];
    Ok(warnings.into_iter().flatten().collect())
}
