//! From a fragment to a link.

use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Document, Error, Field, Format, Pattern, Policy, Priorities, Release, Scheduler, Task, Unit,
    default_name,
};
use percent_encoding::percent_decode_str;

use super::plan::read_plan;
use super::{Link, Page, Panel, Setup, View};

/// The parameters that have not been read yet.
pub(super) struct Parameters<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Parameters<'a> {
    fn take_raw(&mut self, key: &str) -> Option<&'a str> {
        let index = self.0.iter().position(|pair| pair.0 == key)?;
        Some(self.0.remove(index).1)
    }

    fn take<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.take_raw(key).map(|raw| read(&decode(raw)?)).transpose()
    }

    pub(super) fn take_parsed<T>(
        &mut self,
        key: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        self.take(key, |text| parse(text).ok_or_else(|| Error::new(format!("“{key}” cannot be “{text}”."))))
    }

    pub(super) fn take_time(&mut self, key: &str) -> Result<Option<Decimal>, Error> {
        self.take(key, |text| Decimal::read(text).map_err(|problem| problem.of(format_args!("“{key}”"))))
    }
}

fn decode(raw: &str) -> Result<String, Error> {
    let text = percent_decode_str(raw).decode_utf8();
    text.map(String::from).map_err(|_| Error::new("A %-escape is broken: the link may have been cut short."))
}

impl Link {
    pub fn read(fragment: &str) -> Result<Self, Error> {
        let pairs = fragment.trim_start_matches('#').split('&').filter(|pair| !pair.is_empty());
        let mut given = Parameters(pairs.map(|pair| pair.split_once('=').unwrap_or((pair, ""))).collect());
        if let Some(version) = given.take_parsed("v", |text| text.parse::<u64>().ok())? {
            Format::LINK.check(version)?;
        }
        let mut link = Self { setup: read_setup(&mut given)?, page: read_page(&mut given)? };
        if link.setup.is_some() && given.take_parsed("answer", read_bit)? == Some(true) {
            link.page.answer = link.setup.take().map(Rc::new);
        }
        match given.0.first() {
            Some((key, _)) => Err(Error::new(format!("“{key}” is unknown, given twice, or needs “tasks”."))),
            None => Ok(link),
        }
    }
}

fn read_page(given: &mut Parameters) -> Result<Page, Error> {
    let lesson = given.take("lesson", |text| Ok(text.to_owned()))?;
    let view = given.take_parsed("view", |key| View::ALL.into_iter().find(|view| view.key() == key))?;
    let panel = |key: &str| Panel::ALL.into_iter().find(|panel| panel.key() == key);
    let plan = read_plan(given)?;
    let implied = match (&lesson, &plan) {
        (Some(_), _) => View::Lessons,
        (_, Some(_)) => View::Experiments,
        _ => View::Playground,
    };
    Ok(Page {
        view: view.unwrap_or(implied),
        lesson,
        answer: None,
        step: given.take_parsed("step", |text| text.parse().ok())?,
        embed: given.take_parsed("embed", |keys| keys.split(',').map(panel).collect())?.unwrap_or_default(),
        present: given.take_parsed("present", read_bit)?.unwrap_or(false),
        sets: given.take_parsed("sets", |text| text.parse().ok())?,
        seed: given.take_parsed("seed", |text| text.parse().ok())?,
        plan,
    })
}

fn read_setup(given: &mut Parameters) -> Result<Option<Setup>, Error> {
    let Some(mut tasks) = given.take("tasks", read_tasks)? else { return Ok(None) };
    let count = tasks.len();
    for (task, name) in tasks.iter_mut().zip(one_for_each_task("names", given.take_raw("names"), count)?) {
        task.name = decode(name)?;
    }
    for field in Field::all() {
        read_listed_field(given, field, &mut tasks)?;
    }
    let pattern = given.take("releases", |text| read_pattern(text, count))?.unwrap_or_default();
    let mut document =
        Document::new(given.take_time("alpha")?.unwrap_or_default(), tasks).with_pattern(pattern);
    document.priorities = given.take_parsed("priorities", Priorities::from_key)?.unwrap_or_default();
    document.policy = given.take_parsed("policy", Policy::from_key)?.unwrap_or_default();
    document.unit = given.take_parsed("unit", Unit::from_key)?;
    let shown = document.scheduler().valid()?;
    let versus =
        given.take_parsed("versus", |keys| keys.split(',').map(|key| read_rival(key, shown)).collect())?;
    Ok(Some(Setup {
        document,
        versus: Setup::rivals(versus.unwrap_or_default())?,
        until: given.take_time("until")?,
    }))
}

