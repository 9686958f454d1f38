//! Markdown tables and code fences.

use std::borrow::Cow;

use super::import::import_one;
use super::{Grid, no_table};
use crate::read::scan::any_line;
use crate::read::table::{MAX_COLUMNS, Notation, TableRow};
use crate::read::{Choices, Import, Stop, numbered_lines, remarks, shortened, tex, tuples};

/// Drops the fence around text that was copied from a chat or a README. Lines keep their numbers.
pub fn without_fence(text: &str) -> Cow<'_, str> {
    let Some((before, fenced)) = text.split_once("```") else { return text.into() };
    if !before.trim().is_empty() {
        return text.into();
    }
    // The rest of the fence's line names the language.
    let body = fenced.trim_start_matches(|c| c != '\n' && c != '\r').trim_end();
    [before, body.strip_suffix("```").unwrap_or(body)].concat().into()
}

/// The code blocks of a text, if they hold a number. All other lines are left blank, so lines keep their numbers.
pub fn code_blocks(text: &str) -> Option<String> {
    let mut lines = Vec::new();
    let mut is_in_block = false;
    for line in text.lines() {
        let is_fence = line.trim_start().starts_with("```");
        if is_fence {
            is_in_block = !is_in_block;
        }
        lines.push(if is_in_block && !is_fence { line } else { "" });
    }
    let code = lines.join("\n");
    code.contains(char::is_numeric).then_some(code)
}

pub fn recognises(text: &str) -> bool {
    any_line(text, |line| line.contains('|') && is_rule(line))
}

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let mut tables = Vec::new();
    let mut prose = Vec::new();
    let mut is_in_table = false;
    let mut follows_blank = false;
    // The latest heading that no table has taken as its label yet.
    let mut title = None;
    let mut lines = numbered_lines(text).peekable();
    while let Some((number, line)) = lines.next() {
        if line.contains('|') && !is_rule(line) {
            // A blank line ends a table only if a new header follows it.
            let is_header = lines.peek().is_some_and(|(_, next)| is_rule(next));
            if !is_in_table || (follows_blank && is_header) {
                tables.push(empty_table(title.take(), number));
            }
            is_in_table = true;
            let table = tables.last_mut().expect("a table has begun");
            table.push(TableRow::new(number, cells(line)))?;
        } else if !line.is_empty() && !is_rule(line) {
            is_in_table = false;
            prose.push((number, line));
            if line.starts_with('#') {
                title = Some(line.trim_start_matches('#'));
            }
        }
        follows_blank = line.is_empty();
    }
    match import_one(tables, choices)? {
        Some(import) => {
            let left_out = remarks::in_prose(&prose, &import.document);
            Ok(import.warn(left_out))
        }
        None if tuples::recognises(text) => tuples::read(text, choices),
        None => Err(no_table().into()),
    }
}

fn empty_table(title: Option<&str>, line: usize) -> Grid {
    let label = match title {
        Some(title) => format!("{}, line {line}", shortened(title)),
        None => format!("The table on line {line}"),
    };
    Grid { label, ..Grid::new(Notation::Unknown) }
}

/// `|---|:-:|`, or the `+---+` of a table drawn in text.
fn is_rule(line: &str) -> bool {
    line.contains(['-', '=']) && line.chars().all(|c| "|-:+= \t".contains(c))
}

fn cells(line: &str) -> Vec<String> {
    // An escaped bar belongs to its cell, so another character stands in for it while the line is split.
    const ESCAPED_BAR: &str = "\0";
    let line = line.strip_prefix('|').unwrap_or(line).replace("\\|", ESCAPED_BAR);
    line.split('|').take(MAX_COLUMNS + 2).map(|cell| without_markup(cell).replace(ESCAPED_BAR, "|")).collect()
}

fn without_markup(cell: &str) -> String {
    const HTML: [(&str, &str); 6] =
        [("<br>", " "), ("<br/>", " "), ("&tau;", "τ"), ("&nbsp;", " "), ("<sub>", ""), ("</sub>", "")];
    let source = cell.trim().trim_matches(['*', '`']).replace("**", "");
    let is_math = source.contains('$') || source.contains("\\(") || source.contains("\\tau");
    let mut text = if is_math { tex::plain(&source) } else { source.replace("\\_", "_") };
    for (html, shown) in HTML {
        text = text.replace(html, shown);
    }
    text
}
