//! From a link to a fragment.

use cpedf_core::model::{
    Decimal, Document, Field, IfAbsent, Pattern, PlannedJob, Policy, Priorities, Scheduler, Task, Ties,
    default_name,
};

use super::exercise::write_exercise;
use super::parameters::{Fragment, escape, join};
use super::plan::{scheduler_key, write_plan};
use super::{Link, Page, Setup, View, Viewpoint};

impl Link {
    /// The fragment, without its `#`. Most keys are left out if they have their default value.
    pub fn write(&self) -> String {
        let mut fragment = Fragment::default();
        fragment.put("v", &self.version().to_string());
        if let Some(setup) = self.written_setup() {
            write_setup(&mut fragment, setup);
        }
        write_page(&mut fragment, &self.page);
        fragment.into_text()
    }

    /// The oldest version that can say all this.
    fn version(&self) -> u64 {
        let page = &self.page;
        let needs_version_2 = page.view == View::Homework || page.answer.is_some() || page.plan.is_some();
        let needs_version_3 =
            page.exercise.is_some() || page.theme.is_some() || page.viewpoint != Viewpoint::default();
        let page_version = if needs_version_3 {
            3
        } else if needs_version_2 {
            2
        } else {
            1
        };
        let Some(Setup { document, versus, .. }) = self.written_setup() else { return page_version };
        page_version
            .max(document.version_apart_from_policy())
            .max(Setup::version_of(document.scheduler(), versus))
    }
}

fn write_setup(fragment: &mut Fragment, setup: &Setup) {
    write_document(fragment, &setup.document);
    if !setup.versus.is_empty() {
        let shown = setup.document.priorities;
        fragment.put("versus", &join(&setup.versus, ",", |&rival| rival_key(rival, shown)));
    }
    if let Some(until) = setup.until {
        fragment.put("until", &until.to_string());
    }
}

/// A student's link keeps the teacher's set too, so that "Start again" still works after a reload.
fn write_start(fragment: &mut Fragment, setup: &Setup) {
    let mut start = Fragment::default();
    write_setup(&mut start, setup);
    fragment.put("start", &escape(&start.into_text()));
}

fn write_document(fragment: &mut Fragment, document: &Document) {
    let tasks = &document.tasks;
    fragment.put("alpha", &document.alpha.to_string());
    let has_own_names = tasks.iter().enumerate().any(|(index, task)| task.name != default_name(index));
    if has_own_names {
        fragment.put("names", &join(tasks, ",", |task| escape(&task.name)));
    }
    fragment.put("tasks", &join(tasks, ";", task_entry));
    if let Pattern::Sporadic { seed } = document.pattern {
        fragment.put("releases", &format!("sporadic:{seed}"));
    } else if let Some(jobs) = document.pattern.jobs() {
        fragment.put("releases", &join(&jobs, ";", job_entry));
    }
    if let Some(unit) = document.unit {
        fragment.put("unit", unit.key());
    }
    for field in Field::all() {
        if let Some(key) = field.definition().link_key
            && document.uses(field)
        {
            fragment.put(key, &join(tasks, ",", |task| field_entry(field, task)));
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

fn write_page(fragment: &mut Fragment, page: &Page) {
    let Page { view, lesson, step, exercise, answer, embed, present, theme, viewpoint, sets, seed, plan } =
        page;
    if !matches!(view, View::Playground | View::Exercise) {
        fragment.put("view", view.key());
    }
    if let Some(lesson) = lesson {
        fragment.put("lesson", &escape(lesson));
    }
    if let Some(step) = step {
        fragment.put("step", &step.to_string());
    }
    if let Some(exercise) = exercise {
        if answer.is_some() {
            write_start(fragment, &exercise.start);
        }
        write_exercise(fragment, exercise);
    } else if answer.is_some() {
        fragment.put("answer", "1");
    }
    if !embed.is_empty() {
        fragment.put("embed", &join(embed, ",", |panel| panel.key().to_owned()));
    }
    if *present {
        fragment.put("present", "1");
    }
    if let Some(theme) = theme {
        fragment.put("theme", theme.into());
    }
    viewpoint.write(fragment);
    if let Some(sets) = sets {
        fragment.put("sets", &sets.to_string());
    }
    if let Some(seed) = seed {
        fragment.put("seed", &seed.to_string());
    }
    if let Some(plan) = plan {
        write_plan(fragment, plan);
    }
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

fn field_entry(field: Field, task: &Task) -> String {
    match field.get(task) {
        Some(value) => value.to_string(),
        None => String::new(),
    }
}

fn job_entry(&PlannedJob { task, time, rank, work, .. }: &PlannedJob) -> String {
    match work {
        Some(work) => format!("{task},{time},{rank},{work}"),
        None if rank > 0 => format!("{task},{time},{rank}"),
        None => format!("{task},{time}"),
    }
}
