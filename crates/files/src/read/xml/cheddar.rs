//! Cheddar 2 (`task`, `scheduler`) and Cheddar 3 (`periodic_task`, `core_unit`).

use super::super::table::unmodelled::{self, Feature};
use super::super::table::{Highest, Setting};
use super::super::{Choices, Import, Stop, is_among, listed, quoted};
use super::{Element, setting, speed, table};

const KEYS: [(&str, &str); 8] = [
    ("name", "name"),
    ("period", "period"),
    ("capacity", "capacity"),
    ("deadline", "deadline"),
    ("start_time", "start_time"),
    ("jitter", "jitter"),
    ("blocking_time", "blocking_time"),
    ("priority", "priority"),
];

pub fn read(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let tasks = root.members("tasks");
    let (recurring, left_out): (Vec<_>, Vec<_>) = tasks.iter().partition(|task| has_period(task));
    if recurring.is_empty() && !left_out.is_empty() {
        let tasks = with_kinds(&left_out);
        return Err(Stop::refused(format!(
            "All the tasks are aperiodic: {tasks}. The analysis needs periods."
        )));
    }
    let mut irregular = recurring.clone();
    irregular.retain(|task| !is_among(&kind(task), "periodic sporadic task"));

    let (processors, cores) = (root.members("processors"), root.members("core_units"));
    let within = |name| processors.iter().chain(&cores).flat_map(|unit| unit.all(name)).collect::<Vec<_>>();
    let schedulers = [within("scheduler"), within("scheduler_type")].concat();
    let preemption = schedulers.iter().filter_map(|scheduler| scheduler.value("is_preemptive"));
    let non_preemptive = (preemption.chain(within("preemptive_type").into_iter().map(Element::text)))
        .any(|kind| kind.trim().eq_ignore_ascii_case("NOT_PREEMPTIVE"));
    // Cheddar gives idle cores the protocol NO_SCHEDULING.
    let names = schedulers.iter().map(|scheduler| scheduler.text());
    let names = names.filter(|name| !name.is_empty() && !name.to_lowercase().starts_with("no_scheduling"));
    let mut names: Vec<&str> = names.collect();
    if names.is_empty() {
        names.push("EDF");
    }
    let mut table = table(&recurring, &KEYS)?.with(names.iter().map(|&name| (Setting::Policy, name.into())));
    table.highest = Some(Highest::Largest);
    let mut import = table.import(choices)?;
    import.document.tasks.iter_mut().for_each(|task| task.preempts = !non_preemptive);

    let present =
        |list: &str, feature: Feature| (!root.members(list).is_empty()).then(|| feature.warning(list));
    let warnings = [
        unmodelled::processors(processors.len().max(cores.len())),
        (!left_out.is_empty()).then(|| {
            format!("Aperiodic tasks are not modelled, and are left out: {}.", with_kinds(&left_out))
        }),
        (!irregular.is_empty()).then(|| {
            let tasks = with_kinds(&irregular);
            format!("These tasks are read as periodic, but Cheddar releases them by other rules: {tasks}.")
        }),
        non_preemptive.then(|| "The file's scheduler is not preemptive, so every task has X = 0.".to_owned()),
        speed(&cores),
        present("resources", Feature::Resources),
        present("dependencies", Feature::Dependencies),
        present("buffers", Feature::Dependencies),
        present("messages", Feature::Dependencies),
        setting(&tasks, "context_switch_overhead")
            .map(|overhead| format!("The overhead {overhead} is left out. Set alpha to stand for it.")),
        (tasks.iter().any(|task| !task.members("offsets").is_empty())).then(|| {
            "Cheddar's offsets of single jobs are not modelled: the offset is start_time.".to_owned()
        }),
    ];
    Ok(import.warn(warnings.into_iter().flatten()))
}

/// "parametric" from the attribute `PARAMETRIC_TYPE` or the element `parametric_task`.
fn kind(task: &Element) -> String {
    let kind = task.value("task_type").unwrap_or(&task.name).trim().to_lowercase();
    kind.trim_end_matches("_type").trim_end_matches("_task").replace('_', " ")
}

/// The period of a Poisson task is only a mean.
fn has_period(task: &Element) -> bool {
    match kind(task).as_str() {
        "periodic" | "sporadic" | "task" => true,
        "aperiodic" | "poisson" => false,
        _ => task.value("period").is_some_and(|period| !unmodelled::is_nothing(period)),
    }
}

fn with_kinds(tasks: &[&Element]) -> String {
    let label = |task: &&Element| {
        format!(
            "{} ({})",
            quoted(task.value("name").unwrap_or_default()),
            super::super::shortened(&kind(task))
        )
    };
    listed(tasks.iter().map(label))
}
