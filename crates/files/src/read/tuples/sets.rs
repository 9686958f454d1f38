//! Tells the task sets of one text apart, as those of an exercise sheet.

use std::collections::BTreeSet;

use super::syntax::Tuple;
use crate::read::question::Part;
use crate::read::{is_among, numbered_lines, shortened};

const TITLES: &str = "exercise problem question example set system exercice aufgabe ejercicio esercizio exercício \
    section subsection";

/// Each set, and then all of them as one. If they are `credible_as_one`, only a sure sign parts two tasks.
pub fn parts<'t, 'a>(
    text: &str,
    tasks: &'t [Tuple<'a>],
    credible_as_one: bool,
) -> Vec<Part<&'t [Tuple<'a>]>> {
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
    let tasks = super::tuples(line).filter(Tuple::is_task).count();
    if tasks == 0 { !line.is_empty() } else { tasks > 1 && !line.starts_with(['(', '⟨']) }
}
