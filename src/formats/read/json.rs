//! Our JSON document, and plain lists of tasks. Numbers are kept as text, so they stay exact.

use std::fmt;

use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;

use super::grid::Grid;
use super::table::{Notation, Record, Row, Table, unmodelled};
use super::{Choices, Import, Stop, listed, quoted};
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use crate::model::{Decimal, Error, Format, Pattern, Release};

/// Tuples may stand in braces or brackets too, and a title may begin with one.
pub fn recognises(start: &str) -> bool {
    let inside = start.get(1..).unwrap_or_default().trim_start();
    let after_comment = || start.lines().map(str::trim).find(|line| !line.starts_with("//"));
    match start.as_bytes().first() {
        Some(b'{') => !super::tuples::recognises(start) || inside.starts_with('"'),
        Some(b'[') => {
            inside.is_empty() || inside.starts_with(|c: char| "{[]\"/".contains(c) || c.is_ascii_digit())
        }
        Some(b'/') => after_comment().is_some_and(|line| line.starts_with(['{', '['])),
        _ => false,
    }
}

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    check_syntax(text)?;
    if text.trim_start().starts_with('[') {
        return read_tasks(text, choices);
    }
    let Members(members) = expect(text, "The file", "an object")?;
    let member = |name: &str| members.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|m| m.1);
    if let Some(version) = member("version").map(cell)
        && !Decimal::read(&version)
            .is_ok_and(|it| it.to_string().parse().is_ok_and(|it| Format::FILE.reads(it)))
    {
        return Err(Format::FILE.refusal(super::shortened(&version)).into());
    }
    let tasks = ["tasks", "taskset", "task_set"].into_iter().find_map(member);
    let tasks = tasks.ok_or(Stop::refused("The JSON has no list called “tasks”."))?;
    let mut import = read_tasks(tasks.get(), choices)?;
    let (mut seen, mut unused) = (Vec::new(), Vec::new());
    for (key, value) in &members {
        let (name, text) = (key.to_lowercase(), cell(value));
        match name.as_str() {
            _ if text.is_empty() => continue,
            _ if seen.contains(&name) => {
                return Err(Stop::refused(format!("The JSON has {} twice.", quoted(key))));
            }
            "version" => {}
            _ if std::ptr::eq(*value, tasks) => {}
            "alpha" | "α" => import.document.alpha = time(value, "The delay alpha")?,
            "releases" => import.document.pattern = pattern(value.get())?,
            _ => {
                match unmodelled::setting(key, &text) {
                    Some(warning) if import.warnings.len() < 32 => import.warnings.push(warning),
                    _ => unused.push(quoted(key)),
                }
                continue;
            }
        }
        seen.push(name);
    }
    super::table::check_ticks(&import.document)?;
    Ok(import.warn((!unused.is_empty()).then(|| format!("These keys are not used: {}.", listed(unused)))))
}

/// A release pattern as [`Pattern`] serializes it.
pub fn pattern(text: &str) -> Result<Pattern, Error> {
    #[derive(Deserialize)]
    #[serde(rename_all = "lowercase")]
    enum Raw<'a> {
        Periodic,
        Sporadic { seed: u32 },
        Custom(#[serde(borrow)] Vec<RawRelease<'a>>),
    }
    #[derive(Deserialize)]
    struct RawRelease<'a> {
        task: usize,
        #[serde(borrow)]
        time: &'a RawValue,
        #[serde(default)]
        rank: u32,
    }
    match expect(text, "The release pattern", "periodic, sporadic with a seed, or a custom list of releases")?
    {
        Raw::Periodic => Ok(Pattern::Periodic),
        Raw::Sporadic { seed } => Ok(Pattern::Sporadic { seed }),
        Raw::Custom(releases) if releases.len() > MAX_CUSTOM_RELEASES => Err(Error::new(format!(
            "The file lists {} releases, and the limit is {MAX_CUSTOM_RELEASES}.",
            releases.len()
        ))),
        Raw::Custom(releases) => (releases.into_iter().zip(1..))
            .map(|(raw, number)| {
                let time = time(raw.time, &format!("The time of release {number}"))?;
                Ok(Release { task: raw.task, time, rank: raw.rank })
            })
            .collect::<Result<_, _>>()
            .map(Pattern::Custom),
    }
}

/// Building a value, unlike skipping one, makes serde_json bound the nesting.
fn check_syntax(text: &str) -> Result<(), Error> {
    let Err(error) = serde_json::from_str::<serde_json::Value>(text) else { return Ok(()) };
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let near = &line[line.floor_char_boundary(error.column().saturating_sub(24))..];
    Err(Error::new(if error.to_string().starts_with("recursion") {
        "The JSON is nested too deeply to be a task set.".to_owned()
    } else if near.trim_start().starts_with("//") {
        format!("Line {} has a comment, which JSON does not allow.", error.line())
    } else {
        format!("The JSON is not valid: {error}, near {}.", quoted(near))
    }))
}

fn read_tasks(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let items: Vec<&RawValue> = expect(text, "“tasks”", "a list")?;
    // A list of lists may have a header.
    if items.len() > MAX_TASKS + 1 {
        return Err(Error::too_many_tasks().into());
    }
    let mut items = items.into_iter().zip(1..).peekable();
    if items.peek().is_some_and(|(item, _)| item.get().starts_with('[')) {
        let mut grid = Grid::new(Notation::Typed);
        for (item, number) in items {
            let cells: Vec<&RawValue> =
                expect(item.get(), &format!("Row {number}"), "a list, like the first")?;
            grid.push(Row::new(number, cells.into_iter().map(cell).collect()))?;
        }
        return grid.import(choices);
    }
    let records = items.map(|(item, number)| {
        let place = format!("Task {number}");
        let Members(members) = expect(item.get(), &place, r#"an object such as {"period": 7, "wcet": 1}"#)?;
        let given = members.into_iter().filter(|(_, value)| value.get() != "null");
        Ok(Record { place, fields: given.map(|(key, value)| (key, cell(value))).collect() })
    });
    Table::from_records(records)?.import(choices)
}

fn expect<'a, T: Deserialize<'a>>(text: &'a str, subject: &str, shape: &str) -> Result<T, Error> {
    serde_json::from_str(text)
        .map_err(|_| Error::new(format!("{subject} must be {shape}, not {}.", quoted(text))))
}

fn cell(value: &RawValue) -> String {
    serde_json::from_str::<Option<String>>(value.get())
        .map_or_else(|_| value.get().to_owned(), Option::unwrap_or_default)
}

fn time(value: &RawValue, subject: &str) -> Result<Decimal, Error> {
    let text = cell(value);
    Decimal::read(&text).map_err(|problem| problem.of(format_args!("{subject}, {},", quoted(&text))))
}

/// An object's members in order. A map would drop repeated keys in silence.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> de::Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
