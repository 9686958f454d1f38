//! Sentences and comments beside the tasks. They are never read, so any that could bear on a value is quoted.

use std::collections::{BTreeMap, BTreeSet};

use cpedf_core::model::Document;

use super::words::{Column, Meaning, Unit, Word, words_of};
use super::{is_among, list_warning, numbered_lines, quoted, tuples};

/// Words for what the model has or lacks that head no column, and so are not in the vocabulary.
const TOPICS: &str = "preempt preempts preempted preemption preemptions interrupt interrupts interrupted \
    uninterrupted completion switch switches overhead overheads semaphore semaphores lock locks shared share suspends \
    within finish finishes respond responds instances copies shorter shortest urgent \
    tens hundreds thousands tenths hundredths multiples";
/// Beside a number, these give a time without naming its column.
const WORDS_OF_TIME: &str = "every runs takes needs lasts ticks cycles";
/// A footnote is about the table, whatever its words are.
const FOOTNOTE_SIGNS: [&str; 3] = ["[^", "†", "‡"];

/// A line's number, and its text.
type Remark<'a> = (usize, &'a str);

/// The warning for the text around a table or a block of code.
pub fn in_prose(prose: &[Remark], document: &Document) -> Option<String> {
    warning(prose, document, |line| {
        let is_footnote = FOOTNOTE_SIGNS.iter().any(|sign| line.starts_with(sign));
        is_footnote || tuples::recognises(line) || tuples::alpha(line).is_some()
    })
}

/// The warning for names such as "wheel (×4)" and "logger (non-preemptive)".
pub fn in_names(document: &Document) -> Option<String> {
    let names = document.tasks.iter().map(|task| &task.name);
    let telling = names.filter(|name| has_telling_brackets(name));
    list_warning("What these names say in brackets is not used", telling.map(|name| quoted(name)))
}

fn has_telling_brackets(name: &str) -> bool {
    let Some((_, inside)) = name.split_once(['(', '[']) else { return false };
    let inside = inside.trim_end_matches([')', ']']);
    let factor = inside.trim_matches(['×', 'x', ' ']);
    let is_count = factor != inside && factor.parse::<u32>().is_ok();
    is_count || inside.to_lowercase().contains("preempt") || bears_on_tasks(inside, false)
}

/// The warning for the comments of Python, YAML or JSON.
pub fn in_comments(text: &str, document: &Document) -> Option<String> {
    let comments = numbered_lines(text).filter_map(|(number, line)| Some((number, comment_of(line)?)));
    warning(&comments.collect::<Vec<_>>(), document, |_| false)
}

/// The warning for code whose names, types or strings speak of several units, although its tasks were read with none.
pub fn units_in_code(text: &str, document: &Document) -> Option<String> {
    if document.unit.is_some() {
        return None;
    }
    let mut first_lines = BTreeMap::new();
    for (number, line) in numbered_lines(text) {
        let code = line.strip_suffix(comment_of(line).unwrap_or("")).unwrap_or(line);
        // In code, `s` is mostly a variable, and "second" comes after "first".
        let words = code.split(|character: char| !character.is_alphabetic());
        let units = words.filter(|word| !is_among(word, "s S second")).flat_map(units_in);
        for unit in units.filter(|unit| unit.in_document().is_some()) {
            first_lines.entry(unit).or_insert((number, line));
        }
    }
    if first_lines.len() < 2 {
        return None;
    }
    let lines: BTreeSet<Remark> = first_lines.into_values().collect();
    list_warning("These units are not used, so no time is converted", lines.iter().map(cited))
}

fn cited((number, line): &Remark) -> String {
    format!("line {number} {}", quoted(line))
}

fn comment_of(line: &str) -> Option<&str> {
    let starts_comment = |&(at, _): &(usize, &str)| at == 0 || line[..at].ends_with([' ', '\t', ',']);
    let (at, _) = line.match_indices('#').chain(line.match_indices("//")).find(starts_comment)?;
    Some(&line[at..])
}

/// `is_telling` picks out lines that are to be quoted in any case.
fn warning(remarks: &[Remark], document: &Document, is_telling: impl Fn(&str) -> bool) -> Option<String> {
    // One unit only labels the times, but two convert some of them.
    let units = remarks.iter().flat_map(|(_, line)| units_in(line)).collect::<BTreeSet<_>>();
    let differs_from_table = |unit: &Unit| document.unit.is_some() && unit.in_document() != document.unit;
    let has_mixed_units = units.len() > 1 || units.iter().any(differs_from_table);
    let has_deadlines = document.tasks.iter().any(|task| task.deadline != task.period);
    let telling = remarks.iter().filter(|(_, line)| {
        is_telling(line)
            || bears_on_tasks(line, has_deadlines)
            || (has_mixed_units && units_in(line).next().is_some())
    });
    list_warning("Left out of the text around the tasks", telling.map(cited))
}

/// A time matters if the line has a number too. A deadline matters in any case if the table gives none.
fn bears_on_tasks(line: &str, has_deadlines: bool) -> bool {
    let has_number = line.contains(char::is_numeric);
    let is_equation = line.contains('=');
    let bears = |word: &Word| match word.term().map(|term| term.meaning) {
        Some(Meaning::DEADLINE) if word.is_symbol() => is_equation && !has_deadlines,
        Some(Meaning::DEADLINE) => has_number || !has_deadlines,
        _ if word.is_symbol() => false,
        Some(Meaning::PERIOD | Meaning::WCET | Meaning::OFFSET) => has_number,
        Some(
            Meaning::PRIORITY | Meaning::ALPHA | Meaning::Used(Column::Preempts) | Meaning::Unmodelled(_),
        ) => true,
        _ => false,
    };
    let is_telling =
        |word: &Word| is_among(&word.text, TOPICS) || (has_number && is_among(&word.text, WORDS_OF_TIME));
    // A whole line may be too long for a heading, so it is taken piece by piece.
    line.split([' ', '$', '{', '}']).flat_map(words_of).any(|word| bears(&word) || is_telling(&word))
}

/// The apostrophe is part of a word, or "task's" would end in seconds.
pub fn units_in(text: &str) -> impl Iterator<Item = Unit> {
    let words = text.split(|character: char| !character.is_alphabetic() && character != '\'');
    words.filter_map(Unit::named).filter(|&unit| unit != Unit::Tick)
}
