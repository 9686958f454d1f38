//! Tuples as papers write them: `τ1 = (10, 3, 5)`, or `τ1(T = 10, C = 3)`.

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Decimal, Error};

use super::table::{
    Heading, MAX_COLUMNS, Notation, Record, Table, TableRow, may_group_thousands, starts_with_number,
};
use super::{Choices, Import, Stop, listed, numbered_lines, quoted, tex};

const OPENING: [char; 2] = ['(', '⟨'];
const CLOSING: [char; 2] = [')', '⟩'];

struct Tuple<'a> {
    line: usize,
    name: String,
    /// Each value, with its key if it has one.
    items: Vec<(Option<&'a str>, &'a str)>,
    closed: bool,
}

impl Tuple<'_> {
    fn is_task(&self) -> bool {
        let numbers = self.items.iter().filter(|(_, value)| starts_with_number(value)).count();
        self.items.len() > 1 && (numbers > 1 || starts_with_number(self.items[0].1))
    }

    /// The keys of `(T = 10, C = 3)`, or the values of a legend such as `(Ci, Ti, Di)`.
    fn symbols(&self) -> Option<Vec<String>> {
        let symbol =
            |text: &str| text.trim_end_matches(|c: char| c.is_numeric() || "_{}$".contains(c)).to_owned();
        if self.is_task() {
            return self.items.iter().map(|(key, _)| key.map(symbol)).collect();
        }
        let symbols: Vec<String> = self.items.iter().map(|(_, value)| symbol(value)).collect();
        (Heading::known(&symbols).len() > 1).then_some(symbols)
    }
}

pub fn recognises(text: &str) -> bool {
    tuples(text).any(|tuple| tuple.is_task())
}

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let tasks: Vec<Tuple> = tuples(text).filter(Tuple::is_task).take(MAX_TASKS + 1).collect();
    if let Some(open) = tasks.iter().find(|task| !task.closed) {
        return Err(Stop::refused(format!("Line {}: a tuple has no closing parenthesis.", open.line)));
    }
    let mut warnings = Vec::new();
    let table = match tasks.iter().map(Tuple::symbols).collect::<Option<Vec<_>>>() {
        Some(keys) => Table::from_records(tasks.iter().zip(keys).map(|(task, keys)| Ok(record(task, keys))))?,
        None => by_position(&tasks, legend(text)?, &mut warnings)?,
    };
    let mut import = table.import(choices)?;
    let mut skipped = Vec::new();
    for (number, line) in numbered_lines(text).filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()))
    {
        if let Some(alpha) = alpha(line) {
            let subject = || format!("Line {number}: alpha, {},", quoted(alpha));
            import.document.alpha = Decimal::read(alpha).map_err(|problem| problem.of(subject()))?;
        } else if tasks.binary_search_by_key(&number, |task| task.line).is_err() {
            skipped.push(number.to_string());
        }
    }
    super::table::check_ticks(&import.document)?;
    warnings.extend(
        (!skipped.is_empty()).then(|| format!("Lines with no tuple are skipped: {}.", listed(skipped))),
    );
    Ok(import.warn(warnings))
}

/// The order of a triple that has no legend, and the warning that says so.
pub fn usual_order() -> (Vec<String>, String) {
    let warning = "Tuples are read as (T, C, D). For another order, put a line like (C, D, T) first.";
    (["T", "C", "D"].map(String::from).into(), warning.into())
}

/// The warning for lines beside a table that hold tuples or an alpha.
pub fn left_out<'a>(lines: impl IntoIterator<Item = (usize, &'a str)>) -> Option<String> {
    let telling = lines.into_iter().filter(|(_, line)| recognises(line) || alpha(line).is_some());
    let lines = listed(telling.map(|(number, line)| format!("line {number} {}", quoted(line))));
    (!lines.is_empty()).then(|| format!("Left out of the text around the tasks: {lines}."))
}

fn record(task: &Tuple, keys: Vec<String>) -> Record {
    let name = (!task.name.is_empty()).then(|| ("name".to_owned(), task.name.clone()));
    let values = task.items.iter().map(|(_, value)| (*value).to_owned());
    Record {
        place: format!("Line {}", task.line),
        fields: name.into_iter().chain(keys.into_iter().zip(values)).collect(),
    }
}

