//! SimSo's scheduler as our priorities and policy.

use std::cmp::Reverse;

use cpedf_core::model::{Document, Error, Policy, Priorities, Ties};

use super::task::filled;
use super::{is_ours, our_setting};
use crate::read::table::unmodelled;
use crate::read::xml::{Element, quoted_name};
use crate::read::{Import, list_warning, quoted};
use crate::simso_terms;

/// Sets the scheduler of the document whose tasks came from `tasks`, and returns warnings.
pub fn read(root: &Element, tasks: &[&Element], import: &mut Import) -> Result<Vec<String>, Error> {
    let document = &mut import.document;
    document.ties = our_setting(root, "cpedf_ties", Ties::from_key)?.unwrap_or_default();
    let mut has_our_order = is_ours(root);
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
            let in_file: Vec<_> =
                tasks.iter().map(|task| whole_number(task, "priority")).collect::<Result<_, _>>()?;
            if !are_as_exported(&in_file, document) {
                has_our_order = false;
                warnings = renumber_priorities(&in_file, tasks, document);
            }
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
    if !has_our_order {
        import.serve_equals_by_arrival();
    }
    Ok(warnings)
}

/// "RM" from `simso.schedulers.RM` or `../schedulers/RM.py`.
fn class(scheduler: &Element) -> &str {
    let path = filled(scheduler, "class").or_else(|| filled(scheduler, "className")).unwrap_or_default();
    let module = path.trim_end_matches(".py");
    module.rsplit(['.', '/', '\\']).next().unwrap_or_default()
}

fn whole_number<T: std::str::FromStr>(task: &Element, key: &str) -> Result<Option<T>, Error> {
    let Some(text) = filled(task, key) else { return Ok(None) };
    match text.trim().trim_end_matches(".0").parse() {
        Ok(number) => Ok(Some(number)),
        Err(_) => Err(Error::new(format!(
            "Line {}: {key} is {}, which is no whole number in range.",
            task.line,
            quoted(text)
        ))),
    }
}

/// Renumbers FP's priorities as ours, and returns warnings.
fn renumber_priorities(in_file: &[Option<i64>], tasks: &[&Element], document: &mut Document) -> Vec<String> {
    // The distinct priorities, from the largest down. `None` is less than any number, so it comes last.
    let mut levels = in_file.to_vec();
    levels.sort_unstable_by_key(|&priority| Reverse(priority));
    levels.dedup();
    document.priorities = Priorities::Given;
    for (task, priority) in document.tasks.iter_mut().zip(in_file) {
        let levels_above = levels.partition_point(|level| level > priority);
        task.priority = Some(1 + levels_above as u32);
    }

    let mut warnings = vec![
        "In SimSo the largest priority is the highest. They are renumbered here, with 1 the highest.".into(),
    ];
    let unranked = tasks.iter().copied().filter(|task| filled(task, "priority").is_none());
    warnings
        .extend(list_warning("These tasks have no priority, and get the lowest", unranked.map(quoted_name)));
    warnings
}

fn are_as_exported(in_file: &[Option<i64>], document: &Document) -> bool {
    let Ok(exported) = simso_terms::priorities(document) else { return false };
    let exported: Vec<Option<i64>> = exported.into_iter().map(|priority| Some(priority as i64)).collect();
    exported == in_file
}
