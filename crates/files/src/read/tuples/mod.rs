//! Tuples as papers write them: `τ1 = (10, 3, 5)`, or `τ1(T = 10, C = 3)`.

mod syntax;

use std::collections::BTreeSet;

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Decimal, Document, Error, bail};
use syntax::{Tuple, tuples};

use super::question::Part;
use super::table::{Notation, Record, Table, TableRow, check_ticks, utilization};
use super::words::{Heading, has_digit, starts_with_number};
use super::{Choices, Import, Stop, is_among, list_warning, numbered_lines, quoted, shortened};

const TITLES: &str = "exercise problem question example set system exercice aufgabe ejercicio esercizio exercício \
    section subsection";

/// Headings for values that stand without any.
pub struct Legend {
    pub headings: Vec<String>,
    /// Tells the user where the headings come from.
    pub warning: String,
}

impl Legend {
    /// The order of a triple whose text gives none.
    pub fn usual() -> Self {
        Self {
            headings: ["T", "C", "D"].map(String::from).into(),
            warning: "Tuples are read as (T, C, D).".into(),
        }
    }
}

pub fn recognises(text: &str) -> bool {
    tuples(text).any(|tuple| tuple.is_task())
}

/// The text must hold a task, as it does if [`recognises`] says so.
pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let tasks: Vec<Tuple> = tuples(text).filter(Tuple::is_task).take(MAX_TASKS + 1).collect();
    if let Some(open) = tasks.iter().find(|task| !task.is_closed) {
        bail!("Line {}: a tuple has no closing parenthesis.", open.line);
    }
    let legend = legend(text);
    let read_set = |set: &[Tuple], choices: &Choices| table(set, &legend)?.import(choices);
    let as_one_set = read_set(&tasks, &Choices::default());
    let is_credible = as_one_set.is_ok_and(|import| utilization(&import.document.tasks) <= 1.0);
    let mut import = choices.read_one(parts(text, &tasks, is_credible), |set| read_set(set, choices))?;
    read_alpha(text, &mut import.document)?;
    check_ticks(&import.document)?;
    Ok(import.warn(skipped_lines(text, &tasks)))
}

/// The legend is needed, and so is at fault, only if some task has no keys.
fn table(tasks: &[Tuple], legend: &Result<Option<Vec<String>>, Error>) -> Result<Table, Error> {
    let keys_of_all: Option<Vec<Vec<String>>> = tasks.iter().map(Tuple::symbols).collect();
    match keys_of_all {
        Some(keys) => Table::from_records(tasks.iter().zip(keys).map(|(task, keys)| Ok(record(task, keys)))),
        None => by_position(tasks, legend.clone()?),
    }
}

fn record(task: &Tuple, keys: Vec<String>) -> Record {
    let mut record = Record::new(format!("Line {}", task.line));
    record.add("name", (!task.name.is_empty()).then_some(&task.name));
    for (key, item) in keys.iter().zip(&task.items) {
        record.add(key, Some(item.value));
    }
    record
}

/// The order that the text itself gives to its tuples. All its legends and keys must agree on it.
fn legend(text: &str) -> Result<Option<Vec<String>>, Error> {
    let mut rest = tuples(text);
    let Some(first) = rest.find_map(|tuple| tuple.symbols()) else { return Ok(None) };
    let order = Heading::meanings(&first);
    for tuple in rest {
        if let Some(symbols) = tuple.symbols()
            && Heading::meanings(&symbols) != order
        {
            let line = tuple.line;
            bail!("Line {line} orders its tuple differently from those before it.");
        }
    }
    Ok(Some(first))
}

fn by_position(tasks: &[Tuple], legend: Option<Vec<String>>) -> Result<Table, Error> {
    let mut guess = None;
    let symbols = match legend {
        Some(symbols) => symbols,
        None if tasks[0].items.len() == 3 => {
            let usual = Legend::usual();
            guess = Some(usual.warning);
            usual.headings
        }
        // Blank headings make the table ask the user what they mean.
        None => vec![String::new(); tasks[0].items.len()],
    };
    let width = symbols.len();
    let mut rows = Vec::new();
    for task in tasks {
        let line = task.line;
        let count = task.items.len();
        if count != width {
            bail!("Line {line}: a tuple has {count} values, but the first has {width}.");
        }
        let mut cells = vec![task.name.clone()];
        cells.extend(task.items.iter().map(|item| item.value.to_owned()));
        rows.push(TableRow { place: format!("Line {line}"), number: line, cells });
    }
    let mut header = vec!["name".to_owned()];
    header.extend(symbols);
    let mut table = Table::new(header, rows, Notation::Point);
    table.legend = guess;
    Ok(table)
}

