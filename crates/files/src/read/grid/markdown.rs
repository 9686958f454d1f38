//! Markdown tables and code fences.

use std::borrow::Cow;

use super::super::table::{MAX_COLUMNS, Notation, TableRow};
use super::super::{Choices, Import, Stop, numbered_lines, shortened, tex, tuples};
use super::parts::import_one;
use super::{Grid, no_table};

/// Drops the fence around text that was copied from a chat or a README. Lines keep their numbers.
pub fn without_fence(text: &str) -> Cow<'_, str> {
    let Some((before, fenced)) = text.split_once("```").filter(|(before, _)| before.trim().is_empty()) else {
        return text.into();
    };
    let body = fenced.trim_start_matches(|c| c != '\n' && c != '\r').trim_end();
    [before, body.strip_suffix("```").unwrap_or(body)].concat().into()
}

/// The code blocks of a text with prose around them. Lines keep their numbers.
pub fn code_blocks(text: &str) -> Option<String> {
    let mut inside = false;
    let lines = text.lines().map(|line| {
        let is_fence = line.trim_start().starts_with("```");
        inside ^= is_fence;
        if inside && !is_fence { line } else { "" }
    });
    Some(lines.collect::<Vec<_>>().join("\n")).filter(|code| code.contains(char::is_numeric))
}

pub fn recognises(text: &str) -> bool {
    numbered_lines(text).any(|(_, line)| line.contains('|') && is_rule(line))
}

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let (mut tables, mut prose) = (Vec::<(String, Grid)>::new(), Vec::new());
    let (mut in_table, mut after_blank, mut title) = (false, false, None);
    let mut lines = numbered_lines(text).peekable();
    while let Some((number, line)) = lines.next() {
        if line.contains('|') && !is_rule(line) {
            // A blank line ends a table only if a new header follows it.
            if !in_table || (after_blank && lines.peek().is_some_and(|(_, next)| is_rule(next))) {
                let label = match title.take() {
                    Some(title) => format!("{}, line {number}", shortened(title)),
                    None => format!("The table on line {number}"),
                };
                tables.push((label, Grid::new(Notation::Unknown)));
            }
            in_table = true;
            tables.last_mut().map_or(Ok(()), |(_, grid)| grid.push(TableRow::new(number, cells(line))))?;
        } else if !line.is_empty() && !is_rule(line) {
            in_table = false;
            prose.push((number, line));
            title = line.strip_prefix('#').map(|rest| rest.trim_start_matches('#')).or(title);
        }
        after_blank = line.is_empty();
    }
    match import_one(tables, choices)? {
        Some(import) => Ok(import.warn(tuples::left_out(prose))),
        None if tuples::recognises(text) => tuples::read(text, choices),
        None => Err(no_table().into()),
    }
}

/// `|---|:-:|`, or the `+---+` of a table drawn in text.
fn is_rule(line: &str) -> bool {
    line.contains(['-', '=']) && line.chars().all(|c| "|-:+= \t".contains(c))
}

fn cells(line: &str) -> Vec<String> {
    let line = line.strip_prefix('|').unwrap_or(line).replace("\\|", "\0");
    let cell = |text: &str| {
        let text = text.trim().trim_matches(['*', '`']).replace("**", "");
        let is_math = text.contains('$') || text.contains("\\(") || text.contains("\\tau");
        let text = if is_math { tex::plain(&text) } else { text.replace("\\_", "_") };
        let text =
            text.replace("<br>", " ").replace("<br/>", " ").replace("&tau;", "τ").replace("&nbsp;", " ");
        text.replace("<sub>", "").replace("</sub>", "").replace('\0', "|")
    };
    line.split('|').take(MAX_COLUMNS + 2).map(cell).collect()
}
