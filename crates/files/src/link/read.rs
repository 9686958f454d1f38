//! From a fragment to a link.

use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Document, Error, Field, Format, Pattern, PlannedJob, Policy, Priorities, Scheduler, Task, Ties,
    Unit, default_name,
};

use super::exercise::read_exercise;
use super::parameters::{Parameters, unescape};
use super::plan::read_plan;
use super::{Link, Page, Panel, Setup, View, Viewpoint};

impl Link {
    pub fn read(fragment: &str) -> Result<Self, Error> {
        let mut given = Parameters::new(fragment);
        if let Some(version) = given.take_parsed("v", |text| text.parse::<u64>().ok())? {
            Format::LINK.check(version)?;
        }
        let mut setup = read_setup(&mut given)?;
        let mut page = read_page(&mut given)?;
        if let Some(mut exercise) = read_exercise(&mut given, &mut setup)? {
            // A link that has a start of its own is a student's, and its tasks are the answer.
            if let Some(start) = read_start(&mut given)? {
                let answer = std::mem::replace(&mut exercise.start, start);
                page.answer = Some(Rc::new(answer));
            }
            page = Page { view: View::Exercise, exercise: Some(Rc::new(exercise)), ..page }.for_its_view();
        }
        if setup.is_some() && given.take_parsed("answer", read_bit)? == Some(true) {
            page.answer = setup.take().map(Rc::new);
        }
        given.finish()?;
        Ok(Self { setup, page })
    }
}

/// The value of `start` is the teacher's task set, in the same keys and escaped as a whole.
fn read_start(given: &mut Parameters) -> Result<Option<Setup>, Error> {
    let Some(text) = given.take_text("start")? else { return Ok(None) };
    let mut start = Parameters::new(&text);
    match read_setup(&mut start) {
        Ok(Some(setup)) if start.finish().is_ok() => Ok(Some(setup)),
        _ => Err(Error::new("“start” holds no whole task set: the link may have been cut short.")),
    }
}

fn read_page(given: &mut Parameters) -> Result<Page, Error> {
    let lesson = given.take_text("lesson")?;
    let named_view =
        given.take_parsed("view", |key| key.parse().ok().filter(|&view| view != View::Exercise))?;
    let plan = read_plan(given)?;
    let view = match named_view {
        Some(view) => view,
        None if lesson.is_some() => View::Lessons,
        None if plan.is_some() => View::Experiments,
        None => View::Playground,
    };
    Ok(Page {
        view,
        lesson,
        exercise: None,
        answer: None,
        step: given.take_number("step")?,
        embed: given.take_parsed("embed", read_panels)?.unwrap_or_default(),
        present: given.take_parsed("present", read_bit)?.unwrap_or(false),
        theme: given.take_parsed("theme", |key| key.parse().ok())?,
        viewpoint: Viewpoint::read(given)?,
        sets: given.take_number("sets")?,
        seed: given.take_number("seed")?,
        plan,
    })
}

fn read_panels(keys: &str) -> Option<Vec<Panel>> {
    keys.split(',').map(|key| key.parse().ok()).collect()
}

fn read_setup(given: &mut Parameters) -> Result<Option<Setup>, Error> {
    let Some(document) = read_document(given)? else { return Ok(None) };
    let shown = document.scheduler().valid()?;
    let rivals = given.take_parsed("versus", |keys| read_rivals(keys, shown))?;
    let versus = Setup::rivals(rivals.unwrap_or_default())?;
    let until = given.take_time("until")?;
    Ok(Some(Setup { document, versus, until }))
}

fn read_document(given: &mut Parameters) -> Result<Option<Document>, Error> {
    let Some(text) = given.take_text("tasks")? else { return Ok(None) };
    let mut tasks = read_tasks(&text)?;
    read_names(given, &mut tasks)?;
    for field in Field::all() {
        read_listed_field(given, field, &mut tasks)?;
    }
    let pattern = match given.take_text("releases")? {
        Some(text) => read_pattern(&text, tasks.len())?,
        None => Pattern::default(),
    };
    let alpha = given.take_time("alpha")?.unwrap_or_default();
    let mut document = Document::new(alpha, tasks).with_pattern(pattern);
    document.priorities = given.take_parsed("priorities", Priorities::from_key)?.unwrap_or_default();
    document.ties = given.take_parsed("ties", Ties::from_key)?.unwrap_or_default();
    document.policy = given.take_parsed("policy", Policy::from_key)?.unwrap_or_default();
    document.unit = given.take_parsed("unit", Unit::from_key)?;
    Ok(Some(document))
}

/// The list is split before it is unescaped, because a name may hold a comma.
fn read_names(given: &mut Parameters, tasks: &mut [Task]) -> Result<(), Error> {
    let Some(list) = given.take_raw("names") else { return Ok(()) };
    let names = one_for_each_task("names", list, tasks.len())?;
    for (task, name) in tasks.iter_mut().zip(names) {
        task.name = unescape(name)?;
    }
    Ok(())
}