/// The order that the text itself gives to its tuples.
fn legend(text: &str) -> Result<Option<Vec<String>>, Error> {
    let mut legends = tuples(text).filter_map(|tuple| Some((tuple.line, tuple.symbols()?)));
    let Some((_, first)) = legends.next() else { return Ok(None) };
    let order = Heading::meanings(&first);
    match legends.find(|(_, other)| Heading::meanings(other) != order) {
        Some((line, _)) => {
            Err(Error::new(format!("Line {line} orders its tuple differently from those before it.")))
        }
        None => Ok(Some(first)),
    }
}

fn by_position(
    tasks: &[Tuple],
    legend: Option<Vec<String>>,
    warnings: &mut Vec<String>,
) -> Result<Table, Error> {
    let width = legend.as_ref().map_or(tasks[0].items.len(), Vec::len);
    if let Some(odd) = tasks.iter().find(|task| task.items.len() != width) {
        let (line, count) = (odd.line, odd.items.len());
        return Err(Error::new(format!(
            "Line {line}: a tuple has {count} values, but the first has {width}."
        )));
    }
    let symbols = legend.unwrap_or_else(|| {
        if width != 3 {
            return vec![String::new(); width];
        }
        let (symbols, warning) = usual_order();
        warnings.push(warning);
        symbols
    });
    let rows = tasks.iter().map(|task| TableRow {
        place: format!("Line {}", task.line),
        number: task.line,
        cells: [task.name.as_str()]
            .into_iter()
            .chain(task.items.iter().map(|item| item.1))
            .map(String::from)
            .collect(),
    });
    let header = ["name".to_owned()].into_iter().chain(symbols).collect();
    Ok(Table::new(header, rows.collect(), Notation::Point))
}

fn tuples(text: &str) -> impl Iterator<Item = Tuple<'_>> {
    numbered_lines(text).flat_map(|(line, text)| {
        let enclosed = text.split(OPENING).zip(text.split(OPENING).skip(1)).map(move |(before, after)| {
            let inside = after.split(CLOSING).next().unwrap_or_default();
            Tuple { line, name: name(before), items: items(inside), closed: inside.len() < after.len() }
        });
        enclosed.chain(without_parentheses(line, text))
    })
}

/// A line such as `pump: C = 2, T = 8`.
fn without_parentheses(line: usize, text: &str) -> Option<Tuple<'_>> {
    let (before, _) = text.split_once('=').filter(|_| !text.contains(OPENING))?;
    let (name, inside) = before.rfind(':').map_or(("", text), |at| (&text[..at], &text[at + 1..]));
    let name = name.trim_start_matches(['-', '*', ' ']);
    let name = if name.contains('$') { tex::plain(name) } else { name.trim().to_owned() };
    let tuple = Tuple { line, name, items: items(inside.trim_end_matches(['.', ';'])), closed: true };
    (tuple.is_task() && Heading::suffice(&tuple.symbols()?)).then_some(tuple)
}

/// Each value, with its key if it has one.
fn items(inside: &str) -> Vec<(Option<&str>, &str)> {
    let items =
        inside.split(separator(inside)).take(MAX_COLUMNS).map(|item| match item.split_once(['=', ':']) {
            Some((key, value)) => (Some(key.trim()), value.trim()),
            None => (None, item.trim()),
        });
    items.collect()
}

/// In `(1,000, 200)` the first comma may be part of a number.
fn separator(inside: &str) -> &'static str {
    if inside.contains(';') {
        ";"
    } else if inside.contains(", ") && inside.split(", ").any(|item| may_group_thousands(item.trim())) {
        ", "
    } else {
        ","
    }
}

/// The name that ends `before`, as in `τ1 = `, `\tau_{1}: ` or `sensor`.
fn name(before: &str) -> String {
    let before = before.rsplit(CLOSING).next().unwrap_or_default();
    let named = before.trim_end().strip_suffix(['=', ':']).map_or(before, str::trim_end);
    let mut words = named.rsplit([' ', '\t', ',', ';', '=', '$']);
    let word = words.next().unwrap_or_default();
    let word = match words.next() {
        Some(first) if starts_with_number(word) => format!("{first} {word}"),
        _ => word.to_owned(),
    };
    word.replace("\\tau_", "τ").replace(['{', '}', '[', '\\'], "").trim().to_owned()
}

/// The value in `α = 1`.
fn alpha(line: &str) -> Option<&str> {
    let (_, after) = line.split_once('α').or_else(|| line.split_once("alpha"))?;
    let value = after.trim_start().strip_prefix(['=', ':'])?.split_whitespace().next()?;
    starts_with_number(value).then(|| value.trim_end_matches(['.', ',', ';', '$', ')']))
}
