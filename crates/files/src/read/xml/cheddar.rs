//! Cheddar 2 (`task`, `scheduler`) and Cheddar 3 (`periodic_task`, `core_unit`).

use cpedf_core::model::{Ties, bail};

use super::{APERIODIC_TASKS, Element, first_setting, quoted_name, speed_warning, task_table};
use crate::read::table::{Origin, unmodelled};
use crate::read::words::{Feature, Setting};
use crate::read::{Choices, Import, Stop, list_warning, listed, shortened};

const KEYS: [&str; 8] =
    ["name", "period", "capacity", "deadline", "start_time", "jitter", "blocking_time", "priority"];
const IRREGULAR_TASKS: &str = "These tasks are read as periodic, but Cheddar releases them by other rules";

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let tasks = root.members("tasks");
    let (recurring, aperiodic): (Vec<&Element>, Vec<&Element>) =
        tasks.iter().partition(|task| has_period(task));
    if recurring.is_empty() && !aperiodic.is_empty() {
        let tasks = listed(aperiodic.into_iter().map(with_kind));
        bail!("All the tasks are aperiodic: {tasks}. The analysis needs periods.");
    }
    let hardware = Hardware { processors: root.members("processors"), cores: root.members("core_units") };
    let policies = hardware.scheduler_names().into_iter().map(|name| (Setting::Policy, name.to_owned()));
    let mut table = task_table(&recurring, &KEYS)?.with(policies);
    table.origin = Origin::Tool;
    let mut import = table.import(choices)?;
    import.serve_equals_by_arrival();
    let is_preemptive = hardware.is_preemptive();
    for task in &mut import.document.tasks {
        task.preempts = is_preemptive;
    }

    let has_equals = import.document.ties == Ties::Arrival;
    let warnings = &mut import.warnings;
    if has_equals && recurring.iter().any(|task| task.value("policy").is_some_and(is_round_robin)) {
        warnings.push(Feature::TimeSlices.warning("SCHED_RR"));
    }
    warnings.extend(unmodelled::processors(hardware.processor_count()));
    warnings.extend(list_warning(APERIODIC_TASKS, aperiodic.into_iter().map(with_kind)));
    let irregular = recurring.into_iter().filter(|task| !is_regular(&kind(task)));
    warnings.extend(list_warning(IRREGULAR_TASKS, irregular.map(with_kind)));
    if !is_preemptive {
        warnings.push("The file's scheduler is not preemptive, so every task has X = 0.".to_owned());
    }
    warnings.extend(speed_warning(&hardware.cores));
    warnings.extend(feature_warnings(root, &tasks));
    Ok(import)
}

/// Cheddar 2 puts the scheduler in a processor, and Cheddar 3 in a core.
struct Hardware<'a> {
    processors: Vec<&'a Element>,
    cores: Vec<&'a Element>,
}

impl<'a> Hardware<'a> {
    fn processor_count(&self) -> usize {
        self.processors.len().max(self.cores.len())
    }

    fn all(&self, name: &str) -> Vec<&'a Element> {
        self.processors.iter().chain(&self.cores).flat_map(|unit| unit.all(name)).collect()
    }

    fn schedulers(&self) -> Vec<&'a Element> {
        [self.all("scheduler"), self.all("scheduler_type")].concat()
    }

    /// A file that names no scheduler is taken as EDF.
    fn scheduler_names(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.schedulers().into_iter().map(Element::text).collect();
        // Cheddar gives idle cores the protocol NO_SCHEDULING.
        names.retain(|name| !name.is_empty() && !name.to_lowercase().starts_with("no_scheduling"));
        if names.is_empty() { vec!["EDF"] } else { names }
    }

    fn is_preemptive(&self) -> bool {
        let in_version_2 =
            self.schedulers().into_iter().filter_map(|scheduler| scheduler.value("is_preemptive"));
        let in_version_3 = self.all("preemptive_type").into_iter().map(Element::text);
        !in_version_2.chain(in_version_3).any(|kind| kind.trim().eq_ignore_ascii_case("NOT_PREEMPTIVE"))
    }
}

/// Names what else the file uses that our model lacks.
fn feature_warnings(root: &Element, tasks: &[&Element]) -> Vec<String> {
    let mut warnings = Vec::new();
    for (list, feature) in [
        ("resources", Feature::Resources),
        ("dependencies", Feature::Dependencies),
        ("buffers", Feature::Dependencies),
        ("messages", Feature::Dependencies),
    ] {
        if !root.members(list).is_empty() {
            warnings.push(feature.warning(list));
        }
    }
    if let Some(overhead) = first_setting(tasks, "context_switch_overhead") {
        warnings.push(format!("The overhead {overhead} is left out. Set alpha to stand for it."));
    }
    if tasks.iter().any(|task| !task.members("offsets").is_empty()) {
        warnings
            .push("Cheddar's offsets of single jobs are not modelled: the offset is start_time.".to_owned());
    }
    warnings
}

fn is_round_robin(policy: &str) -> bool {
    policy.trim().eq_ignore_ascii_case("SCHED_RR")
}

/// "parametric" from the attribute `PARAMETRIC_TYPE` or the element `parametric_task`.
fn kind(task: &Element) -> String {
    let kind = task.value("task_type").unwrap_or(&task.name).trim().to_lowercase();
    kind.trim_end_matches("_type").trim_end_matches("_task").replace('_', " ")
}

/// A `task` that names no type has the kind "task".
fn is_regular(kind: &str) -> bool {
    matches!(kind, "periodic" | "sporadic" | "task")
}

fn has_period(task: &Element) -> bool {
    match kind(task).as_str() {
        kind if is_regular(kind) => true,
        // The period of a Poisson task is only a mean.
        "aperiodic" | "poisson" => false,
        _ => task.value("period").is_some_and(|period| !unmodelled::is_nothing(period)),
    }
}

fn with_kind(task: &Element) -> String {
    format!("{} ({})", quoted_name(task), shortened(&kind(task)))
}