/// Only these lines can hold a task or an alpha.
fn lines_with_digits(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered_lines(text).filter(|(_, line)| has_digit(line))
}

/// If several lines give an alpha, the last one counts.
fn read_alpha(text: &str, document: &mut Document) -> Result<(), Error> {
    for (number, line) in lines_with_digits(text) {
        if let Some(alpha) = alpha(line) {
            document.alpha = Decimal::read(alpha)
                .map_err(|problem| problem.of(format!("Line {number}: alpha, {},", quoted(alpha))))?;
        }
    }
    Ok(())
}

/// The warning for lines that hold digits, but neither a task nor an alpha.
fn skipped_lines(text: &str, tasks: &[Tuple]) -> Option<String> {
    let mut skipped = Vec::new();
    for (number, line) in lines_with_digits(text) {
        let has_task = tasks.binary_search_by_key(&number, |task| task.line).is_ok();
        if !has_task && alpha(line).is_none() {
            skipped.push(number.to_string());
        }
    }
    list_warning("Lines with no tuple are skipped", skipped)
}

/// The value in `α = 1`.
pub fn alpha(line: &str) -> Option<&str> {
    let (_, after_name) = line.split_once('α').or_else(|| line.split_once("alpha"))?;
    let after_sign = after_name.trim_start().strip_prefix(['=', ':'])?;
    let value = after_sign.split_whitespace().next()?;
    starts_with_number(value).then(|| value.trim_end_matches(['.', ',', ';', '$', ')']))
}

/// Tells the task sets of one text apart, as those of an exercise sheet.
/// Gives each set, and then all of them as one. If they are `credible_as_one`, only a sure sign parts two tasks.
fn parts<'t, 'a>(text: &str, tasks: &'t [Tuple<'a>], credible_as_one: bool) -> Vec<Part<&'t [Tuple<'a>]>> {
    let lines: Vec<&str> = numbered_lines(text).map(|(_, line)| line).collect();
    let mut sets = cut(tasks, &lines, begins_set);
    if !credible_as_one {
        // Any words between two groups of tasks may lead to the next exercise.
        let at_any_words = cut(tasks, &lines, |line| begins_set(line) || is_prose(line));
        if at_any_words.iter().all(|set| set.len() > 1) {
            sets = at_any_words;
        }
    }
    let part = |label: String, content: &'t [Tuple<'a>]| Part {
        label,
        is_named: true,
        rows: content.len(),
        content,
    };
    let whole = part("All as one set".into(), tasks);
    // A title above each single task is a way to list one set.
    if sets.len() == 1 || (credible_as_one && sets.len() == tasks.len()) {
        return vec![whole];
    }
    let label = |set: &[Tuple]| format!("Line {}: {}", set[0].line, shortened(lines[set[0].line - 1]));
    sets.into_iter().map(|set| part(label(set), set)).chain([whole]).collect()
}

/// A set ends before a line that `is_start`, or where a task's name comes again.
fn cut<'t, 'a>(
    tasks: &'t [Tuple<'a>],
    lines: &[&str],
    is_start: impl Fn(&str) -> bool,
) -> Vec<&'t [Tuple<'a>]> {
    let mut names = BTreeSet::new();
    let sets = tasks.chunk_by(|task, next| {
        names.insert(task.name.clone());
        let is_repeated = next.name.contains(char::is_numeric) && names.contains(&next.name);
        let goes_on = !is_repeated && !lines[task.line..next.line].iter().any(|line| is_start(line));
        if !goes_on {
            names.clear();
        }
        goes_on
    });
    sets.collect()
}

/// A title such as "Exercise 2", or the brace that opens a set.
fn begins_set(line: &str) -> bool {
    let first_word = line.split(|character: char| !character.is_alphabetic()).find(|word| !word.is_empty());
    let is_title = first_word.is_some_and(|word| is_among(&word.to_lowercase(), TITLES));
    let packed = line.replace([' ', '\\'], "");
    is_title || packed.contains("={") || packed.contains("{(")
}

/// A line with no task, or one that has words or a label before several.
fn is_prose(line: &str) -> bool {
    let tasks = tuples(line).filter(Tuple::is_task).count();
    if tasks == 0 { !line.is_empty() } else { tasks > 1 && !line.starts_with(['(', '⟨']) }
}