/// A field with a key of its own has an entry for each task. The entry is empty if the task has no value.
fn read_listed_field(given: &mut Parameters, field: Field, tasks: &mut [Task]) -> Result<(), Error> {
    let Some(key) = field.definition().link_key else { return Ok(()) };
    let Some(list) = given.take_text(key)? else { return Ok(()) };
    let entries = one_for_each_task(key, &list, tasks.len())?;
    for (task, text) in tasks.iter_mut().zip(entries) {
        let text = text.trim();
        if !text.is_empty() {
            let value = field
                .read(text)
                .map_err(|problem| problem.of(format_args!("The {} “{text}”", field.label())))?;
            field.set(task, value);
        }
    }
    Ok(())
}

fn one_for_each_task<'a>(key: &str, list: &'a str, task_count: usize) -> Result<Vec<&'a str>, Error> {
    let entries: Vec<&str> = list.split(',').collect();
    if entries.len() != task_count {
        return Err(Error::new(format!(
            "“{key}” and “tasks” differ in length: the link may have been cut short."
        )));
    }
    Ok(entries)
}

fn read_rivals(keys: &str, shown: Scheduler) -> Option<Vec<Scheduler>> {
    keys.split(',').map(|key| read_rival(key, shown)).collect()
}

/// Reads `priorities:policy`, or either half alone. The other half is then as in `shown`.
/// If those two do not go together, it is EDF or the table's own X instead.
fn read_rival(key: &str, shown: Scheduler) -> Option<Scheduler> {
    if let Some((priorities, policy)) = key.split_once(':') {
        return Some(Scheduler {
            priorities: Priorities::from_key(priorities)?,
            policy: Policy::from_key(policy)?,
        });
    }
    if let Some(policy) = Policy::from_key(key) {
        let rival = Scheduler { policy, ..shown };
        return Some(rival.valid().unwrap_or(Scheduler::edf(policy)));
    }
    let priorities = Priorities::from_key(key)?;
    let rival = Scheduler { priorities, ..shown };
    Some(rival.valid().unwrap_or(Scheduler { priorities, policy: Policy::Own }))
}

pub(super) fn read_bit(text: &str) -> Option<bool> {
    match text.trim() {
        "0" => Some(false),
        "1" => Some(true),
        _ => None,
    }
}

/// The tasks or the releases of a list.
fn entries(text: &str) -> impl Iterator<Item = &str> {
    text.split(';').filter(|entry| !entry.trim().is_empty())
}

fn read_tasks(text: &str) -> Result<Vec<Task>, Error> {
    if entries(text).count() > MAX_TASKS {
        return Err(Error::too_many_tasks());
    }
    entries(text).enumerate().map(|(index, entry)| read_task(index, entry)).collect()
}

/// Reads `T,C,D,X,offset,delay`, which may end anywhere after D.
fn read_task(index: usize, entry: &str) -> Result<Task, Error> {
    let number = index + 1;
    let mut cells: Vec<&str> = entry.split(',').collect();
    if !(3..=6).contains(&cells.len()) {
        return Err(Error::new(format!(
            "Task {number} is “{entry}”, but should be T,C,D,X with an optional offset."
        )));
    }
    // Once X is taken out, the cells stand in the order of `Field`.
    let x = if cells.len() > Field::BEFORE_X { Some(cells.remove(Field::BEFORE_X)) } else { None };
    let mut task = Task::from_fields(default_name(index), |field| {
        let Some(cell) = cells.get(field as usize) else { return Ok(None) };
        match field.read(cell) {
            Ok(value) => Ok(Some(value)),
            Err(problem) => Err(problem.of(format_args!("The {} of task {number}", field.label()))),
        }
    })?;
    if let Some(x) = x {
        task.preempts =
            read_bit(x).ok_or_else(|| Error::new(format!("X of task {number} must be 0 or 1.")))?;
    }
    Ok(task)
}

fn read_pattern(text: &str, task_count: usize) -> Result<Pattern, Error> {
    if let Some(seed) = text.strip_prefix("sporadic:") {
        let seed = seed.parse().map_err(|_| Error::new(format!("The seed cannot be “{seed}”.")))?;
        return Ok(Pattern::Sporadic { seed });
    }
    if entries(text).count() > MAX_CUSTOM_RELEASES {
        return Err(Error::too_many_releases());
    }
    let jobs: Result<_, _> = entries(text).map(|entry| read_job(entry, task_count)).collect();
    Ok(Pattern::custom(jobs?))
}

/// Reads `task,time,rank,work`, which may end anywhere after the time.
fn read_job(entry: &str, task_count: usize) -> Result<PlannedJob, Error> {
    let cells: Vec<&str> = entry.splitn(4, ',').collect();
    let mut job = read_release(&cells).filter(|job| job.task < task_count).ok_or_else(|| {
        Error::new(format!("The release “{entry}” should be task,time,rank, with tasks counted from 0."))
    })?;
    if let Some(text) = cells.get(3) {
        let work = Decimal::read_positive(text)
            .map_err(|problem| problem.of(format_args!("The work in the release “{entry}”")))?;
        job.work = Some(work);
    }
    Ok(job)
}

fn read_release(cells: &[&str]) -> Option<PlannedJob> {
    let task = cells.first()?.parse().ok()?;
    let time = Decimal::read(cells.get(1)?).ok()?;
    let mut job = PlannedJob::new(task, time);
    job.rank = cells.get(2).unwrap_or(&"0").parse().ok()?;
    Some(job)
}
