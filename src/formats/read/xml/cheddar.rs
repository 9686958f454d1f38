//! Cheddar 2 (`task`, `scheduler`) and Cheddar 3 (`periodic_task`, `core_unit`).

use super::super::table::unmodelled::{self, Feature};
use super::super::{Choices, Import, Stop};
use super::{Element, import_recurring, setting, speed};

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
    let is_aperiodic = |task: &Element| {
        let kind = task.value("task_type").unwrap_or(&task.name).to_lowercase();
        kind.starts_with("aperiodic") || kind.starts_with("poisson")
    };
    let mut import = import_recurring(&tasks, is_aperiodic, &KEYS, choices)?;

    let (processors, cores) = (root.members("processors"), root.members("core_units"));
    let within = |name| processors.iter().chain(&cores).flat_map(|unit| unit.all(name)).collect::<Vec<_>>();
    let schedulers = [within("scheduler"), within("scheduler_type")].concat();
    let preemption = schedulers.iter().filter_map(|scheduler| scheduler.value("is_preemptive"));
    let non_preemptive = (preemption.chain(within("preemptive_type").into_iter().map(Element::text)))
        .any(|kind| kind.trim().eq_ignore_ascii_case("NOT_PREEMPTIVE"));
    import.document.tasks.iter_mut().for_each(|task| task.preempts = !non_preemptive);

    let present =
        |list: &str, feature: Feature| (!root.members(list).is_empty()).then(|| feature.warning(list));
    let warnings = [
        unmodelled::processors(processors.len().max(cores.len())),
        schedulers.iter().find_map(|scheduler| unmodelled::policy(scheduler.text())),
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
