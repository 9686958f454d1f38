//! From a task set to the keys of a link.

use cpedf_core::model::{
    Decimal, Document, Field, IfAbsent, Pattern, PlannedJob, Policy, Priorities, Scheduler, Task, Ties,
    default_name,
};

use super::Setup;
use super::parameters::{Fragment, escape, join};
use crate::write::text_or_blank;

impl Setup {
    /// Most keys are left out if they have their default value.
    pub fn write(&self, fragment: &mut Fragment) {
        write_document(fragment, &self.document);
        if !self.versus.is_empty() {
            let shown = self.document.priorities;
            fragment.put("versus", &join(&self.versus, ",", |&rival| rival_key(rival, shown)));
        }
        fragment.put_if_some("until", self.until);
    }

    /// The oldest version of links that can hold it.
    pub fn version(&self) -> u64 {
        self.document
            .version_apart_from_policy()
            .max(Self::version_of(self.document.scheduler(), &self.versus))
    }
}

fn write_document(fragment: &mut Fragment, document: &Document) {
    let tasks = &document.tasks;
    fragment.put("alpha", &document.alpha.to_string());
    let has_own_names = tasks.iter().enumerate().any(|(index, task)| task.name != default_name(index));
    if has_own_names {
        fragment.put("names", &join(tasks, ",", |task| escape(&task.name)));
    }
    fragment.put("tasks", &join(tasks, ";", task_entry));
    fragment.put_if_some("releases", pattern_entry(&document.pattern));
    fragment.put_if_some("unit", document.unit.map(|unit| unit.key()));
    for field in Field::all() {
        if let Some(key) = field.definition().link_key
            && document.uses(field)
        {
            fragment.put(key, &join(tasks, ",", |task| text_or_blank(field.get(task))));
        }
    }
    if document.priorities != Priorities::Edf {
        fragment.put("priorities", document.priorities.key());
    }
    if document.ties != Ties::Table {
        fragment.put("ties", document.ties.key());
    }
    if document.policy != Policy::Own {
        fragment.put("policy", document.policy.key());
    }
}

/// `None` for periodic releases, which are the default.
pub fn pattern_entry(pattern: &Pattern) -> Option<String> {
    match pattern {
        Pattern::Sporadic { seed } => Some(format!("sporadic:{seed}")),
        _ => pattern.jobs().map(|jobs| join(&jobs, ";", job_entry)),
    }
}

pub fn scheduler_key(scheduler: Scheduler) -> String {
    format!("{}:{}", scheduler.priorities.key(), scheduler.policy.key())
}

/// A rival's priorities are left out if they are the ones on show.
fn rival_key(rival: Scheduler, shown: Priorities) -> String {
    if rival.priorities == shown { rival.policy.key().to_owned() } else { scheduler_key(rival) }
}

/// The fields of version 1 with X among them. Those after X are left off the end if they say nothing.
fn task_entry(task: &Task) -> String {
    let mut fields: Vec<Field> = Field::all().filter(|field| field.definition().link_key.is_none()).collect();
    while fields.last().is_some_and(|&field| says_nothing(field, task)) {
        fields.pop();
    }
    let mut cells: Vec<String> =
        fields.iter().map(|field| field.get(task).unwrap_or_default().to_string()).collect();
    cells.insert(Field::BEFORE_X, u8::from(task.preempts).to_string());
    cells.join(",")
}

fn says_nothing(field: Field, task: &Task) -> bool {
    match field.get(task) {
        Some(value) => field.definition().if_absent == IfAbsent::Zero && value == Decimal::ZERO,
        None => true,
    }
}

fn job_entry(&PlannedJob { task, time, rank, work, .. }: &PlannedJob) -> String {
    match work {
        Some(work) => format!("{task},{time},{rank},{work}"),
        None if rank > 0 => format!("{task},{time},{rank}"),
        None => format!("{task},{time}"),
    }
}
