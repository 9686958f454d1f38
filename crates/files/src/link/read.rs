//! From the keys of a link to a task set.

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Document, Error, Field, Pattern, PlannedJob, Policy, Priorities, Scheduler, Task, Ties, Unit,
    bail, default_name,
};

use super::Setup;
use super::parameters::{Parameters, read_bit, unescape};

/// The keys that a link may have besides those of its task set.
const PAGE_KEYS: &str = "view lesson step answer choice goal free start embed present theme hide show window stepper \
    replay l b task plot lengths t rank times job rows sets seed plotted figure point against from to by n \
    utilization delay shortest longest deadlines curves";

impl Setup {
    /// `None` if the link has no `tasks`.
    pub fn take_from(given: &mut Parameters) -> Result<Option<Self>, Error> {
        let Some(document) = read_document(given)? else { return Ok(None) };
        let shown = document.scheduler().valid()?;
        let rivals = given.take_parsed("versus", |keys| read_rivals(keys, shown))?;
        let versus = Self::rivals(rivals.unwrap_or_default())?;
        let until = given.take_time("until")?;
        Ok(Some(Self { document, versus, until }))
    }

    /// Reads the task set alone. A key that no link can have is still an error, so that a typing slip is noticed.
    pub fn in_link(fragment: &str) -> Result<Option<Self>, Error> {
        let mut given = Parameters::new(fragment)?;
        let setup = Self::take_from(&mut given)?;
        for key in PAGE_KEYS.split(' ') {
            given.take_raw(key);
        }
        given.finish()?;
        Ok(setup)
    }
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
        bail!("“{key}” and “tasks” differ in length: the link may have been cut short.");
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
        bail!("Task {number} is “{entry}”, but should be T,C,D,X with an optional offset.");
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

pub fn read_pattern(text: &str, task_count: usize) -> Result<Pattern, Error> {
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