fn one_for_each_task<'a>(key: &str, list: Option<&'a str>, tasks: usize) -> Result<Vec<&'a str>, Error> {
    let entries: Vec<_> = list.into_iter().flat_map(|list| list.split(',')).collect();
    if list.is_some() && entries.len() != tasks {
        return Err(Error::new(format!(
            "“{key}” and “tasks” differ in length: the link may have been cut short."
        )));
    }
    Ok(entries)
}

/// A field with a key of its own lists a value for each task, and leaves out those that have none.
fn read_listed_field(given: &mut Parameters, field: Field, tasks: &mut [Task]) -> Result<(), Error> {
    let Some(key) = field.definition().link_key else { return Ok(()) };
    let list = given.take(key, |text| Ok(text.to_owned()))?;
    let entries = one_for_each_task(key, list.as_deref(), tasks.len())?;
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

/// `priorities:policy`. The part that is left out is as in `shown`, as far as the two go together.
fn read_rival(key: &str, shown: Scheduler) -> Option<Scheduler> {
    if let Some((priorities, policy)) = key.split_once(':') {
        return Some(Scheduler {
            priorities: Priorities::from_key(priorities)?,
            policy: Policy::from_key(policy)?,
        });
    }
    if let Some(policy) = Policy::from_key(key) {
        return Some(Scheduler { policy, ..shown }.valid().unwrap_or(Scheduler::edf(policy)));
    }
    let priorities = Priorities::from_key(key)?;
    Some(Scheduler { priorities, ..shown }.valid().unwrap_or(Scheduler { priorities, policy: Policy::Own }))
}

fn read_bit(text: &str) -> Option<bool> {
    ["0", "1"].iter().position(|bit| *bit == text.trim()).map(|bit| bit == 1)
}

fn entries(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(';').filter(|entry| !entry.trim().is_empty())
}

fn read_tasks(text: &str) -> Result<Vec<Task>, Error> {
    if entries(text).count() > MAX_TASKS {
        return Err(Error::too_many_tasks());
    }
    entries(text).enumerate().map(|(index, entry)| read_task(index, entry)).collect()
}

fn read_task(index: usize, entry: &str) -> Result<Task, Error> {
    let number = index + 1;
    let mut cells: Vec<_> = entry.split(',').collect();
    if !(3..=6).contains(&cells.len()) {
        return Err(Error::new(format!(
            "Task {number} is “{entry}”, but should be T,C,D,X with an optional offset."
        )));
    }
    let x = (cells.len() > Field::BEFORE_X).then(|| cells.remove(Field::BEFORE_X));
    let mut task = Task::from_fields(default_name(index), |field| {
        let value = cells.get(field as usize).map(|cell| field.read(cell)).transpose();
        value.map_err(|problem| problem.of(format_args!("The {} of task {number}", field.label())))
    })?;
    if let Some(x) = x {
        task.preempts =
            read_bit(x).ok_or_else(|| Error::new(format!("X of task {number} must be 0 or 1.")))?;
    }
    Ok(task)
}

fn read_pattern(text: &str, tasks: usize) -> Result<Pattern, Error> {
    if let Some(seed) = text.strip_prefix("sporadic:") {
        let seed = seed.parse().map_err(|_| Error::new(format!("The seed cannot be “{seed}”.")))?;
        return Ok(Pattern::Sporadic { seed });
    }
    if entries(text).count() > MAX_CUSTOM_RELEASES {
        return Err(Error::too_many_releases());
    }
    let release = |entry: &str| {
        let mut cells = entry.splitn(3, ',');
        let task = cells.next()?.parse().ok().filter(|&task| task < tasks)?;
        let time = Decimal::read(cells.next()?).ok()?;
        Some(Release { task, time, rank: cells.next().unwrap_or("0").parse().ok()? })
    };
    let releases = entries(text).map(|entry| {
        release(entry).ok_or_else(|| {
            Error::new(format!("The release “{entry}” should be task,time,rank, with tasks counted from 0."))
        })
    });
    Ok(Pattern::Custom(releases.collect::<Result<_, _>>()?))
}

/// What follows the `#`, if `text` is just an address, or just such a fragment.
pub fn link_fragment(text: &str) -> Option<&str> {
    let text = text.trim().trim_start_matches('<').trim_end_matches('>');
    let (address, fragment) =
        text.split_once('#').unwrap_or(if text.contains("://") { (text, "") } else { ("", text) });
    let has_tasks = fragment.split('&').any(|pair| pair.starts_with("tasks="));
    let is_address = ["http://", "https://", "file://"].iter().any(|scheme| address.starts_with(scheme));
    let is_link =
        is_address || (has_tasks && !address.contains([' ', ',']) && !fragment.contains(['[', '(', '{']));
    (is_link && !text.contains(['\n', '\r'])).then_some(fragment)
}
