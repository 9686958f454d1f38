//! Markdown tables and code fences.

use std::borrow::Cow;

use super::super::table::{Notation, Row};
use super::super::{Choices, Import, Stop, numbered_lines};
use super::{Grid, import_one};

const MAX_TABLES: usize = 64;

/// Drops the fence around text that was copied from a chat or a README. Lines keep their numbers.
pub fn without_fence(text: &str) -> Cow<'_, str> {
    let Some((before, fenced)) = text.split_once("```").filter(|(before, _)| before.trim().is_empty()) else {
        return text.into();
    };
    let body = fenced.trim_start_matches(|c| c != '\n' && c != '\r').trim_end();
    [before, body.strip_suffix("```").unwrap_or(body)].concat().into()
}

pub fn recognises(text: &str) -> bool {
    numbered_lines(text).any(|(_, line)| line.contains('|') && is_rule(line))
}

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let mut tables: Vec<(String, Grid)> = Vec::new();
    let mut in_table = false;
    for (number, line) in numbered_lines(text).filter(|(_, line)| !is_rule(line)) {
        // A blank line ends a table only if a new header follows it.
        if !line.contains('|') {
            in_table &= line.is_empty();
            continue;
        }
        let row = Row::new(number, cells(line));
        if !in_table || super::Header::of(&row.cells).is_some() {
            tables.push((format!("The table on line {number}"), Grid::new(Notation::Unknown)));
        }
        if tables.len() > MAX_TABLES {
            return Err(Stop::refused(format!(
                "The file has more than {MAX_TABLES} tables: copy the one you need."
            )));
        }
        in_table = true;
        tables.last_mut().map_or(Ok(()), |(_, grid)| grid.push(row))?;
    }
    import_one(tables, choices)
}

/// `|---|:-:|`, or the `+---+` of a table drawn in text.
fn is_rule(line: &str) -> bool {
    line.contains('-') && line.chars().all(|c| "|-:+ \t".contains(c))
}

fn cells(line: &str) -> Vec<String> {
    let line = line.strip_prefix('|').unwrap_or(line).replace("\\|", "\0");
    let cell = |text: &str| {
        let text = text.trim().trim_matches(['*', '`', '$']).replace("\\tau_", "τ").replace("\\_", "_");
        text.replace("<sub>", "").replace("</sub>", "").replace('\0', "|")
    };
    line.split('|').take(super::MAX_COLUMNS + 2).map(cell).collect()
}
